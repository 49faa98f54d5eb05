//! A row of an import: finding its team if an earlier import has made it, and otherwise creating it.

use super::{
    cause::Cause,
    reading,
    record::{Create, Write, WriteEvent, WriteRecord},
    writer::Writer,
};
use crate::{
    api::{api_error::ApiError, server::Server},
    domain::{
        fold,
        form::NewTeam,
        spreadsheet::read::slug_choice::{KnownTeams, TeamToCreate},
        team::{Id, Slug, TeamRow},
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
            Some(team) if row.is_met_by(&team, owner) => {
                let has_the_name = fold::fold(team.name.trim()) == fold::fold(&row.team.name);
                // At a slug that the row does not claim, the owner may have another team.
                if has_the_name || (own.contains(&slug) && !row.only_shares_slug_with(&team)) {
                    return Ok(Placement::Exists(slug));
                }
            }
            None if free.is_none() && own.contains(&slug) => free = Some(slug),
            _ => {}
        }
    }
    Ok(free.map_or(Placement::Taken, Placement::Free))
}

impl Writer<'_> {
    /// Afterwards `record` says what became of the row.
    pub(super) async fn import(
        self,
        record: &mut WriteRecord,
        create: &Create,
        known: &KnownTeams,
    ) -> Result<(), Cause> {
        match self.slug_to_send(record, create, known).await {
            Ok(Some(slug)) => {
                let new = NewTeam { slug: Some(slug), ..create.team_to_create().team };
                self.create(record, &new, &create.owner).await.map(drop)
            }
            ended => {
                let ended = self.end_try(record, ended.map(drop)).await;
                self.make_others_give_way(record).await;
                ended
            }
        }
    }

    /// `None` if the team is there.
    async fn slug_to_send(
        self,
        record: &mut WriteRecord,
        create: &Create,
        known: &KnownTeams,
    ) -> Result<Option<Slug>, Cause> {
        if record.may_be_ours() {
            let Some(team) = self.find_created(record).await? else {
                // The earlier try may yet arrive, and only at its own slug would the server refuse a second team.
                return Ok(create.slug.clone());
            };
            self.edit(record, &|record| record.note_created(&team)).await;
            return Ok(None);
        }
        match locate(Some(self.server), known, &create.team_to_create(), &create.owner).await? {
            Placement::Free(slug) => Ok(Some(slug)),
            Placement::Taken => Err(Cause::SlugTaken),
            Placement::Exists(slug) => {
                let skip = |record: &mut WriteRecord| {
                    if let Write::Create(create) = &mut record.write {
                        create.slug = Some(slug.clone());
                    }
                    record.apply(WriteEvent::Skip(Cause::AlreadyExists));
                };
                self.edit(record, &skip).await;
                Ok(None)
            }
        }
    }
}
