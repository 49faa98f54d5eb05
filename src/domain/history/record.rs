//! One write to one team, as it is planned, tried and stored. It never has a token or a connection string.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{
    action::ActionKind,
    keys,
    recorded_field::{FieldOutcome, RecordedField},
};
use crate::domain::{
    list::SharedRow,
    progress::Step,
    team::{Field, Id, Slug, TeamRow},
};

const VERSION: u32 = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum WriteOutcome {
    /// A job has yet to do it.
    #[default]
    Planned,
    /// A read has shown the effect, or the answer to a create was the team.
    Done,
    /// There was nothing to do, or it was left alone.
    Skipped,
    Failed,
    /// It is being sent, or is in doubt. A record is stored like this before its request leaves.
    #[serde(other)]
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WriteKind {
    Create,
    Save,
    Delete,
}

/// Where a new team's slug comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum SlugRule {
    /// The user gave it.
    Given,
    /// The import makes it from the name, and adds a mark of the owner if that is taken.
    FromName,
    /// The import adds that mark at once, because another row has the same name.
    FromNameAndOwner,
    #[default]
    #[serde(other)]
    ServersChoice,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct WriteRecord {
    /// The stored format. Version 1 did not state it.
    pub(crate) version: u32,
    /// Shared by the writes of one action. It starts with the time.
    pub(crate) entry: String,
    /// The write's place in its action.
    pub(crate) item: usize,
    /// How many items its job has planned; 0 for a write that is no part of a job.
    pub(crate) total: usize,
    #[serde(rename = "occasion")]
    pub(crate) kind: ActionKind,
    /// Empty for a team that is not known to have been created.
    pub(crate) team_id: String,
    pub(crate) slug: String,
    pub(crate) name: String,
    pub(crate) fields: Vec<RecordedField>,
    #[serde(rename = "ending")]
    pub(crate) outcome: WriteOutcome,
    pub(crate) reason: String,
    /// When the latest try began.
    pub(crate) tried_at: u64,
    pub(crate) slug_rule: SlugRule,
    /// For a create, the ids of teams that look like the new one and are not it.
    pub(crate) other_teams: Vec<String>,
    /// For an import, the row's line in its file.
    pub(crate) line: usize,
    /// For an import, `TeamToCreate::written_name`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) written_name: Option<String>,
    /// For an update from an exported workbook, which one that is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) workbook: Option<String>,
    /// For a delete: the user's token could not read the team, so its absence proves nothing.
    pub(crate) is_unreadable: bool,
}

impl WriteRecord {
    pub(crate) fn new(kind: ActionKind, entry: &str, item: usize) -> Self {
        Self { version: VERSION, kind, entry: entry.into(), item, ..Self::default() }
    }

    /// Reads a stored record of any version.
    pub(crate) fn from_json(json: &str) -> Option<Self> {
        serde_json::from_str(json).ok().map(Self::migrated)
    }

    /// Gives each field of a version 1 record the outcome that the whole had.
    #[must_use]
    pub(crate) fn migrated(mut self) -> Self {
        if self.version >= VERSION {
            return self;
        }
        let outcome = match self.outcome {
            WriteOutcome::Done => FieldOutcome::Taken,
            // It does not name the teams that existed before, so a look could take one of them for the new one.
            WriteOutcome::Unknown if self.write_kind() == WriteKind::Create => FieldOutcome::CannotBeTold,
            WriteOutcome::Unknown => FieldOutcome::InDoubt,
            WriteOutcome::Planned | WriteOutcome::Skipped | WriteOutcome::Failed => FieldOutcome::NoEffect,
        };
        for field in &mut self.fields {
            field.outcome = if field.not_taken { FieldOutcome::Ignored } else { outcome };
            field.not_taken = false;
        }
        Self { version: VERSION, tried_at: keys::time_of(&self.entry), ..self }
    }

    #[must_use]
    pub(crate) fn about(self, team: &TeamRow) -> Self {
        Self { team_id: team.key(), slug: team.slug.as_str().into(), name: team.title().into(), ..self }
    }

    pub(crate) fn is_about(&self, team: &TeamRow) -> bool {
        match Id::from_server(&self.team_id) {
            Some(id) => id.is_same(&team.id),
            None => self.slug == team.slug.as_str(),
        }
    }

    pub(crate) fn is_same_write(&self, other: &Self) -> bool {
        self.item == other.item && self.entry == other.entry
    }

    pub(crate) fn team(&self) -> Option<SharedRow> {
        Some(Arc::new(TeamRow::named(Id::from_server(&self.team_id)?, Slug::existing(&self.slug)?, self.name.clone())))
    }

    pub(crate) fn write_kind(&self) -> WriteKind {
        match self.fields.first() {
            Some(RecordedField { before: None, .. }) => WriteKind::Create,
            Some(RecordedField { after: None, .. }) => WriteKind::Delete,
            _ => WriteKind::Save,
        }
    }

    pub(crate) fn has(&self, outcome: FieldOutcome) -> bool {
        self.fields.iter().any(|field| field.outcome == outcome)
    }

    /// Whether a later read can still tell more about it.
    pub(crate) fn is_in_doubt(&self) -> bool {
        self.has(FieldOutcome::InDoubt)
    }

    /// Whether continuing its job would take it up.
    pub(crate) fn is_left_to_do(&self) -> bool {
        !matches!(self.outcome, WriteOutcome::Done | WriteOutcome::Skipped)
    }

    pub(crate) fn field_mut(&mut self, field: Field) -> Option<&mut RecordedField> {
        self.fields.iter_mut().find(|recorded| recorded.field == field.key())
    }

    /// For a create or a delete, whose fields all share one outcome.
    pub(crate) fn set_all(&mut self, outcome: FieldOutcome) {
        for field in &mut self.fields {
            field.outcome = outcome;
        }
    }

    pub(crate) fn end(&mut self, outcome: WriteOutcome, reason: impl Into<String>) {
        (self.outcome, self.reason) = (outcome, reason.into());
    }

    /// Keeps what another tab has seen of a write that this one is still in doubt about.
    #[must_use]
    pub(crate) fn knowing(mut self, stored: &Self) -> Self {
        if self.is_in_doubt() && stored.outcome == WriteOutcome::Done {
            return stored.clone();
        }
        for field in self.fields.iter_mut().filter(|field| field.outcome == FieldOutcome::InDoubt) {
            let is_seen = |seen: &RecordedField| seen.field == field.field && seen.outcome == FieldOutcome::Taken;
            if stored.fields.iter().any(is_seen) {
                field.outcome = FieldOutcome::Taken;
            }
        }
        self
    }

    /// The write as a line of the history.
    pub(crate) fn step(&self) -> Step {
        match self.outcome {
            WriteOutcome::Planned => Step::Waiting,
            WriteOutcome::Done => Step::Done(t!("Succeeded").into()),
            WriteOutcome::Skipped => Step::Skipped(t!("Skipped").into()),
            WriteOutcome::Failed => Step::Failed(self.reason.clone()),
            WriteOutcome::Unknown => Step::Unknown(self.reason.clone()),
        }
    }

    /// The write as an item of a running job.
    pub(crate) fn job_step(&self) -> Step {
        match (self.outcome, self.write_kind()) {
            (WriteOutcome::Done, _) if !self.reason.is_empty() => Step::Done(self.reason.clone()),
            (WriteOutcome::Done, WriteKind::Create) => Step::Done(t!("Created").into()),
            (WriteOutcome::Done, WriteKind::Save) => Step::Done(t!("Changed").into()),
            (WriteOutcome::Done, WriteKind::Delete) => Step::Done(t!("Deleted").into()),
            (WriteOutcome::Skipped, _) => Step::Skipped(self.reason.clone()),
            _ => self.step(),
        }
    }
}
