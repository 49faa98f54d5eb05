//! Reads of single teams, and the one way by which their answers reach the store of teams.

use std::rc::Rc;

use futures::{FutureExt, future::WeakShared};
use leptos::prelude::*;

use super::{
    api_client::ApiClient,
    api_error::ApiError,
    endpoint::Purpose,
    fresh_team::FreshTeam,
    look_up,
    team_news::{AskedBy, TeamNews},
};
use crate::{
    browser::clock,
    domain::team::{Slug, Team, TeamRow},
};

/// Limits the memory that they take if that part never arrives.
const MOST_EARLY_ANSWERS: usize = 100;

impl ApiClient {
    /// Listeners are called in the order in which they came. The store of teams is the first.
    pub(crate) fn listen(self, listener: impl Fn(&TeamNews) + 'static) {
        for (answer, at, fresh) in self.team_reads.with_value(|reads| reads.early_answers.clone()) {
            listener(&TeamNews { answer, at, asked_by: AskedBy::View, fresh: fresh.as_ref() });
        }
        self.team_reads.write_value().listeners.push(Rc::new(listener));
    }

    /// Says that no further listener will come, so that answers need not be kept for one.
    pub(crate) fn note_all_listen(self) {
        let mut reads = self.team_reads.write_value();
        reads.has_all_listeners = true;
        reads.early_answers = Vec::new();
    }

    pub(crate) fn announce(self, news: &TeamNews) {
        self.team_reads.update_value(|reads| {
            if !reads.has_all_listeners
                && news.asked_by == AskedBy::View
                && reads.early_answers.len() < MOST_EARLY_ANSWERS
            {
                reads.early_answers.push((news.answer.clone(), news.at, news.fresh.cloned()));
            }
        });
        for listener in self.team_reads.try_with_value(|reads| reads.listeners.clone()).unwrap_or_default() {
            listener(news);
        }
    }

    /// See `look_up::look_up`. It joins a read of the same team that is under way, so no write may rest on it.
    pub(crate) async fn look_up(self, key: &Slug) -> Result<Option<FreshTeam>, ApiError> {
        let under_way = self.team_reads.read_value().under_way.get(key.as_str()).and_then(WeakShared::upgrade);
        let read = under_way.unwrap_or_else(|| self.ask(key.clone()).boxed_local().shared());
        if let Some(weak) = read.downgrade() {
            self.team_reads.write_value().under_way.insert(key.as_str().into(), weak);
        }
        read.await
    }

    async fn ask(self, key: Slug) -> Result<Option<FreshTeam>, ApiError> {
        let began_at = clock::moment();
        let found = look_up::look_up(&self, &key).await;
        self.team_reads.update_value(|reads| _ = reads.under_way.remove(key.as_str()));
        if let Ok(found) = &found {
            self.announce(&TeamNews::of(&key, found.as_ref(), began_at, AskedBy::View));
        }
        found
    }

    /// A known team as it is now.
    pub(crate) async fn read_again(self, known: &TeamRow) -> Result<FreshTeam, ApiError> {
        self.look_up(&known.slug).await?.filter(|fresh| fresh.is(known)).ok_or(ApiError::NotFound(Purpose::Team))
    }

    pub(crate) async fn team(self, key: &Slug) -> Result<Team, ApiError> {
        Ok(self.look_up(key).await?.ok_or(ApiError::NotFound(Purpose::Team))?.team)
    }
}
