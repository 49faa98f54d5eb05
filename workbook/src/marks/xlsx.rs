//! The marks of an xlsx or xlsm workbook.

use super::{BySheet, MergedArea, SheetMarks, Styles, parts};
use crate::archive::{Archive, attribute};

pub(crate) fn read(archive: &mut Archive) -> Option<BySheet> {
    let (parts, mut sheets) = (parts(archive, "workbook.xml")?, Vec::new());
    archive.elements("xl/workbook.xml", |name, element| {
        if name == "sheet" {
            sheets.extend(parts.get(&attribute(element, "id")).map(|path| (attribute(element, "name"), path)));
        }
    })?;
    let styles = styles(archive);
    sheets.into_iter().map(|(name, path)| Some((name, sheet(archive, path, &styles)?))).collect()
}

/// A workbook need not have any.
fn styles(archive: &mut Archive) -> Styles {
    let (mut styles, mut section) = (Styles::default(), String::new());
    archive.elements("xl/styles.xml", |name, element| {
        let format = || attribute(element, "numFmtId").parse().unwrap_or(0);
        match (name, section.as_str()) {
            ("numFmts" | "cellStyleXfs" | "cellXfs" | "dxfs", _) => section = name.into(),
            ("numFmt", "numFmts") => styles.add_format(format(), &attribute(element, "formatCode")),
            ("xf", "cellXfs") => styles.formats.push(format()),
            _ => {}
        }
    });
    styles
}

fn sheet(archive: &mut Archive, path: &str, styles: &Styles) -> Option<SheetMarks> {
    let (mut marks, mut row_number, mut next_column) = (SheetMarks::default(), 0_usize, 0);
    archive.elements(path, |name, element| match name {
        "row" => {
            (row_number, next_column) = (attribute(element, "r").parse().unwrap_or(row_number.saturating_add(1)), 0);
            if matches!(attribute(element, "hidden").as_str(), "1" | "true") || attribute(element, "ht") == "0" {
                marks.hide(row_number.saturating_sub(1));
            }
        }
        "c" if !styles.digits_by_format.is_empty() => {
            let (row, column) = place(&attribute(element, "r")).unwrap_or((row_number.saturating_sub(1), next_column));
            next_column = column + 1;
            styles.mark(&mut marks, (row, column), attribute(element, "s").parse().unwrap_or(0));
        }
        "mergeCell" => marks.merged.extend(area(&attribute(element, "ref"))),
        _ => {}
    })?;
    Some(marks)
}

/// Row and column from 0, of a reference such as `B7`.
fn place(reference: &str) -> Option<(usize, usize)> {
    let (letters, digits) = reference.split_at_checked(reference.find(|c: char| c.is_ascii_digit())?)?;
    if letters.len() > 3 || !letters.bytes().all(|letter| letter.is_ascii_uppercase()) {
        return None;
    }
    let column = letters.bytes().fold(0, |sum, letter| sum * 26 + usize::from(letter - b'A') + 1);
    Some((digits.parse::<usize>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}

fn area(reference: &str) -> Option<MergedArea> {
    let (first, last) = reference.split_once(':')?;
    let ((top, left), (bottom, right)) = (place(first)?, place(last)?);
    Some(MergedArea { rows: top..=bottom, columns: left..=right })
}
