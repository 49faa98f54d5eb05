//! A create. Repeating one with a slug is harmless, since the server refuses a second team there.

use super::{
    cause::{Cause, WriteKind},
    reading,
    record::{SlugRule, Write, WriteEvent, WriteRecord},
    writer::{self, Writer},
};
use crate::{
    api::{api_error::ApiError, endpoint::Endpoint, fresh_team::FreshTeam, request_body, server::Sender},
    domain::{
        form::NewTeam,
        team::{Id, Team},
    },
};

impl Writer<'_> {
    /// Creates `new`. If `record` is in doubt from an earlier try, the caller has just looked for its team in vain.
    pub(crate) async fn create(self, record: &mut WriteRecord, new: &NewTeam, owner: &Id) -> Result<Team, Cause> {
        let send = |record: &mut WriteRecord| {
            if let Write::Create(create) = &mut record.write {
                create.slug = new.expected_slug();
            }
            record.apply(WriteEvent::Send);
        };
        self.announce(record, &send).await?;
        let created = self.send_create(record, new, owner).await;
        if let Ok(team) = &created {
            self.edit(record, &|record| record.note_created(team)).await;
        }
        let created = self.end_try(record, created).await;
        self.make_others_give_way(record).await;
        created
    }

    async fn send_create(self, record: &WriteRecord, new: &NewTeam, owner: &Id) -> Result<Team, Cause> {
        let answer =
            self.send_renewing(Endpoint::create_team(), Some(request_body::create(new, owner)), Sender::User).await;
        let error = match answer.and_then(|json| FreshTeam::parse(self.server.environment(), json)) {
            Ok(fresh) if fresh.team.row.is_owned_by(owner) || fresh.team.row.name == new.name => {
                // As of now, since a read that began while the POST was out may still have found nothing.
                self.server.report(&fresh.team.row.slug, Some(&fresh), self.server.moment());
                return Ok(fresh.team);
            }
            Ok(_) => ApiError::Unreadable,
            Err(error) => error,
        };
        // A browser itself resends when a reused connection drops, and the second POST then meets the first.
        if matches!(error, ApiError::Refused { status: 400 | 409 | 422, .. }) && new.slug.is_some() {
            return self.find_created(record).await.map_err(Cause::Unconfirmed)?.ok_or(error.into());
        }
        if !error.leaves_doubt() {
            return Err(error.into());
        }
        for pause in writer::looks(record) {
            self.server.sleep(*pause).await;
            if let Some(team) = self.find_created(record).await.map_err(Cause::Unconfirmed)? {
                return Ok(team);
            }
        }
        Err(Cause::NotSeen(WriteKind::Create, Some(error)))
    }

    /// Looks for the team that a recorded create has made.
    pub(super) async fn find_created(self, record: &WriteRecord) -> Result<Option<Team>, ApiError> {
        let Write::Create(create) = &record.write else { return Ok(None) };
        let slug = if create.slug_rule == SlugRule::ServersChoice {
            let found = reading::lookalikes(self.server, &create.team_to_create().team, &create.owner).await?;
            found.iter().find(|team| create.has_made(team)).map(|team| team.slug.clone())
        } else {
            create.slug.clone()
        };
        let Some(slug) = slug else { return Ok(None) };
        let found = reading::team_at(self.server, &slug).await?;
        Ok(found.map(|fresh| fresh.team).filter(|team| create.has_made(&team.row)))
    }
}
