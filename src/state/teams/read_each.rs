//! The job that makes one read for each of some teams, and notes how each has ended.

use std::{collections::HashMap, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use crate::{
    api::{api_client::ApiClient, api_error::ApiError},
    domain::{list::SharedRow, progress::Step, team::Id},
    state::job::{ItemWork, Job, Task},
};

pub(super) type Outcomes<T> = ArcRwSignal<HashMap<Id, Result<T, ApiError>>>;

pub(super) struct ReadEach<T> {
    pub(super) teams: Vec<SharedRow>,
    pub(super) read: fn(ApiClient, SharedRow) -> LocalBoxFuture<'static, Result<T, ApiError>>,
    pub(super) outcomes: Outcomes<T>,
}

impl<T: Send + Sync + 'static> ReadEach<T> {
    pub(super) fn start(self, client: ApiClient) -> Job {
        Job::start(client, self.teams.len(), Arc::new(self))
    }
}

impl<T: Send + Sync + 'static> Task for ReadEach<T> {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> ItemWork {
        async move {
            let Some(team) = self.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let read = (self.read)(client, team.clone()).await;
            let failure = read.as_ref().err().cloned();
            if !failure.as_ref().is_some_and(ApiError::holds_up_a_job) {
                self.outcomes.write().insert(team.id.clone(), read);
            }
            match failure {
                Some(error) => Err(error.into()),
                None => Ok(Step::Done(String::new())),
            }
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
