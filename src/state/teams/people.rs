//! The signed-in user, and other users by their id. Each is asked for once.

use std::collections::HashMap;

use leptos::prelude::*;

use crate::{
    api::{api_client::ApiClient, api_error::ApiError},
    browser::{clock, lasting_signal::LastingSignal},
    domain::{
        list::People,
        team::{Id, Person},
    },
};

const LOOK_UPS_AT_ONCE: usize = 3;
const IDENTIFY_AGAIN_MS: [u64; 4] = [2_000, 8_000, 30_000, 120_000];

/// What a user is looked up by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum UserKey {
    Id,
    Address,
}

#[derive(Default)]
struct LookUps {
    waiting: Vec<Id>,
    under_way: Vec<Id>,
    /// Whether the server offers each way to look a user up, once that is known.
    offered: HashMap<UserKey, bool>,
}

#[derive(Clone, Copy)]
pub(crate) struct PeopleBook {
    client: ApiClient,
    /// The signed-in user, where the server tells.
    pub(crate) me: LastingSignal<Option<Person>>,
    /// How asking for `me` has ended, if it has. An error is one that may pass.
    identification: StoredValue<Option<Result<(), ApiError>>>,
    /// Counts the sign-ins after the first, so that others can tell when to ask who the user is again.
    pub(crate) sign_ins: StoredValue<usize>,
    pub(crate) known: LastingSignal<People>,
    look_ups: LastingSignal<LookUps>,
    /// Only those that were found, since any other may be registered at any moment.
    pub(super) addresses: StoredValue<HashMap<String, Id>>,
}

impl PeopleBook {
    pub(crate) fn new(client: ApiClient) -> Self {
        Self {
            client,
            me: LastingSignal::new(None),
            identification: StoredValue::default(),
            sign_ins: StoredValue::new(0),
            known: LastingSignal::new(People::new()),
            look_ups: LastingSignal::new(LookUps::default()),
            addresses: StoredValue::default(),
        }
    }

    pub(crate) fn clear(self) {
        self.known.set(People::new());
        self.look_ups.set(LookUps::default());
        self.addresses.set_value(HashMap::new());
    }

    pub(crate) async fn identify(self) {
        let answer = self.client.user(None).await;
        if answer.is_err() && self.me.read_untracked().is_some() {
            // Another call has been answered meanwhile.
            return;
        }
        let obstacle = answer.clone().err().filter(|error| !error.is_denial() && *error != ApiError::Unreadable);
        self.identification.set_value(Some(obstacle.map_or(Ok(()), Err)));
        let me = answer.ok();
        if let Some(me) = &me {
            self.known.write().insert(me.id.clone(), Some(me.clone()));
        }
        self.me.set(me);
    }

    fn is_identified(self) -> bool {
        self.identification.get_value() == Some(Ok(()))
    }

    /// What has kept the server from saying who the user is, if that may pass.
    pub(crate) fn obstacle(self) -> Option<ApiError> {
        self.identification.get_value()?.err()
    }

    /// Asks who the user is, and again at growing intervals while the server fails to say.
    pub(super) fn identify_in_background(self) {
        self.client.lifetime.spawn(async move {
            self.identify().await;
            for pause_ms in IDENTIFY_AGAIN_MS {
                if self.is_identified() {
                    break;
                }
                clock::sleep(pause_ms).await;
                self.user_id().await;
            }
        });
    }

    pub(super) fn forget_user(self) {
        *self.sign_ins.write_value() += 1;
        self.me.set(None);
        self.look_ups.write().offered.clear();
        self.identification.set_value(None);
    }

    /// The signed-in user, asked for now if that is not known yet.
    pub(crate) async fn user_id(self) -> Option<Id> {
        if !self.is_identified() {
            self.identify().await;
        }
        self.me.get_untracked().map(|me| me.id)
    }

    pub(crate) async fn person(self, id: &Id) -> Result<Person, ApiError> {
        self.person_through(self.client, id).await
    }

    /// Like `person`, with a job's client.
    pub(super) async fn person_through(self, client: ApiClient, id: &Id) -> Result<Person, ApiError> {
        if let Some(Some(person)) = self.known.read_untracked().get(id) {
            return Ok(person.clone());
        }
        let found = client.user(Some(id)).await;
        if found.as_ref().err().is_none_or(ApiError::is_denial) {
            self.known.write().insert(id.clone(), found.clone().ok());
        }
        found
    }

    /// Looks these people up in the background, in place of those still waiting. Names in a list are a nicety,
    /// so they are left where the server has no user calls or the allowance is low.
    pub(crate) fn want(self, ids: Vec<Id>) {
        if self.me.read_untracked().is_none() || self.client.allowance.get_untracked().is_low() {
            return;
        }
        self.look_ups.write().waiting = ids;
        for _ in self.look_ups.read_untracked().under_way.len()..LOOK_UPS_AT_ONCE {
            self.client.lifetime.spawn(async move {
                while let Some(id) = self.take_wanted() {
                    _ = self.person(&id).await;
                    self.look_ups.write().under_way.retain(|other| *other != id);
                }
            });
        }
    }

    fn take_wanted(self) -> Option<Id> {
        let mut look_ups = self.look_ups.write();
        loop {
            let id = look_ups.waiting.pop()?;
            if !self.known.read_untracked().contains_key(&id) && !look_ups.under_way.contains(&id) {
                look_ups.under_way.push(id.clone());
                return Some(id);
            }
        }
    }

    /// Whether the server looks users up by `key`. One that does not answers as it does for an unknown user, so the
    /// signed-in user is looked up to tell the two apart. `None` where that user has no address to try.
    pub(crate) async fn offers(self, client: ApiClient, key: UserKey) -> Result<Option<bool>, ApiError> {
        if let Some(known) = self.look_ups.read_untracked().offered.get(&key) {
            return Ok(Some(*known));
        }
        let finds_me = async {
            let me = match self.me.get_untracked() {
                Some(me) => me,
                None => client.user(None).await?,
            };
            match key {
                UserKey::Id => client.user(Some(&me.id)).await.map(|_| Some(true)),
                UserKey::Address if me.email.is_empty() => Ok(None),
                UserKey::Address => client.user_id(&me.email).await.map(|id| Some(id.is_some())),
            }
        };
        let is_offered = match finds_me.await {
            Err(error) if error.is_denial() => Some(false),
            answer => answer?,
        };
        self.look_ups.write().offered.extend(is_offered.map(|is_offered| (key, is_offered)));
        Ok(is_offered)
    }

    /// Tracks that.
    pub(crate) fn is_known_to_lack(self, key: UserKey) -> bool {
        self.look_ups.read().offered.get(&key) == Some(&false)
    }

    /// Says why `person` has failed.
    pub(crate) async fn explain(self, error: &ApiError) -> String {
        if !matches!(error, ApiError::NotFound(_)) {
            return error.message();
        }
        match self.offers(self.client, UserKey::Id).await {
            Ok(Some(true)) => t!("There is no such user.").into(),
            Ok(Some(false)) => t!("This server cannot look users up.").into(),
            Ok(None) | Err(_) => error.message(),
        }
    }
}
