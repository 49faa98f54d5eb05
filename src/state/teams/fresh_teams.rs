//! A view of the store: those teams that one preview or export has read for itself.

use std::{collections::HashMap, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use super::directory::Directory;
use crate::{
    api::{api_client::ApiClient, api_error::ApiError, endpoint::Purpose},
    browser::lasting_signal::LastingSignal,
    domain::{changes::CurrentTeam, list::SharedRow, progress::Step, team::Id},
    state::job::{Job, Outcome, Task},
};

#[derive(Clone, Copy)]
pub(crate) struct FreshTeams {
    directory: Directory,
    /// How each read has ended. What it gave is in the store.
    outcomes: LastingSignal<HashMap<Id, Result<(), String>>>,
    pub(crate) job: Job,
}

impl FreshTeams {
    pub(crate) fn new(client: ApiClient, directory: Directory) -> Self {
        Self { directory, outcomes: LastingSignal::default(), job: Job::new(client) }
    }

    pub(crate) fn reset(self) {
        self.job.reset();
        self.outcomes.set(HashMap::new());
    }

    pub(crate) fn read(self, teams: Vec<SharedRow>) {
        self.job.start(teams.len(), Arc::new(ReadEach { fresh: self, teams }));
    }

    pub(crate) fn note(self, id: &Id, outcome: Result<(), String>) {
        self.outcomes.write().insert(id.clone(), outcome);
    }

    /// The latest that is known of a team, or `None` until it has been read for this view. Tracks both.
    pub(crate) fn current(self, id: &Id) -> Option<CurrentTeam> {
        if let Err(reason) = self.outcomes.read().get(id)? {
            return Some(Err(reason.clone()));
        }
        let latest = self.directory.store.read().read(id).map(|(read, _)| read.team().clone());
        Some(latest.ok_or_else(|| ApiError::NotFound(Purpose::Team).message()))
    }
}

struct ReadEach {
    fresh: FreshTeams,
    teams: Vec<SharedRow>,
}

impl Task for ReadEach {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> Outcome {
        async move {
            let Some(team) = self.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let read = match client.read_again(team).await {
                Err(error) if error.holds_up_a_job() => return Err(error.into()),
                read => read.map(drop),
            };
            self.fresh.note(&team.id, read.clone().map_err(|error| error.message()));
            Ok(read.map(|()| Step::Done(String::new()))?)
        }
        .boxed_local()
    }

    fn give_up(self: Arc<Self>, item: usize, reason: String) -> LocalBoxFuture<'static, ()> {
        if let Some(team) = self.teams.get(item) {
            self.fresh.note(&team.id, Err(reason));
        }
        async {}.boxed_local()
    }
}
