//! What the server can say of one team.

use std::sync::Arc;

use crate::domain::team::{Field, Id, Setting, Slug, StorageScale, Team};

/// When a request began, in milliseconds. A later request has a greater one, even if the clock was set back.
pub(crate) type Moment = u64;

#[derive(Clone)]
pub(crate) enum TeamAnswer {
    Present(ReadTeam),
    /// No team has this slug or id.
    Absent(Slug),
    /// All of a team's account settings.
    Settings(Id, Arc<[Setting]>),
}

/// A team that was read by itself. It cannot be made with a connection string.
#[derive(Clone, PartialEq)]
pub(crate) struct ReadTeam {
    pub(super) team: Arc<Team>,
    pub(crate) scale: StorageScale,
    /// Tells a page whether the connection string that it holds is still the team's.
    pub(crate) connection_fingerprint: String,
}

impl ReadTeam {
    pub(crate) fn new(team: &Team, scale: StorageScale) -> Self {
        let connection_fingerprint = Field::Connection.read(team);
        Self { team: Arc::new(Team { connection: None, ..team.clone() }), scale, connection_fingerprint }
    }

    pub(crate) fn team(&self) -> &Arc<Team> {
        &self.team
    }
}
