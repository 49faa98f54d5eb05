//! Cells as Excel, LibreOffice and Google Sheets put them on the clipboard. That is not CSV: tabs part the cells, and
//! only a cell that holds a line break or a tab is put in quotation marks. All other quotation marks are the text's own.

use super::records::Record;

/// The rows that have something in them.
pub(super) struct PastedRows<'a> {
    rest: &'a str,
    line: usize,
    /// How many tabs the first row has. A copied range has as many in every row.
    tabs: usize,
}

fn tabs_in_first_line(text: &str) -> usize {
    text.lines().next().unwrap_or_default().matches('\t').count()
}

/// If `text` starts with a well-formed quoted cell: its content, and what follows it.
fn quoted(text: &str) -> Option<(String, &str)> {
    let (mut content, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let (piece, after) = rest.split_once('"')?;
        content += piece;
        match after.strip_prefix('"') {
            Some(after_pair) => (rest, content) = (after_pair, content + "\""),
            None if after.is_empty() || after.starts_with(['\t', '\n']) => return Some((content, after)),
            None => return None,
        }
    }
}

impl<'a> PastedRows<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, tabs: tabs_in_first_line(text.trim_start_matches('\n')) }
    }

    /// `is_whole_line` says that the row's line has just the tabs of a row, so that none of them is within a cell.
    fn take_cell(&mut self, is_whole_line: bool) -> String {
        let was_quoted =
            |content: &String| if content.contains('\t') { !is_whole_line } else { content.contains(['\n', '"']) };
        let (cell, rest) = quoted(self.rest).filter(|(content, _)| was_quoted(content)).unwrap_or_else(|| {
            let (cell, rest) = self.rest.split_at(self.rest.find(['\t', '\n']).unwrap_or(self.rest.len()));
            (cell.into(), rest)
        });
        self.rest = rest;
        self.line += cell.matches('\n').count();
        cell
    }
}

impl Iterator for PastedRows<'_> {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        while !self.rest.is_empty() {
            let (mut record, is_whole_line) = (Record::new(self.line), tabs_in_first_line(self.rest) == self.tabs);
            loop {
                record.set(record.cells.len(), &self.take_cell(is_whole_line));
                let Some(rest) = self.rest.strip_prefix('\t') else { break };
                self.rest = rest;
            }
            self.rest = self.rest.strip_prefix('\n').unwrap_or_default();
            self.line += 1;
            if record.filled().next().is_some() {
                return Some(record);
            }
        }
        None
    }
}
