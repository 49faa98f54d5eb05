//! A view of the store: those teams that one preview or export has read for itself.

use std::{collections::HashMap, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use super::directory::Directory;
use crate::{
    api::{api_client::ApiClient, api_error::ApiError, endpoint::Purpose},
    domain::{limits::AUTOMATIC_TEAMS, list::SharedRow, progress::Step, team::Id},
    state::job::{self, ItemWork, Job, Task},
    writing::preview::CurrentTeam,
};

/// How each read has ended. What it gave is in the store.
type Outcomes = ArcRwSignal<HashMap<Id, Result<(), ApiError>>>;

#[derive(Clone)]
pub(crate) struct FreshTeams {
    client: ApiClient,
    directory: Directory,
    outcomes: Outcomes,
    pub(crate) job: ArcRwSignal<Job>,
}

impl FreshTeams {
    pub(crate) fn new(client: ApiClient, directory: Directory) -> Self {
        Self { client, directory, outcomes: Outcomes::default(), job: ArcRwSignal::default() }
    }

    pub(crate) fn read(&self, teams: Vec<SharedRow>) {
        let job = Job::start(self.client, teams.len(), Arc::new(ReadEach { outcomes: self.outcomes.clone(), teams }));
        job::replace(&self.job, job);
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

struct ReadEach {
    outcomes: Outcomes,
    teams: Vec<SharedRow>,
}

impl Task for ReadEach {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> ItemWork {
        async move {
            let Some(team) = self.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let read = match client.read_again(team).await {
                Err(error) if error.holds_up_a_job() => return Err(error.into()),
                read => read.map(drop),
            };
            self.outcomes.write().insert(team.id.clone(), read.clone());
            Ok(read.map(|()| Step::Done(String::new()))?)
        }
        .boxed_local()
    }

    fn give_up(self: Arc<Self>, item: usize, error: ApiError) -> LocalBoxFuture<'static, Step> {
        if let Some(team) = self.teams.get(item) {
            self.outcomes.write().insert(team.id.clone(), Err(error.clone()));
        }
        async move { Step::Failed(error.message()) }.boxed_local()
    }
}
