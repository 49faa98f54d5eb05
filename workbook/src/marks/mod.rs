//! What calamine does not tell of a sheet in every format: hidden rows, merged cells, and numbers that are padded with
//! zeros. Each format's reader gives `None` for a damaged file.

pub(crate) mod ods;
pub(crate) mod xls;
pub(crate) mod xlsb;
pub(crate) mod xlsx;

use std::{
    collections::HashMap,
    ops::{Range, RangeInclusive},
};

use crate::archive::{Archive, attribute};

/// Cells that are shown as one. Rows and columns count from 0.
pub(crate) struct MergedArea {
    pub(crate) rows: RangeInclusive<usize>,
    pub(crate) columns: RangeInclusive<usize>,
}

#[derive(Default)]
pub(crate) struct SheetMarks {
    /// Rows from 0, in order, as every format lists them.
    hidden: Vec<Range<usize>>,
    pub(crate) merged: Vec<MergedArea>,
    /// How many digits a number is shown with, by row and column.
    pub(crate) padded: HashMap<(usize, usize), usize>,
}

impl SheetMarks {
    fn hide(&mut self, row: usize) {
        self.hidden.insert(self.hidden.partition_point(|rows| rows.start < row), row..row.saturating_add(1));
    }

    pub(crate) fn is_hidden(&self, row: usize) -> bool {
        self.hidden.get(self.hidden.partition_point(|rows| rows.end <= row)).is_some_and(|rows| rows.contains(&row))
    }
}

/// By the name of the sheet.
pub(crate) type BySheet = HashMap<String, SheetMarks>;

/// The cell styles of an Excel workbook, as far as they pad numbers.
#[derive(Default)]
struct Styles {
    digits_by_format: HashMap<usize, usize>,
    /// Each style's number format, in the order in which cells count styles.
    formats: Vec<usize>,
}

impl Styles {
    /// Notes a number format if it is nothing but zeros, such as `000`.
    fn add_format(&mut self, id: usize, code: &str) {
        let for_positives = code.split(';').next().unwrap_or_default();
        if (2..=255).contains(&for_positives.len()) && for_positives.bytes().all(|byte| byte == b'0') {
            self.digits_by_format.insert(id, for_positives.len());
        }
    }

    fn mark(&self, marks: &mut SheetMarks, place: (usize, usize), style: usize) {
        if let Some(digits) = self.formats.get(style).and_then(|format| self.digits_by_format.get(format)) {
            marks.padded.insert(place, *digits);
        }
    }
}

/// The parts that a workbook refers to, by their ids.
fn parts(archive: &mut Archive, workbook: &str) -> Option<HashMap<String, String>> {
    let mut parts = HashMap::new();
    archive.elements(&format!("xl/_rels/{workbook}.rels"), |_, element| {
        let target = attribute(element, "Target");
        let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
        parts.insert(attribute(element, "Id"), path.replace("xl/xl/", "xl/"));
    })?;
    Some(parts)
}

/// A little-endian number.
fn number(bytes: &[u8], at: Range<usize>) -> Option<usize> {
    Some(bytes.get(at)?.iter().rev().fold(0, |sum, byte| sum << 8 | usize::from(*byte)))
}

/// An area as the binary formats store it: first and last row, then first and last column, each of `size` bytes.
fn binary_area(bytes: &[u8], size: usize) -> Option<MergedArea> {
    let [top, bottom, left, right] = [0, 1, 2, 3].map(|nth| number(bytes, nth * size..(nth + 1) * size));
    Some(MergedArea { rows: top?..=bottom?, columns: left?..=right? })
}
