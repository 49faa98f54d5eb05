//! One field of a recorded write.

use serde::{Deserialize, Serialize};

use crate::domain::team::{Field, FieldKind};

/// What is known of a write's effect on one field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum FieldOutcome {
    /// It has not been sent, or the server has refused it.
    #[default]
    NoEffect,
    /// The team had the value before anything was sent.
    AlreadySet,
    /// It may be on its way, or may have arrived. A later read can settle that.
    InDoubt,
    /// A read has shown the value.
    Taken,
    /// The server answered well, but the team kept its old value.
    Ignored,
    /// It was sent, and no read can show any more whether it arrived.
    #[serde(other)]
    CannotBeTold,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct RecordedField {
    /// `Field::key`.
    pub(crate) field: String,
    /// The first value seen before any try, which an undo goes back to. `None` for a new team.
    pub(crate) before: Option<String>,
    /// `None` for a deleted team.
    pub(crate) after: Option<String>,
    pub(crate) outcome: FieldOutcome,
    /// `RequestedChange::expected`, for previewing the change again when a job is continued.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) expected: Option<String>,
    /// Version 1 has this in place of `outcome`.
    #[serde(skip_serializing)]
    pub(super) not_taken: bool,
}

impl RecordedField {
    /// Of a connection string this keeps only that it changed, and not even its fingerprint.
    pub(crate) fn new(field: Field, before: Option<String>, after: Option<String>) -> Self {
        let kept = |value: Option<String>| {
            value.map(|value| if field.kind() == FieldKind::Secret { String::new() } else { value })
        };
        Self { field: field.key().into(), before: kept(before), after: kept(after), ..Self::default() }
    }

    /// The field, unless it is a secret, whose values are not recorded, or one that this release does not know.
    pub(crate) fn comparable_field(&self) -> Option<Field> {
        Field::from_key(&self.field).filter(|field| field.kind() != FieldKind::Secret)
    }

    /// Whether our write has changed the field, or may have.
    pub(crate) fn may_be_ours(&self) -> bool {
        matches!(self.outcome, FieldOutcome::Taken | FieldOutcome::InDoubt | FieldOutcome::CannotBeTold)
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
