//! The overview's filters on a field, a usage or a setting.

use std::cmp::Ordering;

use super::findings::{TeamFacts, Verdict};
use crate::{
    domain::{
        config::StorageUnit,
        date::Date,
        fold::fold,
        form::validate,
        invisible,
        params::{decode, encode},
        team::{Expiry, Field, FieldKind, FoundIn, Id, SettingValue, State, yes_or_no},
    },
    text::{self, isolate},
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
        use Comparison::{AtLeast, AtMost, Contains, Is, IsNot};
        match self {
            Self::Field(Field::Owner) => &[Is, IsNot],
            Self::Field(field) => match field.kind() {
                FieldKind::Switch => &[Is],
                FieldKind::State(_) => &[Is, IsNot],
                FieldKind::Text | FieldKind::Secret => &[Is, IsNot, Contains],
                FieldKind::Number => &[Is, IsNot, AtLeast, AtMost],
            },
            Self::Setting(_) | Self::Projects | Self::Members => &[Is, IsNot, AtLeast, AtMost],
            Self::Storage => &[AtLeast, AtMost],
            Self::Expiry(_) => &[AtMost, AtLeast, Is],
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
}

impl Comparison {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Is => "is",
            Self::IsNot => "not",
            Self::Contains => "has",
            Self::AtLeast => "min",
            Self::AtMost => "max",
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
        }
    }

    fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Is | Self::Contains => order.is_eq(),
            Self::IsNot => order.is_ne(),
            Self::AtLeast => order.is_ge(),
            Self::AtMost => order.is_le(),
        }
    }
}

/// What a team's value is compared with.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Operand {
    Text(String),
    Switch(bool),
    Number(u64),
    Day(Date),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Condition {
    pub(crate) subject: Subject,
    comparison: Comparison,
    operand: Operand,
}

fn operand(subject: &Subject, comparison: Comparison, typed: String) -> Result<Operand, String> {
    let number = || validate::whole_number(&validate::half_width(&typed)).map(Operand::Number);
    match subject {
        _ if typed.is_empty() => Err(t!("Enter a value.").into()),
        Subject::Field(Field::Owner) => match Id::from_guid(&typed) {
            Some(id) => Ok(Operand::Text(id.as_str().into())),
            None => Err(t!("Enter the owner’s GUID. To start from an address, use “Find many…” on the list.").into()),
        },
        Subject::Field(field) if field.is_switch() => validate::switch(&typed).map(Operand::Switch),
        Subject::Field(field) if field.kind() != FieldKind::Number => Ok(Operand::Text(typed)),
        Subject::Setting(_) if matches!(comparison, Comparison::Is | Comparison::IsNot) => {
            match SettingValue::parse(&typed) {
                SettingValue::Switch(is_on) => Ok(Operand::Switch(is_on)),
                SettingValue::Number(_) | SettingValue::Text(_) => Ok(number().unwrap_or(Operand::Text(typed))),
            }
        }
        Subject::Expiry(_) => Date::parse(&typed).map(Operand::Day).ok_or_else(|| t!("Enter a date.").into()),
        Subject::Field(_) | Subject::Setting(_) | Subject::Projects | Subject::Members | Subject::Storage => number(),
    }
}

impl Condition {
    /// The error says what is wrong with `typed`.
    pub(crate) fn new(subject: Subject, comparison: Comparison, typed: &str) -> Result<Self, String> {
        Ok(Self { operand: operand(&subject, comparison, invisible::cleaned(typed))?, subject, comparison })
    }

    /// Reads what `to_text` wrote.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let mut parts = text.splitn(3, ':');
        let (subject, key) = (Subject::from_key(parts.next()?)?, parts.next()?);
        let comparison = *subject.comparisons().iter().find(|comparison| comparison.key() == key)?;
        Self::new(subject, comparison, parts.next()?).ok()
    }

    /// As it stands in the URL, such as `account-type:is:Free`.
    pub(crate) fn to_text(&self) -> String {
        let operand = match &self.operand {
            Operand::Text(text) => text.clone(),
            Operand::Switch(is_on) => is_on.to_string(),
            Operand::Number(number) => number.to_string(),
            Operand::Day(day) => day.iso(),
        };
        format!("{}:{}:{operand}", self.subject.key(), self.comparison.key())
    }

    /// `date` writes a day.
    pub(crate) fn words(&self, date: fn(Date) -> String) -> String {
        let operand = match (&self.operand, &self.subject) {
            (Operand::Text(text), Subject::Field(field)) if matches!(field.kind(), FieldKind::State(_)) => {
                isolate(State::parse(text).label())
            }
            (Operand::Text(text), _) => isolate(text),
            (Operand::Switch(is_on), _) => yes_or_no(*is_on).into(),
            (Operand::Number(number), _) => text::number(*number),
            (Operand::Day(day), _) => date(*day),
        };
        format!("{} {} {operand}", self.subject.label(), self.comparison.label(&self.subject))
    }

    pub(crate) fn verdict(&self, facts: &TeamFacts, today: Date) -> Verdict {
        Verdict::of(self.is_met(facts, today))
    }

    /// `None` where the team's value is not known.
    fn is_met(&self, facts: &TeamFacts, today: Date) -> Option<bool> {
        let (standing, listed) = (facts.row.standing(), facts.listed_counts.unwrap_or_default());
        let is_met = match &self.subject {
            Subject::Field(field) => self.fits_text(&facts.value(*field).filter(|value| !value.is_empty())?),
            Subject::Projects => self.fits_number(standing.map_or(listed.projects, |read| read.projects.used)?, 1),
            Subject::Members => self.fits_number(standing.map_or(listed.members, |read| read.members.used)?, 1),
            Subject::Storage => self.fits_number(standing?.storage.used?, StorageUnit::Megabytes.to_bytes(1)),
            Subject::Setting(name) => {
                let in_force = standing?.setting(name).filter(|setting| !setting.expiry.has_passed(today));
                match in_force.map(|setting| &setting.value) {
                    Some(SettingValue::Number(number)) => self.fits_number(*number, 1),
                    Some(SettingValue::Text(text)) => self.fits_text(text),
                    Some(SettingValue::Switch(true)) => self.fits_text("true"),
                    // A feature that is missing or has run out is off.
                    Some(SettingValue::Switch(false)) | None => self.fits_text("false"),
                }
            }
            Subject::Expiry(name) => {
                let granted = standing?.setting(name).filter(|setting| setting.grants_something());
                match (granted.map(|setting| &setting.expiry), &self.operand) {
                    (Some(Expiry::Unreadable(_)), _) => return None,
                    (Some(expiry), Operand::Day(day)) => self.comparison.accepts(expiry.cmp(&Expiry::On(*day))),
                    _ => false,
                }
            }
        };
        Some(is_met)
    }

    /// `unit` is what one of the operand's counts for.
    fn fits_number(&self, value: u64, unit: u64) -> bool {
        match self.operand {
            Operand::Number(number) => self.comparison.accepts(value.cmp(&number.saturating_mul(unit))),
            _ => self.comparison == Comparison::IsNot,
        }
    }

    fn fits_text(&self, value: &str) -> bool {
        match &self.operand {
            Operand::Text(text) if self.comparison == Comparison::Contains => fold(value).contains(&fold(text)),
            Operand::Text(text) => self.comparison.accepts(fold(value).cmp(&fold(text))),
            Operand::Switch(is_on) => self.comparison.accepts(value.cmp(if *is_on { "true" } else { "false" })),
            Operand::Number(_) if let Ok(number) = value.parse() => self.fits_number(number, 1),
            Operand::Number(_) | Operand::Day(_) => self.comparison == Comparison::IsNot,
        }
    }
}
