//! The marks of an xls workbook. The record types are those of MS-XLS.

use std::iter;

use super::{SheetMarks, Styles, binary_area, number};

const FORMULA: usize = 0x06;
const END: usize = 0x0a;
const SHEET: usize = 0x85;
const SHORT_NUMBERS: usize = 0xbd;
const STYLE: usize = 0xe0;
const MERGED_AREAS: usize = 0xe5;
const NUMBER: usize = 0x203;
const ROW: usize = 0x208;
const SHORT_NUMBER: usize = 0x27e;
const FORMAT: usize = 0x41e;
const BEGIN: usize = 0x809;
const NO_HEIGHT: usize = 0x20;

/// In the order of the sheets.
pub(crate) fn read(stream: &[u8]) -> Option<Vec<SheetMarks>> {
    let styles = styles(stream).unwrap_or_default();
    let sheets = records(stream).filter(|(kind, _)| *kind == SHEET);
    sheets.map(|(_, listed)| sheet(stream.get(number(listed, 0..4)?..)?, &styles)).collect()
}

fn styles(stream: &[u8]) -> Option<Styles> {
    let mut styles = Styles::default();
    for (kind, record) in records(stream) {
        match kind {
            FORMAT => {
                // The code has one or two bytes a letter. Only ASCII matters here, whose second byte is 0.
                let code = String::from_utf8_lossy(record.get(5..).unwrap_or_default()).replace('\0', "");
                if number(record, 2..4) == Some(code.len()) {
                    styles.add_format(number(record, 0..2)?, &code);
                }
            }
            STYLE => styles.formats.push(number(record, 2..4)?),
            _ => {}
        }
    }
    Some(styles)
}

fn sheet(stream: &[u8], styles: &Styles) -> Option<SheetMarks> {
    let mut marks = SheetMarks::default();
    for (kind, record) in records(stream) {
        match kind {
            ROW if number(record, 12..13).unwrap_or(0) & NO_HEIGHT != 0 => marks.hide(number(record, 0..2)?),
            NUMBER | SHORT_NUMBER | FORMULA => {
                styles.mark(&mut marks, (number(record, 0..2)?, number(record, 2..4)?), number(record, 4..6)?);
            }
            SHORT_NUMBERS => {
                let (row, first_column) = (number(record, 0..2)?, number(record, 2..4)?);
                for (column, cell) in (first_column..).zip(record.get(4..)?.chunks_exact(6)) {
                    styles.mark(&mut marks, (row, column), number(cell, 0..2)?);
                }
            }
            MERGED_AREAS => marks.merged.extend(record.get(2..)?.chunks(8).filter_map(|area| binary_area(area, 2))),
            _ => {}
        }
    }
    Some(marks)
}

/// The records from here to the end of their sheet, which may have charts within it.
fn records(mut rest: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let mut depth = 0_isize;
    iter::from_fn(move || {
        let head = rest.split_off(..4)?;
        let kind = number(head, 0..2)?;
        depth += isize::from(kind == BEGIN) - isize::from(kind == END);
        Some((kind, rest.split_off(..number(head, 2..4)?)?)).filter(|_| depth > 0)
    })
}
