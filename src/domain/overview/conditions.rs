//! The overview's filters on a field, a usage or a setting.

use super::{
    findings::{TeamFacts, Verdict},
    subject::{Comparison, Subject},
};
use crate::{
    domain::{
        config::StorageUnit,
        date::Date,
        form::validate,
        invisible,
        list::spelling,
        team::{Expiry, Field, FieldKind, Id, SettingValue, State, yes_or_no},
    },
    text::{self, isolate},
};

/// What a team's value is compared with.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Operand {
    Text(String),
    Switch(bool),
    Number(u64),
    Day(Date),
}

impl Operand {
    fn to_text(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Switch(is_on) => is_on.to_string(),
            Self::Number(number) => number.to_string(),
            Self::Day(day) => day.iso(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Condition {
    pub(crate) subject: Subject,
    comparison: Comparison,
    /// One, or for `AnyOf` several.
    operands: Vec<Operand>,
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
        Subject::Setting(_) if matches!(comparison, Comparison::Is | Comparison::IsNot | Comparison::AnyOf) => {
            match SettingValue::parse(&typed) {
                SettingValue::Switch(is_on) => Ok(Operand::Switch(is_on)),
                SettingValue::Number(_) | SettingValue::Text(_) => Ok(number().unwrap_or(Operand::Text(typed))),
            }
        }
        Subject::Expiry(_) if comparison == Comparison::WithinDays => number(),
        Subject::Expiry(_) => Date::parse(&typed).map(Operand::Day).ok_or_else(|| t!("Enter a date.").into()),
        Subject::Field(_) | Subject::Setting(_) | Subject::Projects | Subject::Members | Subject::Storage => number(),
    }
}

/// The values of a typed list. Semicolons set them apart where a value has a comma in it.
fn values_in(typed: &str) -> Vec<&str> {
    let separator = if typed.contains(';') { ';' } else { ',' };
    let values: Vec<&str> = typed.split(separator).map(str::trim).filter(|value| !value.is_empty()).collect();
    if values.is_empty() { vec![""] } else { values }
}

impl Condition {
    /// The error says what is wrong with `typed`.
    pub(crate) fn new(subject: Subject, comparison: Comparison, typed: &str) -> Result<Self, String> {
        let typed = invisible::cleaned(typed);
        let values = if comparison == Comparison::AnyOf { values_in(&typed) } else { vec![typed.as_str()] };
        let operands: Result<Vec<Operand>, String> =
            values.into_iter().map(|value| operand(&subject, comparison, value.into())).collect();
        Ok(Self { operands: operands?, subject, comparison })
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
        let values: Vec<String> = self.operands.iter().map(Operand::to_text).collect();
        let has_commas = self.comparison == Comparison::AnyOf && values.iter().any(|value| value.contains(','));
        let values = if has_commas { values.join(";") + ";" } else { values.join(",") };
        format!("{}:{}:{values}", self.subject.key(), self.comparison.key())
    }

    /// `date` writes a day.
    pub(crate) fn words(&self, date: fn(Date) -> String) -> String {
        let subject = self.subject.label();
        if let (Comparison::WithinDays, [Operand::Number(days)]) = (self.comparison, self.operands.as_slice()) {
            return tn!(*days, "{what} within the next day", "{what} within the next {n} days", what = subject);
        }
        let words = |operand: &Operand| match (operand, &self.subject) {
            (Operand::Text(text), Subject::Field(field)) if matches!(field.kind(), FieldKind::State(_)) => {
                isolate(State::parse(text).label())
            }
            (Operand::Text(text), _) => isolate(text),
            (Operand::Switch(is_on), _) => yes_or_no(*is_on).into(),
            (Operand::Number(number), _) => text::number(*number),
            (Operand::Day(day), _) => date(*day),
        };
        let values: Vec<String> = self.operands.iter().map(words).collect();
        format!("{subject} {} {}", self.comparison.label(&self.subject), values.join(", "))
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
                match granted.map(|setting| &setting.expiry) {
                    Some(Expiry::Unreadable(_)) => return None,
                    Some(expiry) => self.fits_expiry(expiry, today),
                    None => false,
                }
            }
        };
        Some(is_met)
    }

    fn fits_expiry(&self, expiry: &Expiry, today: Date) -> bool {
        match (self.operands.as_slice(), expiry) {
            ([Operand::Day(day)], _) => self.comparison.accepts(expiry.cmp(&Expiry::On(*day))),
            ([Operand::Number(days)], Expiry::On(date)) => {
                u64::try_from(date.days_since(today)).is_ok_and(|ahead| ahead <= *days)
            }
            _ => false,
        }
    }

    /// `unit` is what one of an operand's counts for.
    fn fits_number(&self, value: u64, unit: u64) -> bool {
        self.operands.iter().any(|operand| match operand {
            Operand::Number(number) => self.comparison.accepts(value.cmp(&number.saturating_mul(unit))),
            _ => self.comparison == Comparison::IsNot,
        })
    }

    fn fits_text(&self, value: &str) -> bool {
        self.operands.iter().any(|operand| match operand {
            Operand::Text(text) if self.comparison == Comparison::Contains => spelling::has_words(value, text),
            Operand::Text(text) if self.comparison == Comparison::IsNot => !spelling::is_same(value, text),
            Operand::Text(text) => spelling::is_same(value, text),
            Operand::Switch(is_on) => self.comparison.accepts(value.cmp(if *is_on { "true" } else { "false" })),
            Operand::Number(_) if let Ok(number) = value.parse() => self.fits_number(number, 1),
            Operand::Number(_) | Operand::Day(_) => self.comparison == Comparison::IsNot,
        })
    }
}
