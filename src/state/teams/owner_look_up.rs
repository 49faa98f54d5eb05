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
    browser::{clock, lasting_signal::LastingSignal},
    domain::{
        list::{SharedRow, owners},
        progress::Step,
        team::Id,
    },
    state::job::{self, ItemWork, Job, Task},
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
    /// After a sign-out nothing may be stored, and a change of environment must not empty what is.
    is_closed: StoredValue<bool>,
}

impl OwnerLookUp {
    pub(crate) fn new(client: ApiClient, people: PeopleBook) -> Self {
        let look_up = Self {
            client,
            people,
            is_prepared: LastingSignal::default(),
            job: LastingSignal::default(),
            stored_at_ms: StoredValue::default(),
            is_closed: StoredValue::default(),
        };
        client.lifetime.spawn(look_up.prepare());
        Effect::new(move || look_up.store_when_due());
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
        self.is_prepared.set(true);
    }

    /// Stores the people who are known, whoever has asked for them. Tracks them and the job.
    fn store_when_due(self) {
        self.people.known.track();
        let is_too_soon =
            self.job.read().is_active() && clock::is_within(STORE_EVERY_MS, self.stored_at_ms.get_value());
        if !self.is_prepared.get() || self.is_closed.get_value() || is_too_soon {
            return;
        }
        if let Some(user) = self.people.me.get_untracked() {
            self.stored_at_ms.set_value(clock::now_ms());
            stored_owners::save(&self.client.environment().api_base, &user.id, &self.people.known.read_untracked());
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
        let (count, task) = (owners.len(), LookUpEach { people: self.people, owners });
        job::replace(&self.job, Job::start(self.client, count, Arc::new(task)));
    }

    pub(crate) fn close(self) {
        self.is_closed.set_value(true);
        job::replace(&self.job, Job::default());
    }
}

struct LookUpEach {
    people: PeopleBook,
    owners: Vec<Id>,
}

impl Task for LookUpEach {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> ItemWork {
        async move {
            let Some(id) = self.owners.get(item) else { return Ok(Step::Skipped(String::new())) };
            match self.people.person_through(client, id).await {
                Err(error) if !error.is_denial() => Err(error.into()),
                _ => Ok(Step::Done(String::new())),
            }
        }
        .boxed_local()
    }
}
