//! The three kinds of write, each with all that carrying it out needs.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{lost::Lost, state::WriteState};
use crate::domain::{
    changes::Change,
    form::NewTeam,
    list::SharedRow,
    spreadsheet::read::slug_choice::TeamToCreate,
    team::{Field, FieldKind, Id, Owner, Slug, TeamRow},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Write {
    Create(Create),
    Save(Save),
    Delete(Delete),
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Create {
    pub(crate) name: String,
    pub(crate) owner: Id,
    pub(crate) details: Vec<(Field, String)>,
    /// The slug that is asked for, or that the server is likely to choose.
    pub(crate) slug: Option<Slug>,
    pub(crate) slug_rule: SlugRule,
    /// For an import, `TeamToCreate::written_name` and the row's line in its file.
    pub(crate) written_name: Option<String>,
    pub(crate) line: Option<usize>,
    /// The teams that look like the new one and are not it.
    pub(crate) other_teams: Vec<Id>,
    pub(crate) made: Option<SharedRow>,
    /// The details that the team was made without.
    pub(crate) not_taken: Vec<Field>,
    pub(crate) state: WriteState,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Save {
    pub(crate) team: SharedRow,
    pub(crate) fields: Vec<SavedField>,
    /// The PUT has reset the team's rights, and putting them back has failed.
    pub(crate) has_lost_rights: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SavedField {
    pub(crate) field: Field,
    /// The value that the user has agreed to replace, which an undo goes back to. `None` if it could not be read.
    pub(crate) before: Option<String>,
    pub(crate) after: String,
    pub(crate) state: WriteState,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Delete {
    pub(crate) team: SharedRow,
    pub(crate) last_values: Vec<(Field, String)>,
    pub(crate) lost: Lost,
    /// The user's token could not read the team, so its absence proves nothing.
    pub(crate) is_unreadable: bool,
    pub(crate) state: WriteState,
}

/// As much of a team as a record keeps.
pub(super) fn named(team: &TeamRow) -> SharedRow {
    Arc::new(TeamRow::named(team.id.clone(), team.slug.clone(), team.title().into()))
}

/// Of a connection string a record keeps only that there was one, and not even its fingerprint.
fn without_secret(field: Field, value: String) -> String {
    if field.kind() == FieldKind::Secret { String::new() } else { value }
}

impl Create {
    pub(crate) fn new(new: &NewTeam, owner: &Id) -> Self {
        let details = new.details.iter().map(|(field, value)| (*field, without_secret(*field, value.comparable())));
        Self {
            name: new.name.clone(),
            owner: owner.clone(),
            details: details.collect(),
            slug: new.expected_slug(),
            slug_rule: if new.slug.is_some() { SlugRule::Given } else { SlugRule::ServersChoice },
            written_name: None,
            line: None,
            other_teams: Vec::new(),
            made: None,
            not_taken: Vec::new(),
            state: WriteState::Planned,
        }
    }

    /// A row of an import, for which the preview has found `slug` free.
    pub(crate) fn of_row(row: &TeamToCreate, owner: &Id, slug: Slug, line: usize) -> Self {
        let slug_rule = match row.team.slug {
            Some(_) => SlugRule::Given,
            None if row.yields_likely_slug => SlugRule::FromNameAndOwner,
            None => SlugRule::FromName,
        };
        let written_name = row.written_name.clone();
        Self { slug: Some(slug), slug_rule, written_name, line: Some(line), ..Self::new(&row.team, owner) }
    }

    pub(crate) fn has_secret(&self) -> bool {
        self.details.iter().any(|(field, _)| field.kind() == FieldKind::Secret)
    }

    /// What was asked for, without a connection string.
    pub(crate) fn team_to_create(&self) -> TeamToCreate {
        let details = self.details.iter().filter(|(field, _)| field.kind() != FieldKind::Secret);
        let team = NewTeam {
            name: self.name.clone(),
            slug: if self.slug_rule == SlugRule::Given { self.slug.clone() } else { None },
            owner: Owner::Id(self.owner.clone()),
            details: details.map(|(field, value)| (*field, field.value_of(value))).collect(),
        };
        let yields_likely_slug = self.slug_rule == SlugRule::FromNameAndOwner;
        TeamToCreate { team, yields_likely_slug, written_name: self.written_name.clone() }
    }
}

impl Save {
    pub(crate) fn new(team: &TeamRow, fields: Vec<SavedField>) -> Self {
        Self { team: named(team), fields, has_lost_rights: false }
    }

    pub(crate) fn of_changes(team: &TeamRow, changes: &[Change]) -> Self {
        let saved = |change: &Change| SavedField::new(change.field, change.base.clone(), change.value.comparable());
        Self::new(team, changes.iter().map(saved).collect())
    }

    /// The changes that are left to make. Each holds only while the field has the value that the user saw.
    pub(crate) fn changes_left(&self) -> Vec<Change> {
        let left = self.fields.iter().filter(|saved| saved.state.is_open() && !saved.is_secret());
        left.map(|saved| Change {
            field: saved.field,
            base: saved.before.clone(),
            value: saved.field.value_of(&saved.after),
        })
        .collect()
    }
}

impl SavedField {
    pub(crate) fn new(field: Field, before: Option<String>, after: String) -> Self {
        let before = before.map(|before| without_secret(field, before));
        Self { field, before, after: without_secret(field, after), state: WriteState::Planned }
    }

    pub(crate) fn is_secret(&self) -> bool {
        self.field.kind() == FieldKind::Secret
    }
}

impl Delete {
    pub(crate) fn new(team: &TeamRow) -> Self {
        let last_values = Self::values(|field| field.read_listed(team).unwrap_or_default());
        Self { team: named(team), last_values, lost: Lost::default(), is_unreadable: false, state: WriteState::Planned }
    }

    pub(crate) fn owner(&self) -> Option<Id> {
        self.last_values.iter().find(|(field, _)| *field == Field::Owner).and_then(|(_, owner)| Id::from_server(owner))
    }

    /// The values that `read` gives, as far as a record keeps them.
    pub(crate) fn values(read: impl Fn(Field) -> String) -> Vec<(Field, String)> {
        let values = Field::ALL.into_iter().map(|field| (field, without_secret(field, read(field))));
        values.filter(|(_, value)| !value.is_empty()).collect()
    }
}
