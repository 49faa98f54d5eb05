//! The marks of an xlsb workbook. The record types are those of MS-XLSB.

use std::iter;

use super::{BySheet, SheetMarks, Styles, binary_area, number, parts};
use crate::archive::Archive;

const ROW: usize = 0;
const SHORT_NUMBER: usize = 2;
const NUMBER: usize = 5;
const NUMBER_FORMULA: usize = 9;
const FORMAT: usize = 44;
const STYLE: usize = 47;
const SHEET: usize = 156;
const MERGED_AREA: usize = 176;
const BEGIN_CELL_STYLES: usize = 617;
const NO_HEIGHT: usize = 0x10;

pub(crate) fn read(archive: &mut Archive) -> Option<BySheet> {
    let (parts, workbook) = (parts(archive, "workbook.bin")?, archive.bytes("xl/workbook.bin")?);
    let styles = styles(&archive.bytes("xl/styles.bin").unwrap_or_default()).unwrap_or_default();
    let sheets = records(&workbook).filter(|(kind, _)| *kind == SHEET).filter_map(|(_, record)| {
        let mut texts = record.get(8..)?;
        Some((parts.get(&take_text(&mut texts)?)?, take_text(&mut texts)?))
    });
    sheets.map(|(path, name)| Some((name, sheet(&archive.bytes(path)?, &styles)?))).collect()
}

fn styles(part: &[u8]) -> Option<Styles> {
    let mut styles = Styles::default();
    for (kind, record) in records(part) {
        match kind {
            FORMAT => styles.add_format(number(record, 0..2)?, &take_text(&mut record.get(2..)?)?),
            // The styles before this are the named ones, which cells do not refer to.
            BEGIN_CELL_STYLES => styles.formats.clear(),
            STYLE => styles.formats.push(number(record, 2..4)?),
            _ => {}
        }
    }
    Some(styles)
}

fn sheet(part: &[u8], styles: &Styles) -> Option<SheetMarks> {
    let (mut marks, mut row) = (SheetMarks::default(), 0);
    for (kind, record) in records(part) {
        match kind {
            ROW => {
                row = number(record, 0..4)?;
                if number(record, 11..12).unwrap_or(0) & NO_HEIGHT != 0 {
                    marks.hide(row);
                }
            }
            SHORT_NUMBER | NUMBER | NUMBER_FORMULA => {
                styles.mark(&mut marks, (row, number(record, 0..4)?), number(record, 4..7)?);
            }
            MERGED_AREA => marks.merged.push(binary_area(record, 4)?),
            _ => {}
        }
    }
    Some(marks)
}

/// The records of a part, whose types and lengths have seven bits to a byte.
fn records(mut rest: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    iter::from_fn(move || {
        let mut next_number = || {
            let digits = rest.split_off(..=rest.iter().take(4).position(|byte| *byte < 0x80)?)?;
            Some(digits.iter().rev().fold(0, |sum, byte| sum << 7 | usize::from(byte & 0x7f)))
        };
        let (kind, length) = (next_number()?, next_number()?);
        Some((kind, rest.split_off(..length)?))
    })
}

fn take_text(rest: &mut &[u8]) -> Option<String> {
    let length = number(rest.split_off(..4)?, 0..4)?;
    let units = rest.split_off(..length.checked_mul(2)?)?.as_chunks().0.iter().map(|pair| u16::from_le_bytes(*pair));
    Some(String::from_utf16_lossy(&units.collect::<Vec<u16>>()))
}
