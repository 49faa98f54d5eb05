//! A record as it is stored, in version 3.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{
    action::{ActionKind, UserAction, WriteOrigin},
    lost::Lost,
    older::OlderRecord,
    state::WriteState,
    write::{Create, Delete, Save, SavedField, SlugRule, Write},
    write_record::WriteRecord,
};
use crate::domain::{
    list::SharedRow,
    note::Note,
    team::{Field, Id, Slug, TeamRow},
};

const VERSION: u32 = 3;

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct StoredRecord {
    version: u32,
    entry: String,
    action: ActionKind,
    workbook: Option<String>,
    undoes: Option<String>,
    item: usize,
    /// Only a job has one.
    total: Option<usize>,
    write: StoredWrite,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<Note>,
    sent_at: Option<u64>,
    is_ended: bool,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
enum StoredWrite {
    Create {
        name: String,
        owner: String,
        details: Vec<(Field, String)>,
        slug: Option<String>,
        slug_rule: SlugRule,
        written_name: Option<String>,
        line: Option<usize>,
        other_teams: Vec<String>,
        made: Option<StoredTeam>,
        not_taken: Vec<Field>,
        state: WriteState,
    },
    Save {
        team: StoredTeam,
        /// Field, value before, value after and state.
        fields: Vec<(Field, Option<String>, String, WriteState)>,
        has_lost_rights: bool,
    },
    Delete {
        team: StoredTeam,
        last_values: Vec<(Field, String)>,
        #[serde(default)]
        lost: Lost,
        is_unreadable: bool,
        state: WriteState,
    },
}

#[derive(Deserialize, Serialize)]
struct StoredTeam {
    id: String,
    slug: String,
    name: String,
}

impl StoredTeam {
    fn of(team: SharedRow) -> Self {
        Self { id: team.key(), slug: team.slug.as_str().into(), name: team.name.clone() }
    }

    fn into_row(self) -> Option<SharedRow> {
        Some(Arc::new(TeamRow::named(Id::from_server(&self.id)?, Slug::existing(&self.slug)?, self.name)))
    }
}

impl StoredWrite {
    fn of(write: Write) -> Self {
        match write {
            Write::Create(create) => Self::Create {
                name: create.name,
                owner: create.owner.as_str().into(),
                details: create.details,
                slug: create.slug.map(|slug| slug.as_str().into()),
                slug_rule: create.slug_rule,
                written_name: create.written_name,
                line: create.line,
                other_teams: create.other_teams.iter().map(|id| id.as_str().into()).collect(),
                made: create.made.map(StoredTeam::of),
                not_taken: create.not_taken,
                state: create.state,
            },
            Write::Save(Save { team, fields, has_lost_rights }) => {
                let fields = fields.into_iter().map(|saved| (saved.field, saved.before, saved.after, saved.state));
                Self::Save { team: StoredTeam::of(team), fields: fields.collect(), has_lost_rights }
            }
            Write::Delete(Delete { team, last_values, lost, is_unreadable, state }) => {
                Self::Delete { team: StoredTeam::of(team), last_values, lost, is_unreadable, state }
            }
        }
    }

    fn into_write(self) -> Option<Write> {
        Some(match self {
            Self::Create {
                name,
                owner,
                details,
                slug,
                slug_rule,
                written_name,
                line,
                other_teams,
                made,
                not_taken,
                state,
            } => Write::Create(Create {
                name,
                owner: Id::from_server(&owner)?,
                details,
                slug: slug.as_deref().and_then(Slug::existing),
                slug_rule,
                written_name,
                line,
                other_teams: other_teams.iter().filter_map(|id| Id::from_server(id)).collect(),
                made: made.and_then(StoredTeam::into_row),
                not_taken,
                state,
            }),
            Self::Save { team, fields, has_lost_rights } => {
                let fields =
                    fields.into_iter().map(|(field, before, after, state)| SavedField { field, before, after, state });
                Write::Save(Save { team: team.into_row()?, fields: fields.collect(), has_lost_rights })
            }
            Self::Delete { team, last_values, lost, is_unreadable, state } => {
                Write::Delete(Delete { team: team.into_row()?, last_values, lost, is_unreadable, state })
            }
        })
    }
}

impl StoredRecord {
    pub(crate) fn of(record: &WriteRecord) -> Self {
        let WriteRecord { action, item, origin, write, note, sent_at, is_ended } = record.clone();
        Self {
            version: VERSION,
            entry: action.entry,
            action: action.kind,
            workbook: action.workbook,
            undoes: action.undoes,
            item,
            total: if let WriteOrigin::Job { total } = origin { Some(total) } else { None },
            write: StoredWrite::of(write),
            note,
            sent_at,
            is_ended,
        }
    }

    fn into_record(self) -> Option<WriteRecord> {
        Some(WriteRecord {
            action: UserAction { entry: self.entry, kind: self.action, workbook: self.workbook, undoes: self.undoes },
            item: self.item,
            origin: self.total.map_or(WriteOrigin::Form, |total| WriteOrigin::Job { total }),
            write: self.write.into_write()?,
            note: self.note,
            sent_at: self.sent_at,
            is_ended: self.is_ended,
        })
    }
}

impl WriteRecord {
    pub(crate) fn to_json(&self) -> String {
        serde_json::to_string(&StoredRecord::of(self)).unwrap_or_default()
    }

    /// Reads a stored record of any released version. `None` if it is damaged.
    pub(crate) fn from_json(json: &str) -> Option<Self> {
        match serde_json::from_str::<StoredRecord>(json) {
            Ok(stored) if stored.version == VERSION => stored.into_record(),
            _ => serde_json::from_str::<OlderRecord>(json).ok()?.into_record(),
        }
    }
}
