//! Users, and what a team's Members and Projects tabs show.

use super::id::Id;
use crate::domain::date::Date;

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
        let typed = typed.trim();
        // Mail programs copy an address as `Name <address>` or with `mailto:`.
        let address = typed.rsplit('<').next().unwrap_or(typed).trim_end_matches('>');
        let address = address.strip_prefix("mailto:").unwrap_or(address);
        let is_address = address.split_once('@').is_some_and(|(user, host)| !user.is_empty() && host.contains('.'))
            && typed.bytes().filter(|&byte| byte == b'@').count() == 1
            && !address.contains(|c: char| c.is_whitespace() || c == ',' || c == ';');
        match Id::from_guid(typed) {
            Some(id) => Ok(Self::Id(id)),
            None if is_address => Ok(Self::Email(address.to_ascii_lowercase())),
            None if typed.is_empty() => Err(t!("Enter the owner’s e-mail address or GUID.").into()),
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
