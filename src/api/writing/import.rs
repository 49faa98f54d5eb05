//! A row of an import: finding its team if an earlier import has made it, and otherwise creating it.

use super::{
    reading,
    write_error::WriteError,
    writer::{Server, Writer},
};
use crate::{
    api::api_error::ApiError,
    domain::{
        fold,
        form::NewTeam,
        history::{WriteOutcome, WriteRecord},
        spreadsheet::read::slug_choice::{KnownTeams, TeamToCreate},
        team::{Id, Slug, Team, TeamRow},
    },
};

/// Where a row's team is, or can be.
pub(crate) enum Placement {
    Exists(Slug),
    Free(Slug),
    /// Other teams have all the slugs that the row may take.
    Taken,
}

/// Looks at every slug that the row's team can have got, since which of them is free changes between imports.
/// With no `server`, only the `known` teams are consulted.
pub(crate) async fn locate(
    server: Option<&dyn Server>,
    known: &KnownTeams,
    row: &TeamToCreate,
    owner: &Id,
) -> Result<Placement, ApiError> {
    let (own, yielded) = (row.slugs(owner), row.yielded_slug());
    let twin = known.twin(&row.team, owner).map(|twin| twin.slug.clone()).filter(|twin| !own.contains(twin));
    let mut free = None;
    for slug in twin.into_iter().chain(own.clone()).chain(yielded) {
        let holder = match server {
            Some(server) => match reading::team_at(server, &slug).await {
                Ok(found) => found.map(|fresh| fresh.team.row),
                // At the slug that the row would take, a refusal ends the search: a second team is the worse mistake.
                Err(ApiError::Forbidden(_)) if !own.contains(&slug) || free.is_some() => continue,
                Err(error) => return Err(error),
            },
            None => known.at(&slug).map(|team| TeamRow::clone(team)),
        };
        match holder {
            // A slug that the row does not claim may be that of the owner's other team, so there the name has to match too.
            Some(team)
                if row.is_met_by(&team, owner)
                    && (own.contains(&slug) || fold::fold(team.name.trim()) == fold::fold(&row.team.name)) =>
            {
                return Ok(Placement::Exists(slug));
            }
            None if free.is_none() && own.contains(&slug) => free = Some(slug),
            _ => {}
        }
    }
    Ok(free.map_or(Placement::Taken, Placement::Free))
}

impl Writer<'_> {
    /// Gives the team if this record has made it. Otherwise `record` says why it has not.
    pub(super) async fn import(self, record: &mut WriteRecord, known: &KnownTeams) -> Result<Option<Team>, WriteError> {
        let Some((row, owner)) = record.team_to_create() else { return Err(ApiError::Unreadable.into()) };
        if record.is_in_doubt() {
            match self.settle(record).await {
                Ok(None) => {}
                Ok(team) => return Ok(team),
                Err(cause) => return self.finish(record, Err(cause.into())).await,
            }
        }
        // An earlier try may yet arrive, and only at its own slug would the server refuse it as a second team.
        if !record.is_in_doubt() {
            match locate(Some(self.server), known, &row, &owner).await {
                Ok(Placement::Free(slug)) => record.slug = slug.as_str().into(),
                Ok(Placement::Exists(slug)) => {
                    record.slug = slug.as_str().into();
                    record.end(WriteOutcome::Skipped, t!("Already exists"));
                    return self.finish(record, Ok(None)).await;
                }
                Ok(Placement::Taken) => {
                    record.end(WriteOutcome::Failed, t!("Another team has this slug. Choose another."));
                    return self.finish(record, Ok(None)).await;
                }
                Err(cause) => return self.finish(record, Err(cause.into())).await,
            }
        }
        let new = NewTeam { slug: Slug::existing(&record.slug), ..row.team };
        self.create(record, &new, &owner).await.map(Some)
    }
}
