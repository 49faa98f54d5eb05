//! The reads that a write rests on.

use std::sync::Arc;

use super::writer::Server;
use crate::{
    api::{
        api_error::ApiError,
        endpoint::{Endpoint, Purpose},
        parse,
    },
    domain::{
        form::NewTeam,
        list::SharedRow,
        team::{Id, Slug, StorageScale, Team, TeamRow},
    },
};

/// A team as it was read a moment ago, with its JSON.
pub(crate) struct FreshTeam {
    pub(crate) team: Team,
    pub(crate) scale: StorageScale,
    pub(super) json: String,
}

/// Who has a slug.
pub enum SlugHolder {
    Nobody,
    /// The token may not see it.
    Hidden,
    Team(Box<Team>),
}

pub(super) fn parse_team(server: &dyn Server, json: String) -> Result<FreshTeam, ApiError> {
    let environment = server.environment();
    let (team, scale) =
        parse::scaled_team(&json, StorageScale::configured(environment.storage_unit, environment.is_unit_stated))?;
    Ok(FreshTeam { team, scale, json })
}

pub(crate) async fn team_at(server: &dyn Server, slug: &Slug) -> Result<FreshTeam, ApiError> {
    parse_team(server, server.get(Endpoint::team(slug)).await?)
}

impl FreshTeam {
    /// A new team may have taken over the slug; that one is not `known`.
    pub(crate) fn same_as(self, known: &TeamRow) -> Result<Self, ApiError> {
        if self.team.row.id.is_same(&known.id) { Ok(self) } else { Err(ApiError::NotFound(Purpose::Team)) }
    }
}

pub(super) async fn read_again(server: &dyn Server, known: &TeamRow) -> Result<FreshTeam, ApiError> {
    team_at(server, &known.slug).await?.same_as(known)
}

impl SlugHolder {
    pub(crate) fn of(read: Result<FreshTeam, ApiError>) -> Result<Self, ApiError> {
        match read {
            Ok(fresh) => Ok(Self::Team(Box::new(fresh.team))),
            Err(ApiError::Forbidden(_)) => Ok(Self::Hidden),
            Err(ApiError::NotFound(_) | ApiError::Refused { status: 400, .. }) => Ok(Self::Nobody),
            Err(error) => Err(error),
        }
    }
}

pub(crate) async fn slug_holder(server: &dyn Server, slug: &Slug) -> Result<SlugHolder, ApiError> {
    SlugHolder::of(team_at(server, slug).await)
}

/// A gateway that has lost its way answers 404 too. The list, which every token may read, shows that the API is there.
pub(super) async fn check_api_answers(server: &dyn Server) -> Result<(), ApiError> {
    match server.get_list(false).await {
        Err(ApiError::NotFound(_)) => Err(ApiError::Unreachable),
        listed => listed.map(drop),
    }
}

/// The teams that look like `new` once created: at the slugs that it may get, and for one without a slug in the lists.
pub(crate) async fn lookalikes(server: &dyn Server, new: &NewTeam, owner: &Id) -> Result<Vec<SharedRow>, ApiError> {
    let mut found: Vec<SharedRow> = Vec::new();
    for slug in new.possible_slugs() {
        match slug_holder(server, &slug).await? {
            SlugHolder::Team(team) => found.push(Arc::new(team.row)),
            SlugHolder::Nobody if Some(&slug) == new.expected_slug().as_ref() => break,
            SlugHolder::Nobody | SlugHolder::Hidden => {}
        }
    }
    let lists: &[bool] = match new.slug {
        Some(_) => &[],
        None if server.environment().administration => &[false, true],
        None => &[false],
    };
    for &all in lists {
        match server.get_list(all).await {
            Ok(rows) => found.extend(rows.into_iter().filter(|row| row.is_owned_by(owner))),
            Err(error) if error.is_denial() => {}
            Err(error) => return Err(error),
        }
    }
    found.retain(|team| new.is_fulfilled_by(team, owner));
    Ok(found)
}

/// Whether a failed read of a team says that it is not there. Some servers answer 403 for a team that does not exist.
pub(crate) fn is_absence(error: &ApiError) -> bool {
    matches!(error, ApiError::NotFound(_) | ApiError::Forbidden(_))
}
