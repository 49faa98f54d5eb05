//! One write to one team, as it is stored. It never has a token or a connection string.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::{
    domain::{
        list::SharedRow,
        progress::Step,
        team::{Field, Id, Slug, TeamRow},
    },
    text,
};

const KEPT_DAYS: u64 = 90;
const MOST_RECORDS: usize = 20_000;
const DAY_MS: u64 = 86_400_000;

/// What the user did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ActionKind {
    Create,
    Delete,
    Enable,
    Disable,
    Import,
    Update,
    Undo,
    Check,
    #[default]
    #[serde(other)]
    Edit,
}

impl ActionKind {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Edit => t!("Change"),
            Self::Create => t!("Creation"),
            Self::Delete => t!("Deletion"),
            Self::Enable => t!("Enabling"),
            Self::Disable => t!("Disabling"),
            Self::Import => t!("Import"),
            Self::Update => t!("Update from a file"),
            Self::Check => t!("Server check"),
            Self::Undo => t!("Reversal"),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum WriteOutcome {
    Done,
    /// Nothing was sent.
    Skipped,
    Failed,
    /// No answer is known. Every record starts like this, so that a tab that closes leaves no gap.
    #[default]
    #[serde(other)]
    Unknown,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct RecordedField {
    /// `Field::key`.
    pub(crate) field: String,
    /// None for a new team.
    pub(crate) before: Option<String>,
    /// None for a deleted one.
    pub(crate) after: Option<String>,
    /// The server answered well, but the team does not show the value.
    pub(crate) not_taken: bool,
}

impl RecordedField {
    /// Of a connection string this keeps only that it changed, and not even its fingerprint.
    pub(crate) fn new(field: Field, before: Option<String>, after: Option<String>) -> Self {
        let kept =
            |value: Option<String>| value.map(|value| if field == Field::Connection { String::new() } else { value });
        Self { field: field.key().into(), before: kept(before), after: kept(after), not_taken: false }
    }

    /// The field's name, and its values in words.
    pub(crate) fn words(&self) -> (String, Option<String>, Option<String>) {
        match Field::from_key(&self.field) {
            Some(Field::Connection) => (Field::Connection.label().into(), None, Some(t!("A new one").into())),
            Some(field) => {
                let words = |value: &Option<String>| value.as_ref().map(|value| field.words(value));
                (field.label().into(), words(&self.before), words(&self.after))
            }
            None => (self.field.clone(), self.before.clone(), self.after.clone()),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct WriteRecord {
    /// Shared by the writes of one action. It starts with the time.
    pub(crate) entry: String,
    /// The write's place in its action.
    pub(crate) item: usize,
    #[serde(rename = "occasion")]
    pub(crate) kind: ActionKind,
    /// Empty for a create that has not been answered.
    pub(crate) team_id: String,
    pub(crate) slug: String,
    pub(crate) name: String,
    pub(crate) fields: Vec<RecordedField>,
    #[serde(rename = "ending")]
    pub(crate) outcome: WriteOutcome,
    pub(crate) reason: String,
}

/// A name for an action that sorts by time, and that no other tab can pick.
pub(crate) fn entry_name(now_ms: u64, random: &str) -> String {
    format!("{now_ms:014}-{random}")
}

pub(crate) fn time_of(entry: &str) -> u64 {
    entry.split('-').next().and_then(|ms| ms.parse().ok()).unwrap_or(0)
}

pub(crate) fn is_too_old(entry: &str, now_ms: u64) -> bool {
    now_ms.saturating_sub(time_of(entry)) > KEPT_DAYS * DAY_MS
}

pub(crate) fn limits() -> String {
    t!("It keeps {days} days, and at most {n} writes.", days = text::number(KEPT_DAYS), n = text::count(MOST_RECORDS))
}

/// Picks from sorted keys the entries that are too old, or too many for their owner, and gives their key prefixes. An
/// entry is always removed whole.
pub(crate) fn surplus(keys: &[String], now_ms: u64) -> Vec<String> {
    let parts: Vec<(&str, &str)> = keys.iter().filter_map(|key| key.rsplit_once('\n')?.0.rsplit_once('\n')).collect();
    let mut surplus = Vec::new();
    for owned in parts.chunk_by(|a, b| a.0 == b.0) {
        let mut kept = 0;
        for records in owned.chunk_by(|a, b| a == b).rev() {
            let is_latest = kept == 0;
            kept += records.len();
            let is_due = |(_, entry): &&(&str, &str)| (kept > MOST_RECORDS && !is_latest) || is_too_old(entry, now_ms);
            surplus.extend(records.first().filter(is_due).map(|(owner, entry)| format!("{owner}\n{entry}\n")));
        }
    }
    surplus
}

impl WriteRecord {
    pub(crate) fn key(&self, owner: &str) -> String {
        format!("{owner}\n{}\n{:06}", self.entry, self.item)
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

    pub(crate) fn team(&self) -> Option<SharedRow> {
        Some(Arc::new(TeamRow::named(Id::from_server(&self.team_id)?, Slug::existing(&self.slug)?, self.name.clone())))
    }

    pub(crate) fn step(&self) -> Step {
        match self.outcome {
            WriteOutcome::Done => Step::Done(t!("Succeeded").into()),
            WriteOutcome::Skipped => Step::Skipped(t!("Skipped").into()),
            WriteOutcome::Failed => Step::Failed(self.reason.clone()),
            WriteOutcome::Unknown => Step::Unknown(self.reason.clone()),
        }
    }
}
