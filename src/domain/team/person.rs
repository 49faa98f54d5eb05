//! Users, and what a team's Members and Projects tabs show.

use super::id::Id;
use crate::domain::{date::Date, email, invisible};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Person {
    pub id: Id,
    pub name: String,
    pub email: String,
    pub company: String,
}

impl Person {
    /// The best that is known: name, else address, else id.
    pub fn label(&self) -> &str {
        [&self.name, &self.email].into_iter().find(|text| !text.is_empty()).map_or(self.id.as_str(), String::as_str)
    }

    /// With the company too.
    pub(crate) fn label_in_full(&self) -> String {
        if self.company.is_empty() {
            self.label_with_email()
        } else {
            format!("{}, {}", self.label_with_email(), self.company)
        }
    }

    pub fn label_with_email(&self) -> String {
        if self.name.is_empty() || self.email.is_empty() {
            self.label().into()
        } else {
            format!("{} ({})", self.name, self.email)
        }
    }
}

/// An owner as someone typed it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Owner {
    Id(Id),
    Email(String),
}

impl Owner {
    pub fn parse(typed: &str) -> Result<Self, String> {
        let typed = invisible::cleaned(typed);
        match Id::from_guid(&typed).map(Self::Id).or_else(|| email::read(&typed).map(Self::Email)) {
            Some(owner) => Ok(owner),
            None if typed.is_empty() => Err(t!("Enter the owner’s e-mail address or GUID.").into()),
            None if typed.matches('@').count() > 1 => {
                Err(t!("A team has one owner. Give only one e-mail address.").into())
            }
            None => Err(t!("This is neither an e-mail address nor a GUID (32 hexadecimal digits).").into()),
        }
    }

    pub fn as_str(&self) -> &str {
        match self {
            Self::Id(id) => id.as_str(),
            Self::Email(address) => address,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    pub person: Person,
    pub role: String,
    pub status: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Project {
    pub name: String,
    pub description: String,
    pub created: Option<Date>,
    pub changed: Option<Date>,
    pub models: Option<u64>,
    pub members: Option<u64>,
    pub bytes: Option<u64>,
}
