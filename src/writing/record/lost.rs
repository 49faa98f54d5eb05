//! What a delete has cost, as its record keeps it.

use serde::{Deserialize, Serialize};

use crate::{
    domain::{
        date::Date,
        team::{Activity, Team},
    },
    text,
};

/// Each figure is `None` where it was not known. The names are stored, so they must not change.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Lost {
    /// Looked up before the delete leaves.
    pub(crate) owner_address: Option<String>,
    projects: Option<u64>,
    members: Option<u64>,
    storage_bytes: Option<u64>,
    /// As `Date::iso` writes it.
    last_activity: Option<String>,
}

impl Lost {
    /// What the dialog has shown.
    pub(crate) fn new(team: Option<&Team>, activity: Option<Activity>) -> Self {
        let mut lost = Self { last_activity: activity.and_then(Activity::date).map(Date::iso), ..Self::default() };
        if let Some(team) = team {
            lost.fill_from(team);
        }
        lost
    }

    /// Adds the figures that the dialog did not know.
    pub(crate) fn fill_from(&mut self, team: &Team) {
        self.projects = self.projects.or(team.projects.used);
        self.members = self.members.or(team.members.used);
        self.storage_bytes = self.storage_bytes.or(team.storage.used);
    }

    /// Empty where nothing is known, as in the records of earlier releases.
    pub(crate) fn words(&self) -> String {
        let facts = [
            (t!("Projects"), self.projects.map(text::number)),
            (t!("Members"), self.members.map(text::number)),
            (t!("Storage"), self.storage_bytes.map(text::size)),
            (t!("Last activity"), self.last_activity.clone()),
        ];
        if facts.iter().all(|(_, value)| value.is_none()) {
            return String::new();
        }
        facts.map(|(term, value)| format!("{term}: {}", value.as_deref().unwrap_or(t!("not known")))).join("; ")
    }
}
