//! A view of the store: those teams that one preview or export has read for itself.

use futures::FutureExt;
use leptos::prelude::*;

use super::{
    directory::Directory,
    read_each::{Outcomes, ReadEach},
};
use crate::{
    api::{api_client::ApiClient, api_error::ApiError, endpoint::Purpose},
    domain::{limits::AUTOMATIC_TEAMS, list::SharedRow, team::Id},
    state::job::{self, Job},
    writing::preview::CurrentTeam,
};

#[derive(Clone)]
pub(crate) struct FreshTeams {
    client: ApiClient,
    directory: Directory,
    /// How each read has ended. What it gave is in the store.
    outcomes: Outcomes<()>,
    pub(crate) job: ArcRwSignal<Job>,
}

impl FreshTeams {
    pub(crate) fn new(client: ApiClient, directory: Directory) -> Self {
        Self { client, directory, outcomes: Outcomes::default(), job: ArcRwSignal::default() }
    }

    pub(crate) fn read(&self, teams: Vec<SharedRow>) {
        let read =
            |client: ApiClient, team: SharedRow| async move { client.read_again(&team).await.map(drop) }.boxed_local();
        job::replace(&self.job, ReadEach { teams, read, outcomes: self.outcomes.clone() }.start(self.client));
    }

    /// Reads a few teams without asking, even where the list has their values, since it may be out of date.
    pub(crate) fn read_if_few(&self, teams: Vec<SharedRow>) {
        if teams.len() <= AUTOMATIC_TEAMS {
            self.read(teams);
        }
    }

    pub(crate) fn call_off(&self) {
        job::replace(&self.job, Job::default());
    }

    pub(crate) fn note_read(&self, id: &Id) {
        self.outcomes.write().insert(id.clone(), Ok(()));
    }

    /// The latest that is known of a team, or `None` until it has been read for this view. Tracks both.
    pub(crate) fn current(&self, id: &Id) -> Option<CurrentTeam> {
        if let Err(error) = self.outcomes.read().get(id)? {
            return Some(Err(error.clone()));
        }
        let latest = self.directory.store.read().read(id).map(|(read, _)| read.team().clone());
        Some(latest.ok_or(ApiError::NotFound(Purpose::Team)))
    }
}
