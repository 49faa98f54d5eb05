//! A set of changes to many teams: what was requested, and what that comes to for each team as it is now.

use std::{collections::HashMap, sync::Arc};

use crate::domain::{
    list::SharedRow,
    team::{Field, Id, State, Team},
};

/// A change takes three requests: read the team, write it, read it back.
pub(crate) const REQUESTS_PER_CHANGE: usize = 3;

/// One field of one team that is to get a value. Values are in the form that `Field::read` gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RequestedChange {
    pub(crate) team: SharedRow,
    pub(crate) field: Field,
    pub(crate) value: String,
    /// The value that the field must still have, such as the one that an undo takes back. Any other is a conflict.
    pub(crate) expected: Option<String>,
}

/// What reading a team for the preview gave.
pub(crate) type CurrentTeam = Result<Arc<Team>, String>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ChangeStatus {
    Due,
    /// The team has the requested value already.
    AlreadySet,
    Unread,
    /// Someone else has changed the field too. The text says to what.
    Conflict(String),
    /// The field cannot be changed. The text says why.
    Skipped(String),
}

impl ChangeStatus {
    /// Why the field is left alone.
    pub(crate) fn reason(&self) -> Option<&str> {
        match self {
            Self::Conflict(reason) | Self::Skipped(reason) => Some(reason),
            Self::Due | Self::AlreadySet | Self::Unread => None,
        }
    }
}

/// A requested change, with the value that it would replace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FieldChange {
    pub(crate) team: SharedRow,
    pub(crate) field: Field,
    /// `None` while the team has not been read.
    pub(crate) before: Option<String>,
    pub(crate) after: String,
    /// See `RequestedChange`.
    pub(crate) expected: Option<String>,
    pub(crate) status: ChangeStatus,
}

impl RequestedChange {
    pub(crate) fn judge(&self, current: Option<&CurrentTeam>) -> FieldChange {
        let read = current.and_then(|current| current.as_ref().ok());
        // The list spares a request, but it may be a minute old, which will not do for telling who changed a field last.
        let listed = || self.field.read_listed(&self.team).filter(|_| self.expected.is_none());
        let before = read.map(|team| self.field.read(team)).or_else(listed);
        let is_offered =
            self.field.offered_states().is_empty() || self.field.offered_states().contains(&State::parse(&self.value));
        let status = match (&before, current) {
            (_, Some(Err(reason))) => ChangeStatus::Skipped(reason.clone()),
            (None, _) => ChangeStatus::Unread,
            // A list may be out of date, so only the team itself can say that there is nothing to do.
            (Some(before), None) if *before == self.value => ChangeStatus::Unread,
            (Some(before), _) if *before == self.value => ChangeStatus::AlreadySet,

            _ if self.field == Field::Slug => ChangeStatus::Skipped(t!("A slug cannot be changed.").into()),
            _ if !is_offered => ChangeStatus::Skipped(t!("Only the server can set this value.").into()),
            (Some(before), _) if self.expected.as_ref().is_some_and(|expected| expected != before) => {
                ChangeStatus::Conflict(changed_meanwhile(self.field, before))
            }
            _ => ChangeStatus::Due,
        };
        let team = read.map_or_else(|| self.team.clone(), |team| Arc::new(team.row.clone()));
        FieldChange {
            team,
            field: self.field,
            before,
            after: self.value.clone(),
            expected: self.expected.clone(),
            status,
        }
    }
}

impl FieldChange {
    /// Whether someone else has changed the field too, overruled or not.
    pub(crate) fn is_contested(&self) -> bool {
        matches!(self.status, ChangeStatus::Conflict(_) | ChangeStatus::Due)
            && self.expected.is_some()
            && self.expected != self.before
    }
}

/// The conflicts that the user has decided against a colleague. Each holds only for the value that the user saw.
#[derive(Clone, Default)]
pub(crate) struct Overrulings(HashMap<(Id, &'static str), Option<String>>);

impl Overrulings {
    pub(crate) fn set(&mut self, change: &FieldChange, is_overruled: bool) {
        let key = (change.team.id.clone(), change.field.key());
        if is_overruled {
            self.0.insert(key, change.before.clone());
        } else {
            self.0.remove(&key);
        }
    }

    pub(crate) fn has(&self, change: &FieldChange) -> bool {
        self.0.get(&(change.team.id.clone(), change.field.key())) == Some(&change.before)
    }

    pub(crate) fn apply_to(&self, change: &mut FieldChange) {
        if matches!(change.status, ChangeStatus::Conflict(_)) && self.has(change) {
            change.status = ChangeStatus::Due;
        }
    }
}

pub(crate) fn changed_meanwhile(field: Field, theirs: &str) -> String {
    t!("{field} has since been changed to {value}.", field = field.label(), value = field.words(theirs))
}

/// The preview of many changes. Those of one team are next to each other.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ChangeSet {
    /// The changes, without those whose value is already set.
    pub(crate) changes: Vec<FieldChange>,
    /// How many teams have all their values already.
    pub(crate) already_set_teams: usize,
}

impl ChangeSet {
    pub(crate) fn new(mut changes: Vec<FieldChange>) -> Self {
        let by_team = changes.chunk_by(|a, b| a.team.id == b.team.id);
        let already_set_teams =
            by_team.filter(|team| team.iter().all(|change| change.status == ChangeStatus::AlreadySet)).count();
        changes.retain(|change| change.status != ChangeStatus::AlreadySet);
        Self { changes, already_set_teams }
    }

    /// For each team that is to be written, the positions of its changes.
    pub(crate) fn due_by_team(&self) -> Vec<Vec<usize>> {
        let due: Vec<(usize, &FieldChange)> =
            self.changes.iter().enumerate().filter(|(_, change)| change.status == ChangeStatus::Due).collect();
        let by_team = due.chunk_by(|(_, a), (_, b)| a.team.id == b.team.id);
        by_team.map(|team| team.iter().map(|(position, _)| *position).collect()).collect()
    }
}
