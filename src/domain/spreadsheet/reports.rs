//! The exports as CSV, all at once.

use super::{export::Sheet, exports};
use crate::domain::{
    date::Date,
    environment::StorageUnit,
    list::{People, SharedRow},
    overview::Overview,
    team::{Setting, TeamRow},
};

pub fn teams(sheet: &mut Sheet, rows: &[SharedRow], people: &People) {
    exports::teams(rows.into(), people.clone()).write_to(sheet);
}

pub fn settings(sheet: &mut Sheet, team: &TeamRow, settings: &[Setting], today: Date) {
    exports::settings(Some(team.clone().into()), settings.into(), today).write_to(sheet);
}

pub fn overview(sheet: &mut Sheet, overview: &Overview, setting_name: &str, today: Date) {
    exports::overview(overview.clone(), setting_name.into(), today).write_to(sheet);
}

/// Every column that the import reads, with one example row.
pub fn template(sheet: &mut Sheet, unit: StorageUnit) {
    exports::template(unit).write_to(sheet);
}
