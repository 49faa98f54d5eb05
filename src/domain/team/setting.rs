//! Account settings, and which of them are in force.

use crate::{
    domain::{date::Date, invisible},
    text::{self, isolate},
};

pub const MAX_PROJECTS: &str = "MaxProjects";
pub const MAX_MEMBERS: &str = "MaxTeamMembers";
pub const MAX_STORAGE: &str = "MaxStorage";
pub const KNOWN_NAMES: [&str; 6] =
    [MAX_PROJECTS, MAX_MEMBERS, "MaxTeamGuests", MAX_STORAGE, "ClashDetection", "CreateRevisions"];

/// Those of `KNOWN_NAMES` that are on or off.
pub(crate) const KNOWN_SWITCHES: [&str; 2] = ["ClashDetection", "CreateRevisions"];

const SOON_DAYS: i32 = 30;

/// The names in a typed text, each spelled as in `known` where it is one of those.
pub(crate) fn names_in(typed: &str, known: &[String]) -> Vec<String> {
    let spelled = |name: &str| {
        let letters = name.replace(char::is_whitespace, "");
        known.iter().find(|known| known.eq_ignore_ascii_case(&letters)).map_or(name, String::as_str).to_owned()
    };
    invisible::cleaned(typed).split([',', ';']).map(str::trim).filter(|name| !name.is_empty()).map(spelled).collect()
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SettingValue {
    Text(String),
    Switch(bool),
    Number(u64),
}

impl SettingValue {
    pub fn parse(text: &str) -> Self {
        match text.trim().to_ascii_lowercase().as_str() {
            "true" => Self::Switch(true),
            "false" => Self::Switch(false),
            other => other.parse().map_or_else(|_| Self::Text(text.into()), Self::Number),
        }
    }

    /// Like `label`, with free text marked as the server's.
    pub(crate) fn words(&self) -> String {
        if let Self::Text(text) = self { isolate(text) } else { self.label() }
    }

    pub fn label(&self) -> String {
        match self {
            Self::Switch(true) => t!("On").into(),
            Self::Switch(false) => t!("Off").into(),
            Self::Number(number) => text::number(*number),
            Self::Text(text) => text.clone(),
        }
    }
}

/// Ordered from the least to the most lasting.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expiry {
    Unreadable(String),
    On(Date),
    Never,
}

impl Expiry {
    pub fn parse(text: &str) -> Self {
        match Date::parse(text) {
            Some(date) if date.is_placeholder() => Self::Never,
            Some(date) => Self::On(date),
            None if text.trim().is_empty() => Self::Never,
            None => Self::Unreadable(text.into()),
        }
    }

    pub fn date(&self) -> Option<Date> {
        if let Self::On(date) = self { Some(*date) } else { None }
    }

    /// Whether the day of expiry is over. That day itself still counts: without a time zone, the hour cannot be told.
    pub fn has_passed(&self, today: Date) -> bool {
        self.date().is_some_and(|date| date < today)
    }

    pub fn is_soon(&self, today: Date) -> bool {
        self.date().is_some_and(|date| (0..=SOON_DAYS).contains(&date.days_since(today)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    pub id: String,
    pub name: String,
    pub value: SettingValue,
    pub expiry: Expiry,
}

impl Setting {
    /// Whether the setting gives the team anything. A feature that is switched off loses nothing when it expires.
    pub fn grants_something(&self) -> bool {
        self.value != SettingValue::Switch(false)
    }

    fn outranks(&self, other: &Self, today: Date) -> bool {
        match (self.expiry.has_passed(today), other.expiry.has_passed(today)) {
            (false, false) => (&self.value, &self.expiry) > (&other.value, &other.expiry),
            (true, true) => self.expiry > other.expiry,
            (_, other_has_passed) => other_has_passed,
        }
    }
}

/// One row a name: the most generous that has not expired or, where all have, the last to expire.
pub fn effective(settings: &[Setting], today: Date) -> Vec<Setting> {
    let mut best: Vec<Setting> = Vec::new();
    for setting in settings {
        match best.iter_mut().find(|earlier| earlier.name == setting.name) {
            Some(earlier) if setting.outranks(earlier, today) => *earlier = setting.clone(),
            Some(_) => {}
            None => best.push(setting.clone()),
        }
    }
    best
}
