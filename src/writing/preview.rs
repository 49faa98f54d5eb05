//! The preview of changes to many teams: what was requested, and what that comes to for each team as it is now.

use std::{collections::HashMap, sync::Arc};

use super::{
    cause::Cause,
    record::{Save, SavedField, WriteState},
};
use crate::{
    api::api_error::ApiError,
    domain::{
        changes::RequestedChange,
        config::Environment,
        list::SharedRow,
        team::{Field, Id, State, Team},
    },
};

/// A change takes three requests: read the team, write it, read it back.
pub(crate) const REQUESTS_PER_CHANGE: usize = 3;

/// What reading a team for the preview gave.
pub(crate) type CurrentTeam = Result<Arc<Team>, ApiError>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ChangeStatus {
    Due,
    AlreadySet,
    /// Only a list says so, which may be out of date. The job will read the team and see.
    SeemsSet,
    Unread,
    /// Someone else has changed the field too. It is left as it is unless the user ticks it.
    Conflict,
    /// See `RequestedChange::is_set_back`. It is not asked for unless the user ticks it.
    SetBack,
    Skipped(Cause),
}

impl ChangeStatus {
    pub(crate) fn label(&self) -> &'static str {
        match self {
            Self::Due => t!("Will change"),
            Self::AlreadySet => t!("Already set"),
            Self::SeemsSet => t!("Seems to be set"),
            Self::Unread => t!("Not read yet"),
            Self::Conflict => t!("Conflict"),
            Self::SetBack => t!("Left as it is"),
            Self::Skipped(_) => t!("Skipped"),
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
    pub(crate) is_set_back: bool,
    pub(crate) status: ChangeStatus,
}

/// Whether the user can give a field this value. Only the server sets some states.
pub(crate) fn can_be_set(field: Field, value: &str) -> bool {
    field.offered_states().is_empty() || field.offered_states().contains(&State::parse(value))
}

impl FieldChange {
    fn of(request: &RequestedChange, current: Option<CurrentTeam>, environment: &Environment) -> Self {
        let RequestedChange { mut team, field, value: after, expected, is_set_back } = request.clone();
        let before = match &current {
            Some(Ok(read)) => {
                team = Arc::new(read.row.clone());
                Some(field.read(read))
            }
            // The list spares a request, but it may be a minute old, which will not do for telling who changed a field last.
            _ if expected.is_none() => field.read_listed(&team),
            _ => None,
        };
        let status = match (&before, current) {
            (_, Some(Err(error))) => ChangeStatus::Skipped(error.into()),
            (None, _) => ChangeStatus::Unread,
            (Some(before), None) if *before == after => ChangeStatus::SeemsSet,
            (Some(before), _) if *before == after => ChangeStatus::AlreadySet,
            _ if field == Field::Slug => ChangeStatus::Skipped(Cause::SlugIsFixed),
            _ if !field.is_offered_in(environment) => ChangeStatus::Skipped(Cause::NotOffered),
            _ if !can_be_set(field, &after) => ChangeStatus::Skipped(Cause::OnlyServerSets),
            _ if is_set_back => ChangeStatus::SetBack,
            _ if expected.is_some() && expected != before => ChangeStatus::Conflict,
            _ => ChangeStatus::Due,
        };
        Self { team, field, before, after, expected, is_set_back, status }
    }

    /// Whether someone else has changed the field too, overruled or not.
    pub(crate) fn is_contested(&self) -> bool {
        let is_due_or_conflict = matches!(self.status, ChangeStatus::Conflict | ChangeStatus::Due);
        is_due_or_conflict && !self.is_set_back && self.expected.is_some() && self.expected != self.before
    }

    /// Whether it is written only if the user ticks it.
    pub(crate) fn needs_a_tick(&self) -> bool {
        self.is_contested() || (self.is_set_back && matches!(self.status, ChangeStatus::SetBack | ChangeStatus::Due))
    }

    /// Its place in the plan. `None` for what the user has not asked for.
    fn planned(&self) -> Option<SavedField> {
        let state = match &self.status {
            ChangeStatus::Due | ChangeStatus::SeemsSet => WriteState::Planned,
            _ if self.is_set_back => return None,
            ChangeStatus::AlreadySet => WriteState::Skipped(Cause::AlreadySet),
            ChangeStatus::Conflict => WriteState::Skipped(Cause::conflict(self.field, self.before.as_deref()?)),
            ChangeStatus::Skipped(cause) => WriteState::Skipped(cause.clone()),
            ChangeStatus::Unread | ChangeStatus::SetBack => return None,
        };
        Some(SavedField { state, ..SavedField::new(self.field, self.before.clone(), self.after.clone()) })
    }
}

/// The conflicts and set-backs that the user has ticked. Each tick holds only for the value that the user saw.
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
}

/// Every requested change. Those of one team are next to each other.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct ChangeSet {
    pub(crate) changes: Vec<FieldChange>,
}

/// A preview that has nothing unread and something to write. Only this can become a job.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ReadyChanges(Arc<ChangeSet>);

impl ChangeSet {
    pub(crate) fn new(
        requested: &[RequestedChange],
        current: impl Fn(&Id) -> Option<CurrentTeam>,
        overruled: &Overrulings,
        environment: &Environment,
    ) -> Self {
        let mut changes = Vec::with_capacity(requested.len());
        for request in requested {
            let mut change = FieldChange::of(request, current(&request.team.id), environment);
            if matches!(change.status, ChangeStatus::Conflict | ChangeStatus::SetBack) && overruled.has(&change) {
                change.status = ChangeStatus::Due;
            }
            changes.push(change);
        }
        Self { changes }
    }

    pub(crate) fn by_team(&self) -> impl Iterator<Item = &[FieldChange]> {
        self.changes.chunk_by(|a, b| a.team.id == b.team.id)
    }

    /// The teams that have a change with this status.
    pub(crate) fn teams_with(&self, status: &ChangeStatus) -> Vec<SharedRow> {
        let found = self.by_team().filter_map(|changes| changes.iter().find(|change| change.status == *status));
        found.map(|change| change.team.clone()).collect()
    }

    pub(crate) fn ready(self: &Arc<Self>) -> Option<ReadyChanges> {
        let has = |status: ChangeStatus| self.changes.iter().any(|change| change.status == status);
        (has(ChangeStatus::Due) && !has(ChangeStatus::Unread)).then(|| ReadyChanges(self.clone()))
    }
}

impl ReadyChanges {
    pub(crate) fn set(&self) -> &Arc<ChangeSet> {
        &self.0
    }

    /// One save for each team, with every field that was asked for.
    pub(super) fn saves(&self) -> impl Iterator<Item = Save> {
        self.0.by_team().filter_map(|changes| {
            let fields: Vec<SavedField> = changes.iter().filter_map(FieldChange::planned).collect();
            if fields.is_empty() { None } else { Some(Save::new(&changes.first()?.team, fields)) }
        })
    }
}
