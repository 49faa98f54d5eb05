//! What the answer to a read of one team means: present, absent or unknown. Nothing else decides that.

use super::{fresh_team::FreshTeam, server::Server};
use crate::{
    api::{
        api_error::ApiError,
        endpoint::{Endpoint, Purpose},
        parse,
    },
    domain::team::Slug,
};

const IMPOSSIBLE_SLUG: &str = "no-team-has-this-slug-5d41402abc4b";

/// The team if it is present, `None` if it is absent, and an error if that is unknown.
pub(crate) async fn look_up(server: &dyn Server, key: &Slug) -> Result<Option<FreshTeam>, ApiError> {
    let error = match server.get(Endpoint::team(key)).await {
        Ok(json) => return FreshTeam::parse(server.environment(), json).map(Some),
        Err(error) => error,
    };
    if means_absent(server, &error).await? { Ok(None) } else { Err(error) }
}

/// Whether this refusal is what the server answers for a team that does not exist.
pub(crate) async fn means_absent(server: &dyn Server, refusal: &ApiError) -> Result<bool, ApiError> {
    match status_of(refusal) {
        Some(404) => Ok(true),
        Some(status) => Ok(status == absence_status(server).await?),
        None => Ok(false),
    }
}

/// The status of a refusal, if some server may mean by it that there is no such team.
fn status_of(error: &ApiError) -> Option<u16> {
    match error {
        ApiError::NotFound(_) => Some(404),
        ApiError::Forbidden(_) => Some(403),
        ApiError::Refused { status: 400, .. } => Some(400),
        _ => None,
    }
}

async fn absence_status(server: &dyn Server) -> Result<u16, ApiError> {
    let learned = server.absence_status();
    let mut learned = learned.lock().await;
    if let Some(status) = *learned {
        return Ok(status);
    }
    let slug = Slug::existing(IMPOSSIBLE_SLUG).ok_or(ApiError::NotFound(Purpose::Team))?;
    let answer = server.get(Endpoint::team(&slug)).await.and_then(|body| parse::check_is_from_api(&body));
    let error = answer.err().unwrap_or(ApiError::Unreadable);
    let status = status_of(&error).ok_or(error)?;
    if status != 404 {
        // A firewall that refuses everything for a while must not be taken for the server's habit.
        server.get_list(false).await?;
    }
    *learned = Some(status);
    Ok(status)
}
