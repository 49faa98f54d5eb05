//! Goes through the rows below a file's header.

use futures::FutureExt;

use super::{
    header::{self, Table},
    layout::{Layout, SheetLocation},
    options::ReadOptions,
    records::Record,
    source::{self, Source},
};
use crate::{domain::config::StorageUnit, text};

pub const MAX_ROWS: usize = 5_000;

/// What the user should know of how a file was read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ReadNotes {
    pub(crate) location: SheetLocation,
    pub(crate) unused_columns: Vec<String>,
    pub(crate) hidden_rows: usize,
    /// The lines of merged headings between the rows, which are passed over.
    pub(crate) heading_lines: Vec<usize>,
}

impl ReadNotes {
    /// Empty if there are no such headings.
    pub(crate) fn headings_note(&self) -> String {
        if self.heading_lines.is_empty() {
            return String::new();
        }
        let lines: Vec<String> = self.heading_lines.iter().map(usize::to_string).collect();
        tn!(
            lines.len(),
            "Line {lines} is a merged heading, and is passed over.",
            "Lines {lines} are merged headings, and are passed over.",
            lines = lines.join(", ")
        )
    }
}

/// Gives the result of a reading whose pauses end at once, where there is no page to hold up.
pub(super) fn in_one_go<T>(reading: impl Future<Output = Result<T, String>>) -> Result<T, String> {
    reading.now_or_never().unwrap_or_else(|| {
        Err(t!("The file could not be read. Close it in other programs and choose it again.").into())
    })
}

/// Hands each row below the header to `read_row`, and waits for `pause` after each.
pub(super) async fn read<T>(
    source: &Source,
    options: &ReadOptions,
    unit: StorageUnit,
    read_row: impl Fn(&Layout, Record) -> T,
    pause: &mut impl AsyncFnMut(),
) -> Result<(Layout, Vec<T>, ReadNotes), String> {
    let Table { layout, records, .. } = header::find(source, options)?;
    let Layout { columns, location } = &layout;
    if let Some(lack) = columns.lack() {
        return Err(location.refusal(lack));
    }
    columns.check(unit).map_err(|reason| location.refusal(reason))?;

    let mut filled: Vec<bool> = columns.headers.iter().map(|header| !header.is_empty()).collect();
    let (mut rows, mut hidden_rows, mut heading_lines) = (Vec::new(), 0, Vec::new());
    // Joined files repeat their header.
    for mut record in records.filter(|record| !columns.is_repeated_by(&record.cells)) {
        if record.has_open_quote {
            return Err(t!(
                "Line {line} opens a quotation mark and does not close it.",
                line = record.line.to_string()
            ));
        }
        if layout.is_heading(&record) {
            heading_lines.push(record.line);
            continue;
        }
        layout.spread_merged_cells(&mut record);
        if rows.len() == MAX_ROWS {
            return Err(location.refusal(too_many_rows()));
        }
        for (filled, cell) in filled.iter_mut().zip(&record.cells) {
            *filled |= !cell.is_empty();
        }
        hidden_rows += usize::from(record.is_hidden);
        rows.push(read_row(&layout, record));
        pause().await;
    }
    if source.sheets().any(|sheet| sheet.is_cut && Some(&sheet.name) == location.sheet.as_ref()) {
        return Err(location.refusal(source::refusal(team_workbook::content::Fault::TooLarge)));
    }
    if rows.is_empty() {
        return Err(location.refusal(t!("There are no rows below the header.").into()));
    }
    let unused = filled.iter().enumerate().filter(|(position, filled)| **filled && !columns.is_used(*position));
    let unused_columns = unused.map(|(position, _)| columns.describe(position)).collect();
    let notes = ReadNotes { location: location.clone(), unused_columns, hidden_rows, heading_lines };
    Ok((layout, rows, notes))
}

fn too_many_rows() -> String {
    t!("The file has more than {n} rows. Split it into smaller ones.", n = text::count(MAX_ROWS))
}
