//! Reads the list of all teams whole. Its first page's index, and any cap on an answer, are not documented.

use std::{collections::HashSet, pin::Pin};

use super::{api_error::ApiError, endpoint::Endpoint};
use crate::domain::{
    list::{Coverage, Listed},
    team::Rows,
};

type Read<'a> = &'a dyn Fn(Endpoint) -> Pin<Box<dyn Future<Output = Result<Listed, ApiError>>>>;

pub(super) async fn whole_list(read: Read<'_>) -> Result<Listed, ApiError> {
    let mut listed = read(Endpoint::all_teams()).await?;
    listed.coverage = coverage(read, &listed).await?;
    if listed.coverage == Coverage::Partial {
        listed = in_pages(read, listed.length()).await?;
        let is_whole = coverage(read, &listed).await? == Coverage::Whole;
        listed.coverage = if is_whole { Coverage::Paged } else { Coverage::Partial };
    }
    Ok(listed)
}

/// Finds out whether the list is whole, by asking for the row after its last. Where pages count from 1, that row is one
/// page further on.
async fn coverage(read: Read<'_>, listed: &Listed) -> Result<Coverage, ApiError> {
    if listed.length() == 0 {
        return Ok(Coverage::Whole);
    }
    for index in [listed.length(), listed.length() + 1] {
        match read(Endpoint::page_of_all_teams(1, index))
            .await
            .map(|page| (page.length(), page.teams.rows.into_iter().next()))
        {
            Ok((0, _)) => return Ok(Coverage::Whole),
            Ok((1, Some(row))) if listed.teams.rows.iter().all(|known| known.id != row.id) => {
                return Ok(Coverage::Partial);
            }
            Ok((1, _)) => {}
            Err(error @ (ApiError::Expired | ApiError::SignedOut)) => return Err(error),
            _ => break,
        }
    }
    Ok(Coverage::Unconfirmed)
}

async fn in_pages(read: Read<'_>, size: usize) -> Result<Listed, ApiError> {
    let (mut whole, mut seen) = (Listed::from(Rows { rows: Vec::new(), unreadable: 0 }), HashSet::new());
    for index in 0.. {
        let page = match read(Endpoint::page_of_all_teams(size, index)).await {
            Err(error)
                if index == 0
                    && !matches!(
                        error,
                        ApiError::Expired
                            | ApiError::SignedOut
                            | ApiError::Offline
                            | ApiError::RateLimited { .. }
                            | ApiError::SignInUnconfirmed
                    ) =>
            {
                continue;
            }
            page => page?,
        };
        let before = whole.teams.rows.len();
        whole.teams.rows.extend(page.teams.rows.into_iter().filter(|row| seen.insert(row.id.clone())));
        whole.counts.extend(page.counts);
        if whole.teams.rows.len() > before {
            whole.teams.unreadable += page.teams.unreadable;
        } else if index > 1 {
            // Pages 0 and 1 may be the same.
            break;
        }
    }
    Ok(whole)
}
