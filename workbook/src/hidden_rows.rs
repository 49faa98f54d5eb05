//! Which rows are hidden or filtered away, which calamine does not tell. `None` means a damaged file.

use std::{collections::HashMap, iter, ops::Range};

use crate::archive::{Archive, attribute};

/// Rows from 0, in order.
#[derive(Default)]
pub(crate) struct HiddenRows(Vec<Range<usize>>);

impl HiddenRows {
    pub(crate) fn contains(&self, row: usize) -> bool {
        self.0.get(self.0.partition_point(|rows| rows.end <= row)).is_some_and(|rows| rows.contains(&row))
    }
}

impl FromIterator<usize> for HiddenRows {
    fn from_iter<I: IntoIterator<Item = usize>>(rows: I) -> Self {
        let mut rows: Vec<Range<usize>> = rows.into_iter().map(|row| row..row.saturating_add(1)).collect();
        rows.sort_unstable_by_key(|rows| rows.start);
        Self(rows)
    }
}

/// By the name of the sheet.
pub(crate) type BySheet = HashMap<String, HiddenRows>;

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

pub(crate) fn in_xlsx(archive: &mut Archive) -> Option<BySheet> {
    let (parts, mut sheets) = (parts(archive, "workbook.xml")?, Vec::new());
    archive.elements("xl/workbook.xml", |name, element| {
        if name == "sheet" {
            sheets.extend(parts.get(&attribute(element, "id")).map(|path| (attribute(element, "name"), path)));
        }
    })?;
    let scan = |(sheet, path): (String, &String)| {
        let (mut hidden, mut number) = (Vec::new(), 0_usize);
        archive.elements(path, |name, element| {
            if name == "row" {
                number = attribute(element, "r").parse().unwrap_or(number.saturating_add(1));
                if matches!(attribute(element, "hidden").as_str(), "1" | "true") || attribute(element, "ht") == "0" {
                    hidden.push(number.saturating_sub(1));
                }
            }
        })?;
        Some((sheet, hidden.into_iter().collect()))
    };
    sheets.into_iter().map(scan).collect()
}

/// Also gives how many cells calamine will lay out: for each sheet, all up to its last value.
pub(crate) fn in_ods(archive: &mut Archive) -> Option<(BySheet, usize)> {
    #[derive(Default)]
    struct Scan {
        name: String,
        hidden: HiddenRows,
        rows: usize,
        columns: usize,
        height: usize,
        width: usize,
    }
    let mut sheets: Vec<Scan> = Vec::new();
    archive.elements("content.xml", |name, element| {
        let after =
            |start: usize, repeats: &str| start.saturating_add(attribute(element, repeats).parse().unwrap_or(1));
        match (name, sheets.last_mut()) {
            ("table", _) if !attribute(element, "name").is_empty() => {
                sheets.push(Scan { name: attribute(element, "name"), ..Scan::default() });
            }
            ("table-row", Some(sheet)) => {
                let rows = sheet.rows..after(sheet.rows, "number-rows-repeated");
                (sheet.rows, sheet.columns) = (rows.end, 0);
                if matches!(attribute(element, "visibility").as_str(), "collapse" | "filter") {
                    sheet.hidden.0.push(rows);
                }
            }
            ("table-cell" | "covered-table-cell", Some(sheet)) => {
                sheet.columns = after(sheet.columns, "number-columns-repeated");
                if ["value-type", "formula"].iter().any(|name| !attribute(element, name).is_empty()) {
                    (sheet.height, sheet.width) = (sheet.rows, sheet.width.max(sheet.columns));
                }
            }
            _ => {}
        }
    })?;
    let area = sheets.iter().map(|sheet| sheet.height.saturating_mul(sheet.width)).fold(0, usize::saturating_add);
    Some((sheets.into_iter().map(|sheet| (sheet.name, sheet.hidden)).collect(), area))
}

/// A little-endian number.
fn number(bytes: &[u8], at: Range<usize>) -> Option<usize> {
    Some(bytes.get(at)?.iter().rev().fold(0, |sum, byte| sum << 8 | usize::from(*byte)))
}

/// The records of an xlsb part, whose types and lengths have seven bits to a byte.
fn xlsb_records(mut rest: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    iter::from_fn(move || {
        let mut next_number = || {
            let digits = rest.split_off(..=rest.iter().take(4).position(|byte| *byte < 0x80)?)?;
            Some(digits.iter().rev().fold(0, |sum, byte| sum << 7 | usize::from(byte & 0x7f)))
        };
        let (kind, length) = (next_number()?, next_number()?);
        Some((kind, rest.split_off(..length)?))
    })
}

fn take_xlsb_text(rest: &mut &[u8]) -> Option<String> {
    let length = number(rest.split_off(..4)?, 0..4)?;
    let units = rest.split_off(..length.checked_mul(2)?)?.as_chunks().0.iter().map(|pair| u16::from_le_bytes(*pair));
    Some(String::from_utf16_lossy(&units.collect::<Vec<u16>>()))
}

pub(crate) fn in_xlsb(archive: &mut Archive) -> Option<BySheet> {
    const SHEET: usize = 0x9c;
    const ROW: usize = 0;
    const NO_HEIGHT: usize = 0x10;
    let (parts, workbook) = (parts(archive, "workbook.bin")?, archive.bytes("xl/workbook.bin")?);
    let sheets = xlsb_records(&workbook).filter(|(kind, _)| *kind == SHEET).filter_map(|(_, record)| {
        let mut texts = record.get(8..)?;
        Some((parts.get(&take_xlsb_text(&mut texts)?)?, take_xlsb_text(&mut texts)?))
    });
    let is_hidden = |(kind, row): &(usize, &[u8])| *kind == ROW && number(row, 11..12).unwrap_or(0) & NO_HEIGHT != 0;
    let scan = |(path, name): (&String, String)| {
        Some((
            name,
            xlsb_records(&archive.bytes(path)?).filter(is_hidden).filter_map(|(_, row)| number(row, 0..4)).collect(),
        ))
    };
    sheets.map(scan).collect()
}

/// The records from here to the end of their sheet, which may have charts within it.
fn xls_records(mut rest: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    const BEGIN: usize = 0x809;
    const END: usize = 0x0a;
    let mut depth = 0_isize;
    iter::from_fn(move || {
        let head = rest.split_off(..4)?;
        let kind = number(head, 0..2)?;
        depth += isize::from(kind == BEGIN) - isize::from(kind == END);
        Some((kind, rest.split_off(..number(head, 2..4)?)?)).filter(|_| depth > 0)
    })
}

/// In the order of the sheets.
pub(crate) fn in_xls(stream: &[u8]) -> Option<Vec<HiddenRows>> {
    const SHEET: usize = 0x85;
    const ROW: usize = 0x208;
    const NO_HEIGHT: usize = 0x20;
    let is_hidden = |(kind, row): &(usize, &[u8])| *kind == ROW && number(row, 12..13).unwrap_or(0) & NO_HEIGHT != 0;
    let scan = |(_, sheet): (usize, &[u8])| {
        let records = xls_records(stream.get(number(sheet, 0..4)?..)?);
        Some(records.filter(is_hidden).filter_map(|(_, row)| number(row, 0..2)).collect())
    };
    xls_records(stream).filter(|(kind, _)| *kind == SHEET).map(scan).collect()
}
