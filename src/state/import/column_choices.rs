//! The columns that the user has assigned by hand, remembered for files with the same headers.

use serde::{Deserialize, Serialize};

use crate::{
    browser::slots::{Kind, Slot},
    domain::spreadsheet::read::columns::{Assignment, ColumnUse, Mode},
};

const MOST_REMEMBERED: usize = 50;

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct Stored {
    /// The latest first.
    choices: Vec<Choice>,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct Choice {
    /// `TopRow::key`.
    headers: String,
    /// Each column's position, and its `ColumnUse::key`.
    uses: Vec<(usize, String)>,
}

pub(super) fn recall(headers: &str, mode: Mode) -> Option<Assignment> {
    let stored: Stored = Slot::new(Kind::ColumnChoices).load();
    let choice = stored.choices.into_iter().find(|choice| choice.headers == headers)?;
    Some(choice.uses.iter().filter_map(|(position, key)| Some((*position, ColumnUse::from_key(key, mode)?))).collect())
}

/// With `None`, what was remembered is forgotten.
pub(super) fn remember(headers: &str, assignment: Option<&Assignment>) {
    let slot = Slot::new(Kind::ColumnChoices);
    let mut stored: Stored = slot.load();
    stored.choices.retain(|choice| choice.headers != headers);
    if let Some(assignment) = assignment {
        let uses = assignment.iter().map(|(position, used)| (*position, used.key().into())).collect();
        stored.choices.insert(0, Choice { headers: headers.into(), uses });
        stored.choices.truncate(MOST_REMEMBERED);
    }
    slot.save(&stored);
}
