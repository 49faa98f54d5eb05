//! What an exported workbook has changed so far. Applying it again starts from there, and not from the export.

use std::collections::HashMap;

use crate::domain::team::{Field, Id};

/// By the team's id in lower case, and the field's key.
#[derive(Default)]
pub(crate) struct AppliedCells(HashMap<(String, &'static str), Vec<String>>);

impl AppliedCells {
    pub(crate) fn set(&mut self, team: &Id, field: Field, values: Vec<String>) {
        self.0.insert((team.as_str().to_ascii_lowercase(), field.key()), values);
    }

    /// The values that the workbook may have left the team's field at, latest first. None if it has not changed that.
    pub(crate) fn values(&self, team: &Id, field: Field) -> &[String] {
        self.0.get(&(team.as_str().to_ascii_lowercase(), field.key())).map_or(&[], Vec::as_slice)
    }
}
