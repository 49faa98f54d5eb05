//! A create from the form, which may have no slug and so is never repeated without the user's word.

use super::{
    cause::Cause,
    reading,
    record::{Create, Outcome, Write, WriteRecord},
    writer::Writer,
};
use crate::{
    api::api_error::ApiError,
    domain::{
        form::NewTeam,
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

/// Unless it is `Done`, nothing was sent.
pub(crate) enum Creation {
    Done(Box<Team>),
    /// A team with this name and owner exists.
    Twin(SharedRow),
    /// Another team has the given slug.
    SlugTaken,
    /// The team of an earlier try has not turned up.
    NotFound,
    /// The earlier try had a connection string, which a reload has dropped.
    LacksSecret,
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
    ) -> Result<Creation, Cause> {
        let CreateRequest { new, owner, mode, .. } = request;
        let note = record.note.clone();
        self.take_up_from_form(record).await;
        if record.sent_at.is_none() {
            return self.create_unless_twin(record, request).await;
        }
        if let Some(team) = self.settle(record).await.map_err(Cause::Unconfirmed)? {
            self.edit(record, &|record| record.note_created(&team)).await;
            return Ok(Creation::Done(Box::new(team)));
        }
        if mode == CreateMode::LookOnly {
            return Ok(Creation::NotFound);
        }
        let create = Create::new(new, owner);
        if matches!(&record.write, Write::Create(earlier) if earlier.has_secret()) && !create.has_secret() {
            return Ok(Creation::LacksSecret);
        }
        if record.outcome() == Outcome::Done {
            // That team has been deleted since, and the user asks for another.
            *record = WriteRecord {
                note,
                ..WriteRecord::of_form(record.action.clone(), record.item + 1, Write::Create(create))
            };
            return self.create_unless_twin(record, request).await;
        }
        Ok(Creation::Done(Box::new(self.create(record, new, owner).await?)))
    }

    /// For a record that has never been sent.
    async fn create_unless_twin(self, record: &mut WriteRecord, request: CreateRequest<'_>) -> Result<Creation, Cause> {
        let CreateRequest { new, owner, mode, loaded } = request;
        let mut twins = reading::lookalikes(self.server, new, owner).await?;
        // Without a record of the earlier try, a twin may be its team or an older one. The user has to tell.
        let asks_about_twins = mode != CreateMode::Twin && (new.slug.is_none() || mode != CreateMode::FirstTime);
        if asks_about_twins && let Some(twin) = twins.first() {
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
        if mode == CreateMode::FirstTime
            && let Some(twin) = twins.first()
        {
            return Ok(Creation::Twin(twin.clone()));
        }
        let other_teams = twins.iter().map(|twin| twin.id.clone()).collect();
        record.write = Write::Create(Create { other_teams, ..Create::new(new, owner) });
        Ok(Creation::Done(Box::new(self.create(record, new, owner).await?)))
    }
}
