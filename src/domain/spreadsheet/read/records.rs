//! From text, or a sheet, to rows of tidy cells.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use team_workbook::content::{Kind, Sheet};

use crate::domain::spreadsheet::read::cells::tidy;

/// Excel's own limit. It bounds the memory that one row can take.
const MAX_COLUMNS: usize = 16_384;

#[derive(Default)]
pub struct Record {
    /// Where the row starts in the file, from 1.
    pub line: usize,
    pub cells: Vec<String>,
    /// A quote was opened and not closed as it should be, so this row may have swallowed others.
    pub has_open_quote: bool,
    pub is_hidden: bool,
    /// The cells of a workbook that are more than their text.
    kinds: Vec<(usize, Kind)>,
}

impl Record {
    pub fn kind(&self, position: usize) -> Kind {
        self.kinds.iter().find(|(column, _)| *column == position).map_or(Kind::Plain, |(_, kind)| *kind)
    }
}

/// The rows of a sheet that have something in them.
pub fn of_sheet(sheet: &Sheet) -> impl Iterator<Item = Record> {
    let records = sheet.rows.iter().map(|row| {
        let mut record = Record { line: row.number, is_hidden: row.is_hidden, ..Record::default() };
        for (column, kind, text) in &row.cells {
            record.cells.resize(record.cells.len().max(column + 1), String::new());
            if let Some(cell) = record.cells.get_mut(*column) {
                *cell = tidy(&text.replace('\u{feff}', ""));
            }
            record.kinds.extend((*kind != Kind::Plain).then_some((*column, *kind)));
        }
        record
    });
    records.filter(|record| record.cells.iter().any(|cell| !cell.is_empty()))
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
        if record.cells.len() < MAX_COLUMNS {
            record.cells.push(tidy(&cell));
        }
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
            let mut record = Record { line: self.line, ..Record::default() };
            while self.read_cell(&mut record) == Some(false) {}
            if record.cells.iter().any(|cell| !cell.is_empty()) {
                return Some(record);
            }
        }
    }
}

fn ends_with_quote(raw: &[u8]) -> bool {
    raw.iter().rfind(|byte| !b",;|\t\n ".contains(byte)) == Some(&b'"')
}
