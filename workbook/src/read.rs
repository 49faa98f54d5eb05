//! From the bytes of a file to its sheets, or to its text.

use std::{
    borrow::Cow,
    io::{Cursor, Read},
    iter,
};

use calamine::{Data, Ods, OdsError, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, Xlsb, Xlsx};

use crate::{
    archive::Archive,
    code_page,
    content::{EXPORTED_SHEET, Fault, Kind, Opened, Row, Sheet},
    marks::{self, BySheet, SheetMarks},
    merged,
};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND: &[u8] = b"\xd0\xcf\x11\xe0";
/// All that is read goes to the page, which must stay responsive. A sheet's limits lie beyond the import's own.
const MOST_ROWS: usize = 10_000;
const MOST_CELLS_IN_A_SHEET: usize = 300_000;
const MOST_CELLS: usize = 1_500_000;
const LARGEST_ODS_AREA: usize = 20_000_000;
const LAST_COLUMN: u32 = 16_383;

type Workbook<'a> = Sheets<Cursor<Cow<'a, [u8]>>>;
/// Row and column from 0, and the value. `None` is a formula that has none.
type Found = Result<((u32, u32), Option<Data>), Fault>;

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND)
}

/// Anything but a workbook is taken for text in `code_page`, or in the likeliest one where that is empty.
/// `progress` is told the share that is done.
pub fn open(bytes: &[u8], code_page: &str, progress: &dyn Fn(f64)) -> Result<Opened, Fault> {
    if !is_workbook(bytes) {
        return Ok(code_page::decode(bytes, code_page));
    }
    let (mut workbook, mut marks) = if bytes.starts_with(ZIP) { open_archive(bytes) } else { open_compound(bytes) }?;
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let (mut sheets, mut cells_left) = (Vec::new(), MOST_CELLS);
    for calamine::Sheet { name, visible, .. } in &listed {
        progress((sheets.len() + 1) as f64 / (listed.len() + 1) as f64);
        let mut filling = Filling {
            sheet: Sheet { name: name.clone(), is_hidden: *visible != SheetVisible::Visible, ..Sheet::default() },
            marks: marks.remove(name).unwrap_or_default(),
            cells_left: &mut cells_left,
        };
        filling.read_from(&mut workbook)?;
        merged::fill_down(&mut filling.sheet, &filling.marks.merged, filling.cells_left);
        sheets.push(filling.sheet);
    }
    Ok(Opened::Workbook(sheets))
}

fn damaged<E>(_error: E) -> Fault {
    Fault::Damaged
}

fn open_archive(bytes: &[u8]) -> Result<(Workbook<'_>, BySheet), Fault> {
    let (mut archive, file) = (Archive::check(bytes)?, Cursor::new(bytes.into()));
    if archive.has("xl/workbook.xml") {
        let marks = marks::xlsx::read(&mut archive).ok_or(Fault::Damaged)?;
        let file = archive.mended().map_or(file, |mended| Cursor::new(mended.into()));
        return Ok((Sheets::Xlsx(Xlsx::new(file).map_err(damaged)?), marks));
    }
    if archive.has("xl/workbook.bin") {
        let marks = marks::xlsb::read(&mut archive).ok_or(Fault::Damaged)?;
        return Ok((Sheets::Xlsb(Xlsb::new(file).map_err(damaged)?), marks));
    }
    if !archive
        .bytes("mimetype")
        .is_some_and(|kind| kind.starts_with(b"application/vnd.oasis.opendocument.spreadsheet"))
    {
        return Err(Fault::OtherFormat);
    }
    let mut is_encrypted = false;
    archive.elements("META-INF/manifest.xml", |name, _| is_encrypted |= name == "encryption-data");
    if is_encrypted {
        return Err(Fault::Password);
    }
    match marks::ods::read(&mut archive).ok_or(Fault::Damaged)? {
        (marks, ..=LARGEST_ODS_AREA) => {
            let refusal =
                |error| if let OdsError::CellLimitExceeded { .. } = error { Fault::TooLarge } else { Fault::Damaged };
            Ok((Sheets::Ods(Ods::new(file).map_err(refusal)?), marks))
        }
        _ => Err(Fault::TooLarge),
    }
}

fn open_compound(bytes: &[u8]) -> Result<(Workbook<'_>, BySheet), Fault> {
    let mut compound = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if compound.walk().any(|entry| entry.name().trim_start_matches(char::is_control).starts_with("DRM")) {
        return Err(Fault::SensitivityLabel);
    }
    if compound.exists("EncryptedPackage") {
        return Err(Fault::Password);
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| compound.exists(name)).ok_or(Fault::OtherFormat)?;
    let mut stream = Vec::new();
    compound.open_stream(name).map_err(damaged)?.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
    let refusal = |error| if let XlsError::Password = error { Fault::Password } else { Fault::Damaged };
    let workbook = Xls::new(Cursor::new(bytes.into())).map_err(refusal)?;
    let marks = workbook.sheet_names().into_iter().zip(marks::xls::read(&stream).ok_or(Fault::Damaged)?).collect();
    Ok((Sheets::Xls(workbook), marks))
}

struct Filling<'a> {
    sheet: Sheet,
    marks: SheetMarks,
    /// For all sheets together.
    cells_left: &'a mut usize,
}

impl Filling<'_> {
    /// Cell by cell where calamine can, so that a stray one far away costs nothing.
    fn read_from(&mut self, workbook: &mut Workbook) -> Result<(), Fault> {
        let name = self.sheet.name.clone();
        match workbook {
            Sheets::Xlsx(workbook) => {
                let mut reader = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
                let cells = iter::from_fn(|| reader.next_cell_with_formula().map_err(damaged).transpose());
                self.take(&mut cells.map(|cell| {
                    let cell = cell?;
                    Ok((
                        cell.pos,
                        Some(cell.value.into()).filter(|value| *value != Data::Empty || cell.formula.is_none()),
                    ))
                }))
            }
            Sheets::Xlsb(workbook) => {
                let mut reader = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
                let cells = iter::from_fn(|| reader.next_cell().map_err(damaged).transpose());
                self.take(
                    &mut cells
                        .map(|cell| cell.map(|cell| (cell.get_position(), Some(cell.get_value().clone().into())))),
                )
            }
            _ => {
                let range = workbook.worksheet_range(&name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                let place = |row: usize, column: usize| (top + row as u32, left + column as u32);
                self.take(
                    &mut range.used_cells().map(|(row, column, value)| Ok((place(row, column), Some(value.clone())))),
                )
            }
        }
    }

    fn take(&mut self, cells: &mut dyn Iterator<Item = Found>) -> Result<(), Fault> {
        let (rows, mut taken) = (&mut self.sheet.rows, 0);
        for found in cells {
            let ((row, column), value) = found?;
            let digits = self.marks.padded.get(&(row as usize, column as usize)).copied().unwrap_or(0);
            let (kind, text) = value.map_or((Kind::Uncalculated, "=".into()), |value| in_words(value, digits));
            if text.is_empty() || column > LAST_COLUMN {
                continue;
            }
            let is_full =
                (taken >= MOST_CELLS_IN_A_SHEET || rows.len() > MOST_ROWS) && self.sheet.name != EXPORTED_SHEET;
            if is_full || *self.cells_left == 0 {
                self.sheet.is_cut = true;
                break;
            }
            (taken, *self.cells_left) = (taken + 1, *self.cells_left - 1);
            let (number, cell) = ((row as usize).saturating_add(1), (column as usize, kind, text));
            match rows.last_mut().filter(|last| last.number == number) {
                Some(last) => last.cells.push(cell),
                None => rows.push(Row {
                    number,
                    is_hidden: self.marks.is_hidden(row as usize),
                    cells: vec![cell],
                    spans: Vec::new(),
                }),
            }
        }
        Ok(())
    }
}

/// As the spreadsheet would write it to a CSV file. A whole number is padded with zeros to `digits`.
fn in_words(value: Data, digits: usize) -> (Kind, String) {
    match value {
        Data::Float(number) => {
            // Spreadsheets show 15 digits, so a formula's 1999.9999999999998 is 2000 to its user.
            let shown: f64 = format!("{number:.14e}").parse().unwrap_or(number);
            if shown.fract() == 0.0 {
                (Kind::Plain, format!("{shown:0digits$}"))
            } else {
                (Kind::Fraction, shown.to_string())
            }
        }
        Data::Bool(flag) => (Kind::Plain, flag.to_string().to_uppercase()),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            (Kind::Date, format!("{year:04}-{month:02}-{day:02}"))
        }
        Data::DateTimeIso(text) | Data::DurationIso(text) => (Kind::Date, text),
        Data::Error(error) => {
            (Kind::Error, Some(error.to_string()).filter(|text| !text.is_empty()).unwrap_or("#".into()))
        }
        Data::String(text) => (Kind::Plain, text.replace("\r\n", "\n").replace('\r', "\n")),
        Data::Int(number) => (Kind::Plain, format!("{number:0digits$}")),
        Data::Empty => (Kind::Plain, String::new()),
    }
}
