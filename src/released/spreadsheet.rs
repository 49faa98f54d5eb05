//! The spreadsheet modules at their released paths.

#[deprecated = "kept for programs written against an earlier release"]
pub mod export {
    pub use crate::domain::spreadsheet::write::csv::CsvSheet as Sheet;
}

#[deprecated = "kept for programs written against an earlier release"]
pub mod reports {
    use crate::{
        domain::{
            config::StorageUnit,
            date::Date,
            list::{People, SharedRow},
            overview::Overview,
            spreadsheet::write::{contents, table::ExportTable},
            team::{Setting, TeamRow},
        },
        released::spreadsheet::export::Sheet,
    };

    impl ExportTable {
        fn write_to(&self, sheet: &mut Sheet) {
            self.text_rows().for_each(|row| sheet.owned_row(&row));
        }
    }

    pub fn teams(sheet: &mut Sheet, rows: &[SharedRow], people: &People) {
        contents::teams(rows.into(), people.clone()).write_to(sheet);
    }

    pub fn settings(sheet: &mut Sheet, team: &TeamRow, settings: &[Setting], today: Date) {
        contents::settings(Some(team.clone().into()), settings.into(), today).write_to(sheet);
    }

    pub fn overview(sheet: &mut Sheet, overview: &Overview, setting_name: &str, today: Date) {
        contents::overview(overview.live(), setting_name.into(), today).write_to(sheet);
    }

    /// Every column that the import reads, with one example row.
    pub fn template(sheet: &mut Sheet, unit: StorageUnit) {
        contents::template(unit).write_to(sheet);
    }
}

#[deprecated = "kept for programs written against an earlier release"]
pub mod import {
    pub use crate::domain::spreadsheet::read::{
        new_teams::{Import, MAX_BYTES, Row, check_size, duplicate_of},
        rows::MAX_ROWS,
    };

    use crate::domain::{
        config::StorageUnit,
        spreadsheet::read::{layout::SheetLocation, new_teams::from_source, options::ReadOptions, source::Source},
    };

    pub fn fault(column: &str, reason: &str) -> String {
        SheetLocation::default().fault(column, 0, reason)
    }

    /// Reads a CSV file or a workbook.
    pub fn read(bytes: &[u8], unit: StorageUnit) -> Result<Import, String> {
        check_size(bytes.len())?;
        Ok(from_source(&Source::read(bytes, "")?, &ReadOptions::default(), unit)?.0)
    }
}
