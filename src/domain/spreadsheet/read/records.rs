//! From CSV text, or a sheet, to rows of tidy cells.

use std::ops::RangeInclusive;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use team_workbook::content::{Kind, Sheet};

use super::cells;
use crate::domain::invisible;

/// Excel's own limit. It bounds the memory that one row can take.
const MAX_COLUMNS: usize = 16_384;

#[derive(Clone, Default)]
pub struct Record {
    /// Where the row starts in the file, from 1.
    pub line: usize,
    pub cells: Vec<String>,
    /// A quote was opened and not closed as it should be, so this row may have swallowed others.
    pub has_open_quote: bool,
    pub is_hidden: bool,
    /// The cells of a workbook that are more than their text.
    kinds: Vec<(usize, Kind)>,
    /// The cells that had invisible characters, with those.
    written: Vec<(usize, String)>,
    /// Columns that are merged into one cell. The first of each has the value.
    pub(super) spans: Vec<RangeInclusive<usize>>,
}

impl Record {
    pub(super) fn new(line: usize) -> Self {
        Self { line, ..Self::default() }
    }

    pub(super) fn set(&mut self, position: usize, raw: &str) {
        if position >= MAX_COLUMNS {
            return;
        }
        let written = cells::as_written(raw);
        let cell = invisible::cleaned(&written);
        if cell != written {
            self.written.push((position, written));
        }
        self.cells.resize(self.cells.len().max(position + 1), String::new());
        if let Some(slot) = self.cells.get_mut(position) {
            *slot = cell;
        }
    }

    pub(super) fn cell(&self, position: usize) -> &str {
        self.cells.get(position).map_or("", String::as_str)
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &String> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }

    pub(super) fn as_written(&self, position: usize) -> Option<String> {
        self.written.iter().find(|(column, _)| *column == position).map(|(_, written)| written.clone())
    }

    pub(super) fn copy(&mut self, from: usize, to: usize) {
        let (text, kind) = (self.cell(from).to_owned(), self.kind(from));
        self.set(to, &text);
        self.kinds.push((to, kind));
    }
    pub fn kind(&self, position: usize) -> Kind {
        self.kinds.iter().find(|(column, _)| *column == position).map_or(Kind::Plain, |(_, kind)| *kind)
    }
}

/// The rows of a sheet that have something in them.
pub fn of_sheet(sheet: &Sheet) -> impl Iterator<Item = Record> {
    let records = sheet.rows.iter().map(|row| {
        let mut record =
            Record { line: row.number, is_hidden: row.is_hidden, spans: row.spans.clone(), ..Record::default() };
        for (column, kind, text) in &row.cells {
            record.set(*column, &text.replace('\u{feff}', ""));
            record.kinds.extend((*kind != Kind::Plain).then_some((*column, *kind)));
        }
        record
    });
    records.filter(|record| record.filled().next().is_some())
}

/// The rows that have something in them.
pub struct Records<'a> {
    reader: Reader,
    rest: &'a [u8],
    buffer: Vec<u8>,
    line: usize,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, separator: u8) -> Self {
        Self {
            reader: ReaderBuilder::new().delimiter(separator).build(),
            rest: text.as_bytes(),
            buffer: vec![0; text.len() + 1],
            line: 1,
        }
    }

    /// Reads one cell into `record`, and says whether it was the row's last. `None` is the end of the text.
    fn read_cell(&mut self, record: &mut Record) -> Option<bool> {
        // A space between the separator and a quote would make the quote part of the text.
        while let [b' ', rest @ ..] = self.rest {
            self.rest = rest;
        }
        let (result, read, written) = self.reader.read_field(self.rest, &mut self.buffer);
        let (raw, rest) = self.rest.split_at_checked(read)?;
        self.rest = rest;
        let count = |wanted: u8| raw.iter().filter(|&&byte| byte == wanted).count();
        self.line += count(b'\n');

        let cell = String::from_utf8_lossy(self.buffer.get(..written)?);
        let is_closed = || count(b'"').is_multiple_of(2) && (!cell.contains('\n') || ends_with_quote(raw));
        record.has_open_quote |= raw.starts_with(b"\"") && !is_closed();
        let has_terminator = matches!(result, ReadFieldResult::Field { .. });
        let written = if has_terminator { raw.split_last().map_or(raw, |(_, written)| written) } else { raw };
        let cell = if has_quotes_of_its_own(written) { String::from_utf8_lossy(written) } else { cell };
        record.set(record.cells.len(), &cell);
        match result {
            ReadFieldResult::Field { record_end } => Some(record_end),
            ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => Some(true),
            ReadFieldResult::End => None,
        }
    }
}

impl Iterator for Records<'_> {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        loop {
            while let [b'\n', rest @ ..] = self.rest {
                self.rest = rest;
                self.line += 1;
            }
            if self.rest.is_empty() {
                return None;
            }
            let mut record = Record::new(self.line);
            while self.read_cell(&mut record) == Some(false) {}
            if record.filled().next().is_some() {
                return Some(record);
            }
        }
    }
}

/// Whether a cell only starts like a quoted one, as `"Nordwind" Bau` from a program that does not quote.
fn has_quotes_of_its_own(written: &[u8]) -> bool {
    let written = String::from_utf8_lossy(written);
    let Some(rest) = written.trim_end().strip_prefix('"') else { return false };
    let unpaired = rest.replace("\"\"", "");
    unpaired.find('"').is_some_and(|position| position + 1 < unpaired.len())
}

fn ends_with_quote(raw: &[u8]) -> bool {
    raw.iter().rfind(|byte| !b",;|\t\n ".contains(byte)) == Some(&b'"')
}
