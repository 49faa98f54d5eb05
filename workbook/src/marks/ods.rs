//! The marks of an OpenDocument spreadsheet.

use std::ops::Range;

use quick_xml::events::BytesStart;

use super::{BySheet, MergedArea, SheetMarks};
use crate::archive::{Archive, Node, attribute};

/// One cell can be repeated over a whole sheet. No sheet with more cells than this is read.
const MOST_MARKS: usize = 300_000;

#[derive(Default)]
struct Scan {
    name: String,
    marks: SheetMarks,
    /// The rows and columns that the latest cell stands for.
    rows: Range<usize>,
    columns: Range<usize>,
    /// That cell's value, if it is a number.
    number: Option<String>,
    /// How far the values reach.
    height: usize,
    width: usize,
}

fn count(element: &BytesStart, name: &str) -> usize {
    attribute(element, name).parse().unwrap_or(1)
}

impl Scan {
    fn row(&mut self, element: &BytesStart) {
        self.rows = self.rows.end..self.rows.end.saturating_add(count(element, "number-rows-repeated"));
        self.columns = 0..0;
        if matches!(attribute(element, "visibility").as_str(), "collapse" | "filter") {
            self.marks.hidden.push(self.rows.clone());
        }
    }

    fn cell(&mut self, element: &BytesStart) {
        self.columns = self.columns.end..self.columns.end.saturating_add(count(element, "number-columns-repeated"));
        self.number = (attribute(element, "value-type") == "float").then(|| attribute(element, "value"));
        if ["value-type", "formula"].iter().any(|name| !attribute(element, name).is_empty()) {
            (self.height, self.width) = (self.rows.end, self.width.max(self.columns.end));
        }
        let [below, beside] =
            ["number-rows-spanned", "number-columns-spanned"].map(|name| count(element, name).saturating_sub(1));
        if below > 0 || beside > 0 {
            // A repeated row repeats the merges within it.
            let tops = self.rows.clone().take(MOST_MARKS.saturating_sub(self.marks.merged.len()));
            let columns = self.columns.start..=self.columns.start.saturating_add(beside);
            let area = |top: usize| MergedArea { rows: top..=top.saturating_add(below), columns: columns.clone() };
            self.marks.merged.extend(tops.map(area));
        }
    }

    /// A cell states its number as it is shown, too.
    fn text(&mut self, shown: &str) {
        let is_padded = |number: &String| {
            shown.strip_suffix(number).is_some_and(|zeros| !zeros.is_empty() && zeros.bytes().all(|byte| byte == b'0'))
        };
        if self.number.as_ref().is_some_and(is_padded) {
            let places = self.rows.clone().flat_map(|row| self.columns.clone().map(move |column| (row, column)));
            let room = MOST_MARKS.saturating_sub(self.marks.padded.len());
            self.marks.padded.extend(places.take(room).map(|place| (place, shown.len())));
        }
    }
}

/// Also gives how many cells calamine will lay out: for each sheet, all up to its last value.
pub(crate) fn read(archive: &mut Archive) -> Option<(BySheet, usize)> {
    let mut sheets: Vec<Scan> = Vec::new();
    archive.nodes("content.xml", |node| match (node, sheets.last_mut()) {
        (Node::Element("table", element), _) if !attribute(element, "name").is_empty() => {
            sheets.push(Scan { name: attribute(element, "name"), ..Scan::default() });
        }
        (Node::Element("table-row", element), Some(sheet)) => sheet.row(element),
        (Node::Element("table-cell" | "covered-table-cell", element), Some(sheet)) => sheet.cell(element),
        (Node::Text(shown), Some(sheet)) => sheet.text(shown),
        _ => {}
    })?;
    let area = sheets.iter().map(|sheet| sheet.height.saturating_mul(sheet.width)).fold(0, usize::saturating_add);
    Some((sheets.into_iter().map(|sheet| (sheet.name, sheet.marks)).collect(), area))
}
