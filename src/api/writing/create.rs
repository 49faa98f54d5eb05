//! A create. Repeating one with a slug is harmless, since the server refuses a second team there.

use super::{
    fresh_team::FreshTeam,
    reading,
    write_error::WriteError,
    writer::{Sender, Writer},
};
use crate::{
    api::{api_error::ApiError, endpoint::Endpoint, request_body},
    domain::{
        form::NewTeam,
        history::{SlugRule, WriteKind, WriteRecord},
        team::{Id, Slug, Team},
    },
};

impl Writer<'_> {
    /// Creates `new`. If `record` is in doubt from an earlier try, the caller has just looked for its team in vain.
    pub(crate) async fn create(self, record: &mut WriteRecord, new: &NewTeam, owner: &Id) -> Result<Team, WriteError> {
        let before = record.clone();
        self.announce(record).await;
        let result = self.send_create(record, new, owner).await;
        match &result {
            Ok(team) => record.note_created(team),
            Err(WriteError::NotDone(_)) => *record = before,
            Err(_) => {}
        }
        let result = self.finish(record, result).await;
        self.settle_others(record, None).await;
        result
    }

    async fn send_create(self, record: &WriteRecord, new: &NewTeam, owner: &Id) -> Result<Team, WriteError> {
        let mut sender = Sender::User;
        let answer = loop {
            match self.send(Endpoint::create_team(), Some(request_body::create(new, owner)), sender).await {
                Err(ApiError::Renewed) => sender = Sender::RenewedUser,
                answer => break answer,
            }
        };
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
            return self.find_created(record).await.map_err(WriteError::Unknown)?.ok_or(error.into());
        }
        if !error.leaves_doubt() {
            return Err(error.into());
        }
        for pause in Self::looks(record) {
            self.server.sleep(pause).await;
            match self.find_created(record).await {
                Ok(Some(team)) => return Ok(team),
                Ok(None) => {}
                Err(cause) => return Err(WriteError::Unknown(cause)),
            }
        }
        Err(WriteError::NotSeen(WriteKind::Create, Some(error)))
    }

    /// Looks for the team that a recorded create has made.
    pub(crate) async fn find_created(self, record: &WriteRecord) -> Result<Option<Team>, ApiError> {
        let Some((row, owner)) = record.team_to_create() else { return Ok(None) };
        let slug = if record.slug_rule == SlugRule::ServersChoice {
            let found = reading::lookalikes(self.server, &row.team, &owner).await?;
            found.iter().find(|team| record.has_made(team)).map(|team| team.slug.clone())
        } else {
            Slug::existing(&record.slug)
        };
        let Some(slug) = slug else { return Ok(None) };
        let found = reading::team_at(self.server, &slug).await?;
        Ok(found.map(|fresh| fresh.team).filter(|team| record.has_made(&team.row)))
    }
}
