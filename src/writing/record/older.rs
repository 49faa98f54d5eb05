//! Reads the records of versions 1 and 2, which had one shape for all kinds of write and their reason as a sentence.

use std::sync::Arc;

use serde::Deserialize;

use super::{
    action::{ActionKind, UserAction, WriteOrigin},
    lost::Lost,
    state::{Doubt, WriteState},
    write::{Create, Delete, Save, SavedField, SlugRule, Write},
    write_record::WriteRecord,
};
use crate::{
    domain::{
        list::SharedRow,
        team::{Field, Id, Slug, TeamRow},
    },
    writing::{cause::Cause, history::keys},
};

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct OlderRecord {
    entry: String,
    item: usize,
    /// 0 outside a job, in version 1, and where a job was discarded while this write was in doubt.
    total: usize,
    occasion: ActionKind,
    team_id: String,
    slug: String,
    name: String,
    fields: Vec<OlderField>,
    ending: String,
    reason: String,
    tried_at: Option<u64>,
    slug_rule: SlugRule,
    other_teams: Vec<String>,
    line: usize,
    written_name: Option<String>,
    workbook: Option<String>,
    is_unreadable: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct OlderField {
    field: Field,
    before: Option<String>,
    after: Option<String>,
    /// Version 1 has `not_taken` in its place.
    outcome: Option<String>,
    #[serde(default)]
    not_taken: bool,
}

impl OlderField {
    fn is_ignored(&self) -> bool {
        self.not_taken || self.outcome.as_deref() == Some("ignored")
    }
}

impl OlderRecord {
    pub(super) fn into_record(self) -> Option<WriteRecord> {
        if self.entry.is_empty() || self.ending.is_empty() {
            return None;
        }
        let write = match self.fields.first() {
            Some(first) if first.before.is_none() => Write::Create(self.create(first)?),
            Some(first) if first.after.is_none() => Write::Delete(self.delete(first)?),
            _ => Write::Save(self.save()?),
        };
        let sent_at = self.tried_at.unwrap_or(keys::time_of(&self.entry));
        Some(WriteRecord {
            action: UserAction { workbook: self.workbook, ..UserAction::new(self.occasion, self.entry) },
            item: self.item,
            origin: if self.total == 0 { WriteOrigin::Form } else { WriteOrigin::Job { total: self.total } },
            write,
            note: None,
            sent_at: (sent_at > 0).then_some(sent_at),
            is_ended: false,
        })
    }

    fn cause(&self) -> Cause {
        if self.reason.is_empty() { Cause::Unanswered } else { Cause::Words(self.reason.clone()) }
    }

    fn state_of(&self, field: &OlderField) -> WriteState {
        match (field.outcome.as_deref(), self.ending.as_str()) {
            _ if field.is_ignored() => WriteState::Refused(Cause::Ignored(field.field)),
            (Some("taken"), _) | (None, "done") => WriteState::Done,
            (Some("already-set"), _) => WriteState::Skipped(Cause::AlreadySet),
            (Some("in-doubt"), "failed") => WriteState::InDoubt(Doubt::GivenUp(self.cause())),
            (Some("in-doubt"), _) | (None, "unknown") => WriteState::InDoubt(Doubt::Open(self.cause())),
            (Some("cannot-be-told"), _) => WriteState::InDoubt(Doubt::ForGood(self.cause())),
            (_, "skipped") => WriteState::Skipped(self.cause()),
            (_, "failed") => WriteState::Refused(self.cause()),
            _ => WriteState::Planned,
        }
    }

    fn team(&self) -> Option<SharedRow> {
        Some(Arc::new(TeamRow::named(Id::from_server(&self.team_id)?, Slug::existing(&self.slug)?, self.name.clone())))
    }

    fn create(&self, first: &OlderField) -> Option<Create> {
        let owner = self.fields.iter().find(|field| field.field == Field::Owner)?;
        let details = self.fields.iter().filter(|field| field.field != Field::Owner);
        let state = match (&first.outcome, self.ending.as_str()) {
            (_, "done") => WriteState::Done,
            // Version 1 does not name the teams that existed before, so a look could take one of them for the new one.
            (None, "unknown") => WriteState::InDoubt(Doubt::ForGood(self.cause())),
            _ => self.state_of(first),
        };
        Some(Create {
            name: self.name.clone(),
            owner: Id::from_server(owner.after.as_deref()?)?,
            details: details.map(|field| (field.field, field.after.clone().unwrap_or_default())).collect(),
            slug: Slug::existing(&self.slug),
            slug_rule: self.slug_rule,
            written_name: self.written_name.clone(),
            line: (self.line > 0).then_some(self.line),
            other_teams: self.other_teams.iter().filter_map(|id| Id::from_server(id)).collect(),
            made: self.team(),
            not_taken: self.fields.iter().filter(|field| field.is_ignored()).map(|field| field.field).collect(),
            state,
        })
    }

    fn save(&self) -> Option<Save> {
        let saved = |field: &OlderField| SavedField {
            state: self.state_of(field),
            ..SavedField::new(field.field, field.before.clone(), field.after.clone().unwrap_or_default())
        };
        let mut fields: Vec<SavedField> = self.fields.iter().map(saved).collect();
        if fields.is_empty() {
            // A team that could not be read has no fields. Its reason goes with one that is never shown.
            let state = WriteState::Skipped(self.cause());
            fields.push(SavedField { state, ..SavedField::new(Field::Reason, None, String::new()) });
        }
        Some(Save { team: self.team()?, fields, has_lost_rights: false })
    }

    fn delete(&self, first: &OlderField) -> Option<Delete> {
        Some(Delete {
            lost: Lost::default(),
            team: self.team()?,
            last_values: self.fields.iter().filter_map(|field| Some((field.field, field.before.clone()?))).collect(),
            is_unreadable: self.is_unreadable,
            state: self.state_of(first),
        })
    }
}
