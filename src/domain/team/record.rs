use super::{id::Id, secret::Secret, slug::Slug};

/// A team's status or the state of its data storage. The server may know more than these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum State {
    Active,
    Disabled,
    Online,
    Offline,
    Preparing,
    NotStated,
    Other(Box<str>),
}

impl State {
    pub const STATUSES: [Self; 2] = [Self::Active, Self::Disabled];
    pub const STORAGE_STATES: [Self; 3] = [Self::Online, Self::Offline, Self::Preparing];

    pub fn parse(word: &str) -> Self {
        static KNOWN: [State; 6] =
            [State::Active, State::Online, State::Disabled, State::Offline, State::Preparing, State::NotStated];
        match KNOWN.iter().find(|state| state.word().eq_ignore_ascii_case(word)) {
            Some(state) => state.clone(),
            None if word.eq_ignore_ascii_case("Inactive") => Self::Disabled,
            None => Self::Other(word.into()),
        }
    }

    /// The API's word.
    pub fn word(&self) -> &str {
        match self {
            Self::Active => "Active",
            Self::Disabled => "Disabled",
            Self::Online => "Online",
            Self::Offline => "Offline",
            Self::Preparing => "Preparing",
            Self::NotStated => "",
            Self::Other(word) => word,
        }
    }

    pub fn label(&self) -> &str {
        match self {
            Self::Active => t!("Active"),
            Self::Disabled => t!("Disabled"),
            Self::Online => t!("Online"),
            Self::Offline => t!("Offline"),
            Self::Preparing => t!("Preparing"),
            Self::NotStated => t!("Not stated"),
            Self::Other(word) => word,
        }
    }
}

/// What a list knows of a team. It has no place for the connection string, so no list or export can leak it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TeamRow {
    pub id: Id,
    pub slug: Slug,
    pub name: String,
    /// Empty where it only repeats name and slug. Some servers put the owner's details here.
    pub display_name: String,
    pub owner: Option<Id>,
    pub status: State,
    pub data_storage: State,
    pub is_mine: bool,
}

impl TeamRow {
    /// A team of which no more is known.
    pub(crate) fn named(id: Id, slug: Slug, name: String) -> Self {
        let (status, data_storage) = (State::NotStated, State::NotStated);
        Self { id, slug, name, display_name: String::new(), owner: None, status, data_storage, is_mine: false }
    }

    /// The name, or the slug of a team that has none that can be read.
    pub fn title(&self) -> &str {
        if self.name.chars().all(|letter| letter.is_whitespace() || letter == char::REPLACEMENT_CHARACTER) {
            self.slug.as_str()
        } else {
            &self.name
        }
    }

    /// What ties a table's row to this team.
    pub(crate) fn key(&self) -> String {
        self.id.as_str().into()
    }

    pub fn answers_to(&self, key: &Slug) -> bool {
        self.slug == *key || self.id.as_str().eq_ignore_ascii_case(key.as_str())
    }

    pub fn is_owned_by(&self, owner: &Id) -> bool {
        self.owner.as_ref().is_some_and(|id| id.is_same(owner))
    }
}

/// An amount used and its limit, each where the server states it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    pub used: Option<u64>,
    pub limit: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Team {
    pub row: TeamRow,
    pub account_type: String,
    /// In the environment's storage unit.
    pub total_storage: Option<u64>,
    /// In bytes.
    pub storage: Usage,
    pub projects: Usage,
    pub members: Usage,
    pub connection: Option<Secret>,
    pub public_read: bool,
    pub public_write: bool,
    pub rights: Vec<(String, bool)>,
}

impl Team {
    pub const PROJECT_CREATE: &str = "projectCreate";

    pub fn may_create_projects(&self) -> bool {
        self.rights.iter().any(|(name, granted)| *granted && name.eq_ignore_ascii_case(Self::PROJECT_CREATE))
    }
}

/// The rows that could be read from a list, and how many could not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows<T> {
    pub rows: Vec<T>,
    pub unreadable: usize,
}
