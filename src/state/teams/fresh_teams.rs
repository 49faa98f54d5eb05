//! Teams read one by one, for what the lists lack or may have out of date.

use std::{collections::HashMap, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use crate::{
    api::api_client::ApiClient,
    domain::{
        changes::CurrentTeam,
        list::SharedRow,
        progress::Step,
        team::{Id, Team},
    },
    state::job::{Job, Outcome, Task},
};

#[derive(Clone, Copy)]
pub(crate) struct FreshTeams {
    pub(crate) by_id: RwSignal<HashMap<Id, CurrentTeam>>,
    pub(crate) job: Job,
}

impl FreshTeams {
    pub(crate) fn new(client: ApiClient) -> Self {
        Self { by_id: RwSignal::default(), job: Job::new(client) }
    }

    pub(crate) fn reset(self) {
        self.job.reset();
        self.by_id.set(HashMap::new());
    }

    pub(crate) fn read(self, teams: Vec<SharedRow>) {
        self.job.start(teams.len(), Arc::new(ReadEach { fresh: self, teams }));
    }

    pub(crate) fn note(self, id: &Id, read: Result<Team, String>) {
        self.by_id.write().insert(id.clone(), read.map(|team| Arc::new(Team { connection: None, ..team })));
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
                read => read.map(|fresh| fresh.team),
            };
            self.fresh.note(&team.id, read.clone().map_err(|error| error.message()));
            Ok(read.map(|_| Step::Done(String::new()))?)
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
