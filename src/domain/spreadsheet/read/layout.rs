//! Where a table stands in its file, and what that says of a row: its merged cells, its flaws and their places.

use team_workbook::content::Kind;

use super::{cells, columns::Columns, options::ReadOptions, records::Record};
use crate::{domain::team::Field, text::isolate};

/// Names places in a file: a text's by their column, a workbook's by sheet and cell.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct SheetLocation {
    pub(crate) sheet: Option<String>,
}

impl SheetLocation {
    /// `column` is as `Columns::describe` gives it.
    pub(crate) fn fault(&self, column: &str, line: usize, reason: &str) -> String {
        let Some(sheet) = &self.sheet else {
            return t!("Column {column}: {reason}", column = column, reason = reason);
        };
        let (letter, header) = column.split_once(' ').unwrap_or((column, ""));
        let cell = format!("{letter}{line} {header}");
        t!("Sheet “{sheet}”, cell {cell}: {reason}", sheet = isolate(sheet), cell = cell.trim_end(), reason = reason)
    }

    pub(super) fn refusal(&self, reason: String) -> String {
        match &self.sheet {
            Some(sheet) => t!("Sheet “{sheet}”: {reason}", sheet = isolate(sheet), reason = reason),
            None => reason,
        }
    }
}

/// A header, and where it stands.
#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) columns: Columns,
    pub(crate) location: SheetLocation,
}

impl Layout {
    /// Whether a row is nothing but one merged cell across several of the used columns, such as a region's name.
    pub(super) fn is_heading(&self, record: &Record) -> bool {
        let [span] = record.spans.as_slice() else { return false };
        record.filled().count() == 1 && self.columns.used().filter(|position| span.contains(position)).count() > 1
    }

    pub(super) fn spread_merged_cells(&self, record: &mut Record) {
        for span in std::mem::take(&mut record.spans) {
            for position in self.columns.used().filter(|position| span.contains(position) && position != span.start()) {
                record.copy(*span.start(), position);
            }
        }
    }
    pub(super) fn fault(&self, field: Field, line: usize, reason: &str) -> String {
        self.location.fault(&self.columns.describe(self.columns.position(field).unwrap_or(0)), line, reason)
    }

    /// Why a row cannot be taken at its word, whatever it is for.
    pub(super) fn flaw(&self, record: &Record) -> Option<String> {
        let reason = |(position, cell): (usize, &String)| {
            let reason = match record.kind(position) {
                _ if position >= self.columns.headers.len() && !cell.is_empty() => {
                    t!(
                        "This row has more cells than the header. Put a value that holds the separator in quotation marks."
                    )
                }
                _ if !self.columns.is_used(position) => return None,
                kind if kind == Kind::Error || cells::is_error_value(cell) => {
                    t!("This cell holds a spreadsheet’s error in place of a value.")
                }
                Kind::Date => t!(
                    "The spreadsheet has turned this into a date or time. Format the cell as text or as a number, and type it again."
                ),
                Kind::Uncalculated => t!(
                    "This formula was saved without its value. Open the workbook in a spreadsheet program and save it."
                ),
                // As text, 1.234 would pass for a thousand.
                Kind::Fraction if self.columns.position(Field::TotalStorage) == Some(position) => {
                    t!("Enter a whole number without a unit or decimals, such as 2000.")
                }
                _ => return None,
            };
            Some(self.location.fault(&self.columns.describe(position), record.line, reason))
        };
        record.cells.iter().enumerate().find_map(reason)
    }

    pub(super) fn hidden(&self, record: &Record, options: &ReadOptions) -> Option<String> {
        let is_left_out = record.is_hidden && !options.with_hidden_rows;
        is_left_out.then(|| {
            self.location.refusal(t!("Row {line} is hidden, so it is left out.", line = record.line.to_string()))
        })
    }
}
