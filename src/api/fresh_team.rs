//! What a read of one team gives.

use crate::{
    api::{api_error::ApiError, parse},
    domain::{
        config::Environment,
        team::{StorageScale, Team, TeamRow},
    },
};

/// A team as it was read a moment ago, with its JSON.
#[derive(Clone)]
pub(crate) struct FreshTeam {
    pub(crate) team: Team,
    pub(crate) scale: StorageScale,
    pub(crate) json: String,
}

impl FreshTeam {
    pub(crate) fn parse(environment: &Environment, json: String) -> Result<Self, ApiError> {
        let configured = StorageScale::configured(environment.storage_unit, environment.is_unit_stated);
        let (team, scale) = parse::scaled_team(&json, configured)?;
        Ok(Self { team, scale, json })
    }

    /// Whether this is the known team, and not another that has taken over its slug.
    pub(crate) fn is(&self, known: &TeamRow) -> bool {
        self.team.row.id.is_same(&known.id)
    }
}
