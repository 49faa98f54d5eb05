//! A list as the server gave it.

use std::collections::HashMap;

use super::index::SharedRow;
use crate::domain::team::{Id, Rows};

/// What the list of all teams says of a team's usage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub(crate) projects: Option<u64>,
    pub(crate) members: Option<u64>,
    /// In a unit that is not documented.
    pub(crate) used_space: Option<u64>,
}

/// Whether a list has all that the server has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Coverage {
    #[default]
    Whole,
    /// The server caps its answers, and the rest was read in pages.
    Paged,
    /// The server does not page, so a cap would go unnoticed.
    Unconfirmed,
    Partial,
}

impl Coverage {
    /// The warning to show above the list. Empty if the list is known to be whole.
    pub(crate) fn caveat(self) -> &'static str {
        match self {
            Self::Whole | Self::Paged => "",
            Self::Unconfirmed => t!(
                "This list may be incomplete: the server does not page it, so a cap on its length would go unnoticed."
            ),
            Self::Partial => t!("This list is incomplete: the server has more teams than it hands out."),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Listed {
    pub(crate) teams: Rows<SharedRow>,
    pub(crate) counts: HashMap<Id, Counts>,
    pub(crate) coverage: Coverage,
}

impl From<Rows<SharedRow>> for Listed {
    fn from(teams: Rows<SharedRow>) -> Self {
        Self { teams, counts: HashMap::new(), coverage: Coverage::Whole }
    }
}

impl Listed {
    /// The number of rows that the server sent, unreadable ones included.
    pub(crate) fn length(&self) -> usize {
        self.teams.rows.len() + self.teams.unreadable
    }
}
