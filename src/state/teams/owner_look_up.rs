//! Looks up the owners of many teams as a job, and remembers them across a reload.

use std::sync::Arc;

use futures::FutureExt;
use leptos::prelude::*;

use super::{
    people::{PeopleBook, UserKey},
    stored_owners,
};
use crate::{
    api::api_client::ApiClient,
    auth::keyring,
    browser::{clock, lasting_signal::LastingSignal},
    domain::{
        list::{SharedRow, owners},
        progress::Step,
        team::Id,
    },
    state::job::{self, ItemWork, Job, Task},
    writing::jobs::phase::Phase,
};

/// A job learns of many people a second, and storing them all takes a few milliseconds.
const STORE_EVERY_MS: u64 = 1_000;

#[derive(Clone, Copy)]
pub(crate) struct OwnerLookUp {
    client: ApiClient,
    people: PeopleBook,
    /// What was stored has been taken, and the server has been asked whether it looks users up.
    pub(crate) is_prepared: LastingSignal<bool>,
    pub(crate) job: LastingSignal<Job>,
    stored_at_ms: StoredValue<u64>,
}

impl OwnerLookUp {
    pub(crate) fn new(client: ApiClient, people: PeopleBook) -> Self {
        let look_up = Self {
            client,
            people,
            is_prepared: LastingSignal::default(),
            job: LastingSignal::default(),
            stored_at_ms: StoredValue::default(),
        };
        client.lifetime.spawn(look_up.prepare());
        look_up
    }

    async fn prepare(self) {
        if let Some(user) = self.people.user_id().await {
            let stored = stored_owners::load(&self.client.environment().api_base, &user);
            self.people.known.update(|known| {
                for person in stored {
                    known.entry(person.id.clone()).or_insert(Some(person));
                }
            });
        }
        _ = self.people.offers(self.client, UserKey::Id).await;
        // The list may have asked for the owners in view already, and no job will then come to store them.
        self.store();
        self.is_prepared.set(true);
    }

    fn store(self) {
        let api_base = &self.client.environment().api_base;
        // A look-up that ends after a sign-out must leave nothing behind.
        if let Some(user) = self.people.me.get_untracked()
            && keyring::session(api_base).is_some()
        {
            self.stored_at_ms.set_value(clock::now_ms());
            stored_owners::save(api_base, &user.id, &self.people.known.read_untracked());
        }
    }

    /// Tracks that.
    pub(crate) fn is_impossible(self) -> bool {
        self.people.is_known_to_lack(UserKey::Id)
    }

    /// The owners of `teams` that a look-up could still add. Tracks them.
    pub(crate) fn due(self, teams: &[SharedRow]) -> Vec<Id> {
        if !self.is_prepared.get() || self.is_impossible() {
            return Vec::new();
        }
        owners::unasked(teams, &self.people.known.read())
    }

    pub(crate) fn start(self, owners: Vec<Id>) {
        job::replace(&self.job, Job::start(self.client, owners.len(), Arc::new(LookUpEach { look_up: self, owners })));
    }

    pub(crate) fn call_off(self) {
        job::replace(&self.job, Job::default());
    }
}

struct LookUpEach {
    look_up: OwnerLookUp,
    owners: Vec<Id>,
}

impl Task for LookUpEach {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> ItemWork {
        async move {
            let Some(id) = self.owners.get(item) else { return Ok(Step::Skipped(String::new())) };
            match self.look_up.people.person_through(client, id).await {
                Err(error) if !error.is_denial() => Err(error.into()),
                _ => Ok(Step::Done(String::new())),
            }
        }
        .boxed_local()
    }

    fn after_try(&self, job: &Job, _item: usize) {
        let is_called_off = job.phase.get_untracked() == Phase::Idle;
        if !is_called_off && !clock::is_within(STORE_EVERY_MS, self.look_up.stored_at_ms.get_value()) {
            self.look_up.store();
        }
    }

    fn on_idle(&self, _job: &Job) {
        self.look_up.store();
    }
}
