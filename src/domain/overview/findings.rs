//! What the overview knows of one team, and what of that needs attention.

use std::{collections::BTreeMap, sync::Arc};

use crate::domain::{
    date::Date,
    list::{Counts, SharedRow},
    team::{Expiry, Field, FoundIn, Level, Setting, Standing, State},
};

pub const REQUESTS_PER_TEAM: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reading {
    Unread,
    Failed(String),
    Read(Arc<Standing>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    OverQuota,
    NearQuota,
    Expiring,
    Expired,
    Down,
    Unknown,
}

impl Concern {
    pub const ALL: [Self; 6] =
        [Self::OverQuota, Self::NearQuota, Self::Expiring, Self::Expired, Self::Down, Self::Unknown];

    pub fn key(self) -> &'static str {
        match self {
            Self::OverQuota => "over",
            Self::NearQuota => "near",
            Self::Expiring => "expiring",
            Self::Expired => "expired",
            Self::Down => "down",
            Self::Unknown => "unknown",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::OverQuota => t!("Over quota"),
            Self::NearQuota => t!("Near quota"),
            Self::Expiring => t!("Expiring in 30 days"),
            Self::Expired => t!("Expired"),
            Self::Down => t!("Disabled or offline"),
            Self::Unknown => t!("Unknown"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OverviewRow {
    pub team: SharedRow,
    pub reading: Reading,
}

impl OverviewRow {
    pub fn standing(&self) -> Option<&Standing> {
        if let Reading::Read(standing) = &self.reading { Some(standing) } else { None }
    }

    /// The settings that can run out: those called `name`, or all where it is empty.
    pub(super) fn grants<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Setting> {
        let settings = self.standing().map_or(&[][..], |standing| &standing.settings);
        settings.iter().filter(move |setting| setting.grants_something() && (name.is_empty() || setting.name == name))
    }

    /// For each of `grants` that has yet to run out, in how many months it will.
    pub(crate) fn months_to_expiries<'a>(&'a self, name: &'a str, today: Date) -> impl Iterator<Item = i32> {
        let dates = self.grants(name).filter_map(|setting| setting.expiry.date());
        dates.filter(move |date| *date >= today).map(move |date| date.months_since(today))
    }

    pub fn has(&self, concern: Concern, setting_name: &str, today: Date) -> bool {
        let reaches = |level: Level| {
            self.standing().is_some_and(|standing| standing.usages().iter().any(|usage| usage.level() == level))
        };
        let any_expiry =
            |test: &dyn Fn(&Expiry) -> bool| self.grants(setting_name).any(|setting| test(&setting.expiry));
        match concern {
            Concern::OverQuota => reaches(Level::Over),
            Concern::NearQuota => reaches(Level::Near) && !reaches(Level::Over),
            Concern::Expiring => any_expiry(&|expiry| expiry.is_soon(today)),
            Concern::Expired => any_expiry(&|expiry| expiry.has_passed(today)),
            Concern::Down => self.team.status == State::Disabled || self.team.data_storage == State::Offline,
            Concern::Unknown => {
                self.standing().is_none_or(|standing| standing.usages().iter().any(|usage| usage.used.is_none()))
                    || any_expiry(&|expiry| matches!(expiry, Expiry::Unreadable(_)))
            }
        }
    }
}

/// What the overview counts teams by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    Concern(Concern),
    /// Every registered user can write to the team's projects.
    PublicWrite,
}

impl Finding {
    pub(crate) const COUNT: usize = Concern::ALL.len() + 1;

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Concern::ALL.into_iter().map(Self::Concern).chain([Self::PublicWrite])
    }

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Concern(concern) => concern.key(),
            Self::PublicWrite => Field::PublicWrite.key(),
        }
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Concern(concern) => concern.label(),
            Self::PublicWrite => Field::PublicWrite.label(),
        }
    }
}

/// Whether a team meets a condition. From several, the least holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    No,
    /// The value has not been read, or the server does not state it.
    Undecided,
    Yes,
}

impl Verdict {
    pub(super) fn of(is_met: Option<bool>) -> Self {
        match is_met {
            Some(true) => Self::Yes,
            Some(false) => Self::No,
            None => Self::Undecided,
        }
    }
}

/// The values of the fields that no list has, by `Field::key`.
pub(crate) type FieldValues = Arc<BTreeMap<String, String>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TeamFacts {
    pub(crate) row: OverviewRow,
    /// `None` where the team itself has not been read, or the reading did not keep them.
    pub(crate) fields: Option<FieldValues>,
    /// What the list of all teams says, which stands in until there is a reading.
    pub(crate) listed_counts: Option<Counts>,
}

impl TeamFacts {
    pub(crate) fn of(row: OverviewRow) -> Self {
        Self { row, fields: None, listed_counts: None }
    }

    /// In the form that `Field::read` gives. `None` while it has not been read.
    pub(crate) fn value(&self, field: Field) -> Option<String> {
        match field.description().found {
            FoundIn::List(read) => Some(read(&self.row.team).into()),
            FoundIn::Team(_) | FoundIn::Nothing => self.fields.as_ref()?.get(field.key()).cloned(),
        }
    }

    pub(crate) fn has(&self, finding: Finding, setting_name: &str, today: Date) -> Verdict {
        match finding {
            Finding::PublicWrite => Verdict::of(self.value(Field::PublicWrite).map(|value| value == "true")),
            Finding::Concern(concern) if self.row.has(concern, setting_name, today) => Verdict::Yes,
            Finding::Concern(Concern::Down) if self.row.team.data_storage != State::NotStated => Verdict::No,
            Finding::Concern(_) if self.row.standing().is_none() => Verdict::Undecided,
            Finding::Concern(_) => Verdict::No,
        }
    }
}
