//! Finds the header in a text or workbook, and goes through the rows below it.

use team_workbook::content::{Kind, Sheet};

use super::{
    cells,
    columns::{Columns, Mode},
    records::{self, Record},
    source::{self, Source},
};
use crate::{
    domain::{config::StorageUnit, team::Field},
    text::{self, isolate},
};

pub const MAX_ROWS: usize = 5_000;
/// How many rows of titles and notes may stand above the header.
const MAX_PREAMBLE: usize = 30;
const SEPARATORS: [u8; 4] = *b",;\t|";

/// How the user wants a file read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ReadOptions {
    pub(crate) mode: Mode,
    /// `None` takes the first visible sheet that has a header.
    pub(crate) sheet: Option<String>,
    pub(crate) with_hidden_rows: bool,
}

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

    fn refusal(&self, reason: String) -> String {
        match &self.sheet {
            Some(sheet) => t!("Sheet “{sheet}”: {reason}", sheet = isolate(sheet), reason = reason),
            None => reason,
        }
    }
}

type Records<'a> = Box<dyn Iterator<Item = Record> + 'a>;

/// A header, and where it stands.
#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) columns: Columns,
    pub(crate) location: SheetLocation,
}

/// What the user should know of how a file was read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ReadNotes {
    pub(crate) location: SheetLocation,
    pub(crate) unused_columns: Vec<String>,
    pub(crate) hidden_rows: usize,
}

/// Hands each row below the header to `read_row`.
pub(super) fn read<T>(
    source: &Source,
    options: &ReadOptions,
    unit: StorageUnit,
    read_row: impl Fn(&Layout, Record) -> T,
) -> Result<(Layout, Vec<T>, ReadNotes), String> {
    let (layout, records) = match source {
        Source::Text(text, _) => in_text(text, options.mode)?,
        Source::Workbook(_) => in_workbook(source, options)?,
    };
    let Layout { columns, location } = &layout;
    columns.check(unit).map_err(|reason| location.refusal(reason))?;

    let mut filled: Vec<bool> = columns.headers.iter().map(|header| !header.is_empty()).collect();
    let (mut rows, mut hidden_rows) = (Vec::new(), 0);
    // Joined files repeat their header.
    for record in records.filter(|record| !columns.is_repeated_by(&record.cells)) {
        if record.has_open_quote {
            return Err(t!(
                "Line {line} opens a quotation mark and does not close it.",
                line = record.line.to_string()
            ));
        }
        if rows.len() == MAX_ROWS {
            return Err(location.refusal(too_many_rows()));
        }
        for (filled, cell) in filled.iter_mut().zip(&record.cells) {
            *filled |= !cell.is_empty();
        }
        hidden_rows += usize::from(record.is_hidden);
        rows.push(read_row(&layout, record));
    }
    if source.sheets().any(|sheet| sheet.is_cut && Some(&sheet.name) == location.sheet.as_ref()) {
        return Err(location.refusal(source::refusal(team_workbook::content::Fault::TooLarge)));
    }
    if rows.is_empty() {
        return Err(location.refusal(t!("There are no rows below the header.").into()));
    }
    let unused = filled.iter().enumerate().filter(|(position, filled)| **filled && !columns.is_used(*position));
    let unused_columns = unused.map(|(position, _)| columns.describe(position)).collect();
    let notes = ReadNotes { location: location.clone(), unused_columns, hidden_rows };
    Ok((layout, rows, notes))
}

fn too_many_rows() -> String {
    t!("The file has more than {n} rows. Split it into smaller ones.", n = text::count(MAX_ROWS))
}

/// The first of these that has a header, or else the row that came closest to one.
fn first_with_header<'a>(
    candidates: impl Iterator<Item = (SheetLocation, Records<'a>)>,
    mode: Mode,
) -> Result<(Layout, Records<'a>), Layout> {
    let mut closest = Layout { columns: Columns::new(Vec::new(), mode), location: SheetLocation::default() };
    for (location, mut records) in candidates {
        for _ in 0..=MAX_PREAMBLE {
            let Some(record) = records.next() else { break };
            let layout = Layout { columns: Columns::new(record.cells, mode), location: location.clone() };
            if layout.columns.lack().is_none() {
                return Ok((layout, records));
            }
            if layout.columns.known() > closest.columns.known() {
                closest = layout;
            }
        }
    }
    Err(closest)
}

fn no_header(closest: Layout) -> String {
    closest.location.refusal(closest.columns.lack().unwrap_or_default())
}

/// Finds a text's header. The separator is the one under which a row reads as a header, unless a `sep=` line names it.
fn in_text(text: &str, mode: Mode) -> Result<(Layout, Records<'_>), String> {
    let separators = match text.trim_start_matches(['\n', '"']).as_bytes() {
        _ if text.trim().is_empty() => return Err(t!("The file is empty.").into()),
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] if separator.is_ascii() => vec![*separator],
        _ => SEPARATORS.into(),
    };
    let under = |separator: u8| (SheetLocation::default(), Box::new(records::Records::new(text, separator)) as Records);
    first_with_header(separators.into_iter().map(under), mode).map_err(no_header)
}

fn in_workbook<'a>(source: &'a Source, options: &ReadOptions) -> Result<(Layout, Records<'a>), String> {
    let is_wanted = |sheet: &&Sheet| options.sheet.as_ref().map_or(!sheet.is_hidden, |name| *name == sheet.name);
    let rows = |sheet: &'a Sheet| {
        (SheetLocation { sheet: Some(sheet.name.clone()) }, Box::new(records::of_sheet(sheet)) as Records)
    };
    let (mut layout, records) =
        first_with_header(source.sheets().filter(is_wanted).map(rows), options.mode).map_err(no_header)?;
    // As in a CSV file that is saved from the sheet, the header is as wide as the widest row.
    let chosen = source.sheets().filter(|sheet| Some(&sheet.name) == layout.location.sheet.as_ref());
    let last_column = chosen.flat_map(|sheet| &sheet.rows).flat_map(|row| &row.cells).map(|(column, ..)| *column).max();
    layout.columns.widen(last_column.unwrap_or(0) + 1);
    Ok((layout, records))
}

impl Layout {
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
