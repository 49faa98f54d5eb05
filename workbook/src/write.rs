//! From lines to an xlsx file.

use std::error::Error;

use rust_xlsxwriter::{
    ColNum, DataValidation, ExcelDateTime, Format, FormatBorder, RowNum, Workbook, Worksheet, XlsxError,
};

use crate::layout::{Cell, Heading, Line};

/// Excel keeps 15 digits, and 32,767 characters in a cell.
const LARGEST_NUMBER: u64 = 999_999_999_999_999;
const LONGEST_TEXT: usize = 32_767;
/// Drop-downs reach as far as an import may be long.
const FEWEST_ROWS_WITH_CHOICES: RowNum = 5_000;
const WIDEST_PIXELS: u32 = 420;
const ROWS_MEASURED: RowNum = 2_000;

struct Filling {
    sheet: Worksheet,
    headings: Vec<Heading>,
    next_row: RowNum,
}

pub fn write(lines: impl Iterator<Item = Result<Line, Box<dyn Error>>>) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut sheets: Vec<Filling> = Vec::new();
    for line in lines {
        match line? {
            Line::Table { name, headings } => sheets.push(Filling::begin(&name, headings)?),
            Line::Hidden { name } => _ = sheets.push_mut(Filling::begin(&name, Vec::new())?).sheet.set_hidden(true),
            Line::Row(cells) => sheets.last_mut().ok_or("a row before any sheet")?.add(cells)?,
        }
    }
    let mut workbook = Workbook::new();
    for filling in sheets {
        workbook.push_worksheet(filling.finish()?);
    }
    Ok(workbook.save_to_buffer()?)
}

impl Filling {
    fn begin(name: &str, headings: Vec<Heading>) -> Result<Self, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(name)?;
        let bold = Format::new().set_bold().set_background_color("#EEF1F5").set_border_bottom(FormatBorder::Thin);
        for (column, heading) in (0..).zip(&headings) {
            sheet.write_string_with_format(0, column, &heading.title, &bold)?;
            if heading.keeps_text {
                sheet.set_column_format(column, &Format::new().set_num_format("@"))?;
            }
        }
        Ok(Self { sheet, next_row: (!headings.is_empty()).into(), headings })
    }

    fn add(&mut self, cells: Vec<Cell>) -> Result<(), XlsxError> {
        for (column, cell) in (0..).zip(cells) {
            self.put(column, cell)?;
        }
        self.next_row += 1;
        Ok(())
    }

    fn put(&mut self, column: ColNum, cell: Cell) -> Result<&mut Worksheet, XlsxError> {
        let (sheet, row) = (&mut self.sheet, self.next_row);
        match cell {
            Cell::Number(number @ ..=LARGEST_NUMBER) => {
                sheet.write_number_with_format(row, column, number as f64, &Format::new().set_num_format("0"))
            }
            Cell::Date(ref text) if let Ok(date) = ExcelDateTime::parse_from_str(text) => {
                let shown = if text.contains(':') { "yyyy-mm-dd hh:mm:ss" } else { "yyyy-mm-dd" };
                sheet.set_column_autofit_width(column, shown.len() as u32 * 7 + 12)?;
                sheet.write_datetime_with_format(row, column, date, &Format::new().set_num_format(shown))
            }
            other => sheet.write_string(row, column, other.into_text().chars().take(LONGEST_TEXT).collect::<String>()),
        }
    }

    fn finish(mut self) -> Result<Worksheet, XlsxError> {
        for (column, heading) in (0..).zip(&self.headings).filter(|(_, heading)| !heading.choices.is_empty()) {
            let list = DataValidation::new().allow_list_strings(&heading.choices)?.show_error_message(!heading.is_open);
            self.sheet.add_data_validation(
                1,
                column,
                FEWEST_ROWS_WITH_CHOICES.max(self.next_row - 1),
                column,
                &list,
            )?;
        }
        if let Some(last_column) = (0..).zip(&self.headings).map(|(column, _)| column).last() {
            self.sheet.set_freeze_panes(1, 0)?.autofilter(0, 0, self.next_row - 1, last_column)?;
            self.sheet.set_autofit_max_row(ROWS_MEASURED).set_autofit_max_width(WIDEST_PIXELS).autofit();
        }
        Ok(self.sheet)
    }
}
