//! A create from the form, which may have no slug and so is never repeated without the user's word.

use super::{reading, write_error::WriteError, writer::Writer};
use crate::{
    api::api_error::ApiError,
    domain::{
        form::NewTeam,
        history::{WriteOutcome, WriteRecord},
        list::SharedRow,
        team::{Id, Team},
    },
};

/// How far the user has agreed to go with a create.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CreateMode {
    /// Send, unless this could make a second team.
    FirstTime,
    /// Look for the team of an unconfirmed create, and send nothing.
    LookOnly,
    /// Send although an earlier create is unconfirmed, unless its team turns up.
    SendAgain,
    /// Send although a team with this name and owner exists.
    Twin,
}

pub(crate) enum Creation {
    Done(Box<Team>),
    /// A team with this name and owner exists. Nothing was sent.
    Twin(SharedRow),
    /// Another team has the given slug. Nothing was sent.
    SlugTaken,
    /// The team of an earlier try has not turned up. Nothing was sent.
    NotFound,
}

/// What the form is to create.
#[derive(Clone, Copy)]
pub(crate) struct CreateRequest<'a> {
    pub(crate) new: &'a NewTeam,
    pub(crate) owner: &'a Id,
    pub(crate) mode: CreateMode,
    /// The teams that the console has loaded, which may hold a twin.
    pub(crate) loaded: &'a [SharedRow],
}

impl Writer<'_> {
    /// Creates a team, going on from what is stored of `record`.
    pub(crate) async fn create_from_form(
        self,
        record: &mut WriteRecord,
        request: CreateRequest<'_>,
    ) -> Result<Creation, WriteError> {
        let CreateRequest { new, owner, mode, loaded } = request;
        let earlier =
            self.stored(record).await.filter(|stored| stored.is_in_doubt() || stored.outcome == WriteOutcome::Done);
        if let Some(earlier) = earlier {
            *record = earlier;
            if let Some(team) = self.settle(record).await.map_err(WriteError::Unknown)? {
                return Ok(Creation::Done(Box::new(team)));
            }
            if mode == CreateMode::LookOnly {
                return Ok(Creation::NotFound);
            }
            if record.outcome != WriteOutcome::Done {
                return Ok(Creation::Done(Box::new(self.create(record, new, owner).await?)));
            }
            // That team has been deleted since, and the user asks for another.
            *record = WriteRecord::new(record.kind, &record.entry, record.item + 1).creating(new, owner);
        }

        let mut twins = reading::lookalikes(self.server, new, owner).await?;
        // Without a record of the earlier try, a twin may be its team or an older one. The user has to tell.
        if let Some(twin) =
            twins.first().filter(|_| mode != CreateMode::Twin && (new.slug.is_none() || mode != CreateMode::FirstTime))
        {
            return Ok(Creation::Twin(twin.clone()));
        }
        if mode == CreateMode::LookOnly {
            return Ok(Creation::NotFound);
        }
        if let Some(slug) = &new.slug {
            match reading::team_at(self.server, slug).await {
                Ok(Some(_)) => return Ok(Creation::SlugTaken),
                // If a team that the token may not read has the slug, the server refuses the create.
                Ok(None) | Err(ApiError::Forbidden(_)) => {}
                Err(error) => return Err(error.into()),
            }
        }
        // A loaded team at the expected slug has just been looked for, and has gone.
        let elsewhere =
            |team: &&SharedRow| new.is_fulfilled_by(team, owner) && Some(&team.slug) != new.expected_slug().as_ref();
        twins.extend(loaded.iter().filter(elsewhere).cloned());
        if let Some(twin) = twins.first().filter(|_| mode == CreateMode::FirstTime) {
            return Ok(Creation::Twin(twin.clone()));
        }
        record.other_teams = twins.iter().map(|twin| twin.key()).collect();
        Ok(Creation::Done(Box::new(self.create(record, new, owner).await?)))
    }
}
