//! What the user asks of one field of one team.

use crate::domain::{list::SharedRow, team::Field};

/// Values are in the form that `Field::read` gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RequestedChange {
    pub(crate) team: SharedRow,
    pub(crate) field: Field,
    pub(crate) value: String,
    /// The value that the field must still have, such as the one that an undo takes back. Any other is a conflict.
    pub(crate) expected: Option<String>,
    /// The cell is as it was exported, and its workbook has changed the field since. Either the user has set it back,
    /// or this is another copy of the export, in which nobody has touched it.
    pub(crate) is_set_back: bool,
}

impl RequestedChange {
    pub(crate) fn new(team: &SharedRow, field: Field, value: String) -> Self {
        Self { team: team.clone(), field, value, expected: None, is_set_back: false }
    }
}
