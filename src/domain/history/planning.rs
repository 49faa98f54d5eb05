//! From what is to be written to its record, and back: a record holds all that carrying it out needs.

use super::{
    record::{SlugRule, WriteRecord},
    recorded_field::{FieldOutcome, RecordedField},
};
use crate::domain::{
    changes::{Change, FieldChange, RequestedChange},
    form::NewTeam,
    spreadsheet::read::slug_choice::TeamToCreate,
    team::{Field, FieldKind, Id, Owner, Slug, TeamRow},
};

impl WriteRecord {
    #[must_use]
    pub(crate) fn saving(self, team: &TeamRow, changes: &[Change]) -> Self {
        let recorded = |change: &Change| {
            RecordedField::new(
                change.field,
                Some(change.base.clone().unwrap_or_default()),
                Some(change.value.comparable()),
            )
        };
        Self { fields: changes.iter().map(recorded).collect(), ..self.about(team) }
    }

    /// Like `saving`, for one team's lines of a preview.
    #[must_use]
    pub(crate) fn changing(self, team: &TeamRow, changes: &[&FieldChange]) -> Self {
        let recorded = |change: &&FieldChange| RecordedField {
            // Where a conflict is overruled, the colleague's value is the one to expect from now on.
            expected: change.expected.as_ref().and(change.before.clone()),
            ..RecordedField::new(change.field, change.before.clone(), Some(change.after.clone()))
        };
        Self { fields: changes.iter().map(recorded).collect(), ..self.about(team) }
    }

    #[must_use]
    pub(crate) fn creating(self, new: &NewTeam, owner: &Id) -> Self {
        let details = new.details.iter().map(|(field, value)| (*field, value.comparable()));
        let values = [(Field::Owner, owner.as_str().into())].into_iter().chain(details);
        Self {
            slug: new.expected_slug().map(|slug| slug.as_str().into()).unwrap_or_default(),
            slug_rule: if new.slug.is_some() { SlugRule::Given } else { SlugRule::ServersChoice },
            name: new.name.clone(),
            fields: values.map(|(field, value)| RecordedField::new(field, None, Some(value))).collect(),
            ..self
        }
    }

    /// Like `creating`, for a row of an import.
    #[must_use]
    pub(crate) fn importing(self, row: &TeamToCreate, owner: &Id, line: usize) -> Self {
        let slug_rule = match row.team.slug {
            Some(_) => SlugRule::Given,
            None if row.yields_likely_slug => SlugRule::FromNameAndOwner,
            None => SlugRule::FromName,
        };
        Self { slug_rule, line, written_name: row.written_name.clone(), ..self.creating(&row.team, owner) }
    }

    /// Keeps the team's last values, which `read` gives.
    #[must_use]
    pub(crate) fn deleting(self, team: &TeamRow, read: impl Fn(Field) -> String) -> Self {
        let values =
            Field::ALL.into_iter().filter(|field| field.kind() != FieldKind::Secret).map(|field| (field, read(field)));
        let fields = values
            .filter(|(_, value)| !value.is_empty())
            .map(|(field, value)| RecordedField::new(field, Some(value), None));
        Self { fields: fields.collect(), ..self.about(team) }
    }

    fn new_values(&self) -> impl Iterator<Item = (Field, &str, &RecordedField)> {
        self.fields
            .iter()
            .filter_map(|recorded| Some((recorded.comparable_field()?, recorded.after.as_deref()?, recorded)))
    }

    /// The changes of a save. Each holds only while the field has the value that the preview showed.
    pub(crate) fn changes(&self) -> Vec<Change> {
        self.new_values()
            .map(|(field, after, recorded)| Change {
                field,
                base: recorded.before.clone(),
                value: field.value_of(after),
            })
            .collect()
    }

    /// The changes that a save has yet to make, for a new preview.
    pub(crate) fn changes_left(&self) -> Vec<RequestedChange> {
        let Some(team) = self.team() else { return Vec::new() };
        let left = self.new_values().filter(|(.., recorded)| recorded.outcome != FieldOutcome::Taken);
        left.map(|(field, after, recorded)| RequestedChange {
            team: team.clone(),
            field,
            value: after.into(),
            expected: recorded.expected.clone(),
        })
        .collect()
    }

    /// The team of a create, and its owner. A connection string is not among its details.
    pub(crate) fn team_to_create(&self) -> Option<(TeamToCreate, Id)> {
        let (_, owner, _) = self.new_values().find(|(field, ..)| *field == Field::Owner)?;
        let owner = Id::from_server(owner)?;
        let details = self
            .new_values()
            .filter(|(field, ..)| *field != Field::Owner)
            .map(|(field, after, _)| (field, field.value_of(after)));
        let slug = if self.slug_rule == SlugRule::Given { Slug::existing(&self.slug) } else { None };
        let team =
            NewTeam { name: self.name.clone(), slug, owner: Owner::Id(owner.clone()), details: details.collect() };
        let yields_likely_slug = self.slug_rule == SlugRule::FromNameAndOwner;
        Some((TeamToCreate { team, yields_likely_slug, written_name: self.written_name.clone() }, owner))
    }
}
