//! The reads that a write rests on.

use std::sync::Arc;

use crate::{
    api::{api_error::ApiError, endpoint::Purpose, fresh_team::FreshTeam, look_up, server::Server},
    domain::{
        form::NewTeam,
        list::SharedRow,
        team::{Id, Slug, TeamRow},
    },
};

/// The team that has `slug`, by a request of its own. The store of teams hears of it.
pub(crate) async fn team_at(server: &dyn Server, slug: &Slug) -> Result<Option<FreshTeam>, ApiError> {
    let began_at = server.moment();
    let found = look_up::look_up(server, slug).await?;
    server.report(slug, found.as_ref(), began_at);
    Ok(found)
}

/// A known team as it is now, or `None` if it has gone.
pub(super) async fn look_again(server: &dyn Server, known: &TeamRow) -> Result<Option<FreshTeam>, ApiError> {
    Ok(team_at(server, &known.slug).await?.filter(|fresh| fresh.is(known)))
}

pub(super) async fn read_again(server: &dyn Server, known: &TeamRow) -> Result<FreshTeam, ApiError> {
    look_again(server, known).await?.ok_or(ApiError::NotFound(Purpose::Team))
}

/// Checks an absence before a record rests on it. A gateway that has lost its way answers 404 too, so the list, which
/// every token may read, has to be there, and without the `absent` team.
pub(super) async fn confirm_absence(server: &dyn Server, absent: Option<&TeamRow>) -> Result<(), ApiError> {
    match server.get_list(false).await {
        Ok(rows) if absent.is_some_and(|absent| rows.iter().any(|row| row.id.is_same(&absent.id))) => {
            Err(ApiError::Unreachable)
        }
        Err(ApiError::NotFound(_)) => Err(ApiError::Unreachable),
        listed => listed.map(drop),
    }
}

/// The teams that look like `new` once created: at the slugs that it may get, and for one without a slug in the lists.
pub(crate) async fn lookalikes(server: &dyn Server, new: &NewTeam, owner: &Id) -> Result<Vec<SharedRow>, ApiError> {
    let mut found: Vec<SharedRow> = Vec::new();
    for slug in new.possible_slugs() {
        match team_at(server, &slug).await {
            Ok(Some(fresh)) => found.push(Arc::new(fresh.team.row)),
            Ok(None) if Some(&slug) == new.expected_slug().as_ref() => break,
            Ok(None) | Err(ApiError::Forbidden(_)) => {}
            Err(error) => return Err(error),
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
