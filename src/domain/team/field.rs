//! A field’s values: reading them from a team, and putting them into words.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{
    field_descriptions::{Field, FieldDescription, FieldKind, FoundIn},
    record::{State, Team, TeamRow},
    secret::Secret,
};
use crate::{
    domain::{
        config::{Environment, StorageUnit},
        fold::fingerprint,
    },
    text::isolate,
};

impl Field {
    /// Names the field in stored drafts and in the page.
    pub fn key(self) -> &'static str {
        self.description().key
    }

    pub(crate) fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|field| field.key() == key)
    }

    pub fn label(self) -> &'static str {
        (self.description().label)()
    }

    /// The label, for where a value stands without its control. An amount of storage names its unit.
    pub(crate) fn label_with(self, unit: StorageUnit) -> String {
        if self == Self::TotalStorage { format!("{} ({})", self.label(), unit.symbol()) } else { self.label().into() }
    }

    pub fn is_switch(self) -> bool {
        self.kind() == FieldKind::Switch
    }

    pub(crate) fn kind(self) -> FieldKind {
        self.description().kind
    }

    /// The field's value on a team, in the form that `Value::comparable` gives.
    pub fn read(self, team: &Team) -> String {
        match self.description().found {
            FoundIn::Team(read) => read(team),
            FoundIn::List(_) | FoundIn::Nothing => self.read_listed(&team.row).unwrap_or_default(),
        }
    }

    /// Like `read`, where a list has the field and states it.
    pub(crate) fn read_listed(self, row: &TeamRow) -> Option<String> {
        let FoundIn::List(read) = self.description().found else { return None };
        let value = read(row);
        (!value.is_empty()).then(|| value.into())
    }

    /// The value whose `comparable` form is `text`. A secret has none.
    pub(crate) fn value_of(self, text: &str) -> Value {
        match (self.kind(), text.parse()) {
            (FieldKind::Switch, _) => Value::Flag(text == "true"),
            (FieldKind::Number, Ok(number)) => Value::Number(number),
            _ => Value::Text(text.into()),
        }
    }

    /// A value of this field in words that are safe to show.
    pub fn describe(self, value: &str) -> String {
        match self.kind() {
            FieldKind::Switch => yes_or_no(value == "true").into(),
            _ if value.is_empty() => t!("Not stated").into(),
            FieldKind::Secret => t!("Hidden").into(),
            FieldKind::State(_) => State::parse(value).label().into(),
            FieldKind::Text | FieldKind::Number => value.into(),
        }
    }

    /// Like `describe`, with what a user typed marked as such.
    pub(crate) fn words(self, value: &str) -> String {
        if self.kind() == FieldKind::Text && !value.is_empty() { isolate(value) } else { self.describe(value) }
    }

    /// Whether the field can be set on this server.
    pub(crate) fn is_offered_in(self, environment: &Environment) -> bool {
        !(self == Self::ProjectCreate && environment.caller_rights)
    }

    /// The states that the user may choose for this field.
    pub(crate) fn offered_states(self) -> &'static [State] {
        if let FieldKind::State(offered) = self.kind() { offered } else { &[] }
    }

    pub(crate) fn advice(self, unit: StorageUnit) -> Option<String> {
        self.description().advice.map(|advice| advice(unit))
    }

    /// What switching this field on lays open.
    pub(crate) fn exposure(self) -> Option<&'static str> {
        self.description().exposure.map(|exposure| exposure())
    }

    /// The fields that pass `test`: those of `first` in that order, then the others in the form's. Columns thereby
    /// keep their places when a field is added.
    pub(crate) fn ordered(first: &[Self], test: impl Fn(&FieldDescription) -> bool) -> Vec<Self> {
        let others = Self::ALL.into_iter().filter(|field| !first.contains(field));
        first.iter().copied().chain(others).filter(|field| test(&field.description())).collect()
    }
}

/// A field is stored as its key.
impl Serialize for Field {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(self.key())
    }
}

impl<'de> Deserialize<'de> for Field {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Self::from_key(&String::deserialize(from)?).ok_or_else(|| de::Error::custom("no such field"))
    }
}

pub fn yes_or_no(flag: bool) -> &'static str {
    if flag { t!("Yes") } else { t!("No") }
}

pub fn labels(fields: &[Field]) -> String {
    fields.iter().map(|field| field.label()).collect::<Vec<_>>().join(", ")
}

/// A value that has passed its field's rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Text(String),
    Number(u64),
    Flag(bool),
    Secret(Secret),
}

impl Value {
    /// Text that is equal for equal values. A secret gives only its fingerprint.
    pub fn comparable(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(number) => number.to_string(),
            Self::Flag(flag) => flag.to_string(),
            Self::Secret(secret) => fingerprint(secret.expose()),
        }
    }
}
