//! The three-way merge of a save: what the user saw, what they want, and what the server has now.

use crate::domain::team::{Field, Team, Value};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub field: Field,
    /// The value that the user saw. `None` for a command such as "disable", which holds whatever was there.
    pub base: Option<String>,
    pub value: Value,
}

impl Change {
    pub fn is_in(&self, team: &Team) -> bool {
        self.field.read(team) == self.value.comparable()
    }
}

/// A field that a colleague has set to something else in the meantime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub field: Field,
    pub mine: String,
    pub theirs: String,
}

/// The changes that `current` still lacks, or the conflicts that the user has to settle first.
pub fn merge(changes: &[Change], current: &Team) -> Result<Vec<Change>, Vec<Conflict>> {
    let (mut due, mut conflicts) = (Vec::new(), Vec::new());
    for change in changes.iter().filter(|change| !change.is_in(current)) {
        let theirs = change.field.read(current);
        if change.base.as_ref().is_none_or(|base| *base == theirs) {
            due.push(change.clone());
        } else {
            conflicts.push(Conflict { field: change.field, mine: change.value.comparable(), theirs });
        }
    }
    if conflicts.is_empty() { Ok(due) } else { Err(conflicts) }
}

/// The fields whose change a read-back does not show.
pub fn not_taken(changes: &[Change], read_back: &Team) -> Vec<Field> {
    changes.iter().filter(|change| !change.is_in(read_back)).map(|change| change.field).collect()
}
