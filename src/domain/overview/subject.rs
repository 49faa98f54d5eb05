//! What a filter of the overview looks at, and how it can compare that.

use std::cmp::Ordering;

use crate::{
    domain::{
        params::{decode, encode},
        team::{Field, FieldKind, FoundIn},
    },
    text::isolate,
};

/// What a filter looks at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Field(Field),
    Projects,
    Members,
    /// In megabytes.
    Storage,
    /// The value of the setting in force.
    Setting(String),
    Expiry(String),
}

impl Subject {
    /// All that can be filtered by, where the readings have these settings.
    pub(crate) fn all(setting_names: &[String]) -> Vec<Self> {
        let first = [
            Field::AccountType,
            Field::PublicRead,
            Field::PublicWrite,
            Field::Status,
            Field::DataStorage,
            Field::TotalStorage,
        ];
        let fields =
            Field::ordered(&first, |field| !matches!(field.found, FoundIn::Nothing) && field.kind != FieldKind::Secret);
        let settings = setting_names.iter().flat_map(|name| [Self::Setting(name.clone()), Self::Expiry(name.clone())]);
        fields
            .into_iter()
            .map(Self::Field)
            .chain([Self::Projects, Self::Members, Self::Storage])
            .chain(settings)
            .collect()
    }

    /// Never holds a colon.
    pub(crate) fn key(&self) -> String {
        match self {
            Self::Field(field) => field.key().into(),
            Self::Projects => "projects".into(),
            Self::Members => "members".into(),
            Self::Storage => "used-storage".into(),
            Self::Setting(name) => format!("setting.{}", encode(name)),
            Self::Expiry(name) => format!("expiry.{}", encode(name)),
        }
    }

    pub(crate) fn from_key(key: &str) -> Option<Self> {
        let name = key.split_once('.').map(|(_, name)| decode(name)).filter(|name| !name.is_empty());
        Self::all(name.as_slice()).into_iter().find(|subject| subject.key() == key)
    }

    pub(crate) fn label(&self) -> String {
        match self {
            Self::Field(field) => field.label().into(),
            Self::Projects => t!("Projects").into(),
            Self::Members => t!("Members").into(),
            Self::Storage => t!("Used storage in MB").into(),
            Self::Setting(name) => isolate(name),
            Self::Expiry(name) => t!("{what}: expires", what = isolate(name)),
        }
    }

    /// The comparisons that make sense, the most usual first.
    pub(crate) fn comparisons(&self) -> &'static [Comparison] {
        use Comparison::{AnyOf, AtLeast, AtMost, Contains, Is, IsNot, WithinDays};
        match self {
            Self::Field(Field::Owner) => &[Is, IsNot, AnyOf],
            Self::Field(field) => match field.kind() {
                FieldKind::Switch => &[Is],
                FieldKind::State(_) => &[Is, IsNot, AnyOf],
                FieldKind::Text | FieldKind::Secret => &[Is, IsNot, AnyOf, Contains],
                FieldKind::Number => &[Is, IsNot, AtLeast, AtMost],
            },
            Self::Setting(_) => &[Is, IsNot, AnyOf, AtLeast, AtMost],
            Self::Projects | Self::Members => &[Is, IsNot, AtLeast, AtMost],
            Self::Storage => &[AtLeast, AtMost],
            Self::Expiry(_) => &[AtMost, AtLeast, Is, WithinDays],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Is,
    IsNot,
    Contains,
    AtLeast,
    AtMost,
    AnyOf,
    /// From today on, so that a saved view stays right.
    WithinDays,
}

impl Comparison {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Is => "is",
            Self::IsNot => "not",
            Self::Contains => "has",
            Self::AtLeast => "min",
            Self::AtMost => "max",
            Self::AnyOf => "in",
            Self::WithinDays => "within",
        }
    }

    pub(crate) fn label(self, subject: &Subject) -> &'static str {
        match (self, subject) {
            (Self::Is, Subject::Expiry(_)) => t!("on"),
            (Self::AtLeast, Subject::Expiry(_)) => t!("on or after"),
            (Self::AtMost, Subject::Expiry(_)) => t!("on or before"),
            (Self::Is, _) => t!("is"),
            (Self::IsNot, _) => t!("is not"),
            (Self::Contains, _) => t!("contains"),
            (Self::AtLeast, _) => t!("is at least"),
            (Self::AtMost, _) => t!("is at most"),
            (Self::AnyOf, _) => t!("is any of"),
            (Self::WithinDays, _) => t!("within the next days"),
        }
    }

    pub(super) fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Is | Self::Contains | Self::AnyOf => order.is_eq(),
            Self::IsNot => order.is_ne(),
            Self::AtLeast => order.is_ge(),
            Self::AtMost | Self::WithinDays => order.is_le(),
        }
    }
}
