//! The fields that the form, a draft, a merge and an import all speak of.

use super::{
    record::{State, Team, TeamRow},
    secret::Secret,
};
use crate::{
    domain::{config::StorageUnit, fold::fingerprint},
    text::isolate,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Name,
    Slug,
    Owner,
    TotalStorage,
    Status,
    /// Why the status changes. It goes with the administration call and is no part of the team.
    Reason,
    DataStorage,
    AccountType,
    PublicRead,
    PublicWrite,
    ProjectCreate,
    Connection,
}

impl Field {
    /// In the order of the form.
    pub const ALL: [Self; 12] = [
        Self::Name,
        Self::Slug,
        Self::Owner,
        Self::Status,
        Self::Reason,
        Self::AccountType,
        Self::PublicRead,
        Self::PublicWrite,
        Self::ProjectCreate,
        Self::DataStorage,
        Self::TotalStorage,
        Self::Connection,
    ];

    /// Names the field in stored drafts and in the page.
    pub fn key(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::Slug => "slug",
            Self::Owner => "owner",
            Self::TotalStorage => "total-storage",
            Self::Status => "status",
            Self::Reason => "reason",
            Self::DataStorage => "data-storage",
            Self::AccountType => "account-type",
            Self::PublicRead => "public-read",
            Self::PublicWrite => "public-write",
            Self::ProjectCreate => "project-create",
            Self::Connection => "connection",
        }
    }

    pub(crate) fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|field| field.key() == key)
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Name => t!("Name"),
            Self::Slug => t!("Slug"),
            Self::Owner => t!("Owner"),
            Self::TotalStorage => t!("Total storage"),
            Self::Status => t!("Status"),
            Self::Reason => t!("Reason"),
            Self::DataStorage => t!("Data storage"),
            Self::AccountType => t!("Account type"),
            Self::PublicRead => t!("Public read"),
            Self::PublicWrite => t!("Public write"),
            Self::ProjectCreate => t!("Members may create projects"),
            Self::Connection => t!("Connection string"),
        }
    }

    pub fn is_switch(self) -> bool {
        matches!(self, Self::PublicRead | Self::PublicWrite | Self::ProjectCreate)
    }

    /// The field's value on a team, in the form that `Value::comparable` gives.
    pub fn read(self, team: &Team) -> String {
        match self {
            Self::Name | Self::Slug | Self::Owner | Self::Status | Self::DataStorage | Self::Reason => {
                self.read_listed(&team.row).unwrap_or_default()
            }
            Self::TotalStorage => team.total_storage.map(|total| total.to_string()).unwrap_or_default(),
            Self::AccountType => team.account_type.clone(),
            Self::PublicRead => team.public_read.to_string(),
            Self::PublicWrite => team.public_write.to_string(),
            Self::ProjectCreate => team.may_create_projects().to_string(),
            Self::Connection => team.connection.as_ref().map(|secret| fingerprint(secret.expose())).unwrap_or_default(),
        }
    }

    /// Like `read`, where a list has the field and states it.
    pub(crate) fn read_listed(self, row: &TeamRow) -> Option<String> {
        let value = match self {
            Self::Name => &row.name,
            Self::Slug => row.slug.as_str(),
            Self::Owner => row.owner.as_ref()?.as_str(),
            Self::Status => row.status.word(),
            Self::DataStorage => row.data_storage.word(),
            _ => return None,
        };
        (!value.is_empty()).then(|| value.into())
    }

    /// A value of this field in words that are safe to show.
    pub fn describe(self, value: &str) -> String {
        match self {
            _ if self.is_switch() => yes_or_no(value == "true").into(),
            _ if value.is_empty() => t!("Not stated").into(),
            Self::Connection => t!("Hidden").into(),
            Self::Status | Self::DataStorage => State::parse(value).label().into(),
            _ => value.into(),
        }
    }

    /// Like `describe`, with what a user typed marked as such.
    pub(crate) fn words(self, value: &str) -> String {
        let is_typed = matches!(self, Self::Name | Self::Slug | Self::Owner | Self::AccountType | Self::Reason);
        if is_typed && !value.is_empty() { isolate(value) } else { self.describe(value) }
    }

    /// The states that the user may choose for this field.
    pub(crate) fn offered_states(self) -> &'static [State] {
        match self {
            Self::Status => &State::STATUSES,
            // Preparing is the server's to set.
            Self::DataStorage => &[State::Online, State::Offline],
            _ => &[],
        }
    }

    pub(crate) fn advice(self, unit: StorageUnit) -> Option<String> {
        match self {
            Self::Reason => Some(t!("The server records it with the change.").into()),
            Self::AccountType => Some(t!("Usually Free or Premium.").into()),
            Self::TotalStorage => {
                Some(t!("In {unit}. Obsolete since 2016, but the API still asks for it.", unit = unit.symbol()))
            }
            _ => None,
        }
    }

    /// What switching this field on lays open.
    pub(crate) fn exposure(self) -> Option<&'static str> {
        match self {
            Self::PublicRead => Some(t!("Every registered Bimplus user will be able to view this team’s projects.")),
            Self::PublicWrite => {
                Some(t!("Every registered Bimplus user may then be able to change this team’s projects."))
            }
            _ => None,
        }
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
