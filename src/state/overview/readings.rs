//! The overview's readings: what outlasts the tab of the store of teams. They are kept in IndexedDB for each API and
//! user, and follow the store and other tabs.

use std::{cell::Cell, collections::HashMap, sync::Arc};

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    api::{
        api_client::{Access, ApiClient},
        team_news::{AskedBy, TeamNews},
    },
    browser::{channel::Channel, clock, database::Store, lasting_signal::LastingSignal},
    domain::{
        date::Date,
        overview::kept::StoredReading,
        store::TeamAnswer,
        team::{Id, Level, Slug, Standing},
    },
    state::{
        history::user_history::{StorageOwner, UserHistory},
        teams::directory::Directory,
    },
};

pub(crate) struct CachedReading {
    pub(crate) kept: StoredReading,
    pub(crate) standing: Arc<Standing>,
}

impl CachedReading {
    /// Whether it judges storage in a unit that nothing has stated.
    pub(crate) fn has_assumed_verdict(&self) -> bool {
        self.kept.scale.is_assumed() && self.standing.storage.level() != Level::Open
    }
}

#[derive(Deserialize, Serialize)]
struct Message {
    api_base: String,
    owner: String,
    reading: StoredReading,
}

thread_local! {
    static LISTENER: Cell<Option<Readings>> = const { Cell::new(None) };
    static OTHER_TABS: Option<Channel> = Channel::open("team-console:readings", |json| _ = hear(json));
}

fn hear(json: &str) -> Option<()> {
    let (readings, message) = (LISTENER.get()?, serde_json::from_str::<Message>(json).ok()?);
    let is_ours = readings.owner.try_get_value()??.key == message.owner && readings.api_base() == message.api_base;
    if is_ours {
        readings.hold(message.reading);
    }
    Some(())
}

#[derive(Clone, Copy)]
pub(crate) struct Readings {
    client: ApiClient,
    directory: Directory,
    user_history: UserHistory,
    pub(crate) by_id: LastingSignal<HashMap<Id, CachedReading>>,
    /// Whether the stored readings have been loaded.
    pub(crate) is_loaded: LastingSignal<bool>,
    owner: StoredValue<Option<StorageOwner>>,
    is_announcement_due: StoredValue<bool>,
    judged_on: StoredValue<Date>,
}

impl Readings {
    pub(super) fn new(client: ApiClient, directory: Directory, user_history: UserHistory) -> Self {
        let readings = Self {
            client,
            directory,
            user_history,
            by_id: LastingSignal::default(),
            is_loaded: LastingSignal::default(),
            owner: StoredValue::default(),
            is_announcement_due: StoredValue::default(),
            judged_on: StoredValue::new(clock::today()),
        };
        client.listen(move |news| readings.follow(news));
        readings
    }

    fn api_base(self) -> &'static str {
        &self.client.environment().api_base
    }

    /// The database to use. `None` after a sign-out, when nothing may be stored any more.
    fn store(self) -> Option<Store> {
        let is_signed_out = *self.client.access.read_untracked() == Access::SignedOut;
        (!is_signed_out).then(|| Store::Readings(self.api_base()))
    }

    async fn key(self, team: &Id) -> String {
        format!("{}\n{}\n", self.user_history.storage_owner().await.key, team.as_str())
    }

    /// Takes in what is stored for whoever is signed in, unless that has been done. Removes what is too old, for anyone.
    pub(super) async fn load(self) {
        let storage_owner = self.user_history.storage_owner().await;
        let before = self.owner.write_value().replace(storage_owner.clone());
        if before.as_ref().is_some_and(|before| before.key == storage_owner.key) {
            return;
        }
        if before.is_some_and(|before| before.is_user || storage_owner.is_user) {
            self.by_id.set(HashMap::new());
        }
        LISTENER.set(Some(self));
        OTHER_TABS.with(|_| ());
        let Some(store) = self.store() else { return };
        let (mut outdated, now_ms) = (Vec::new(), clock::now_ms());
        let mut take = |key: String, json: String| match serde_json::from_str::<StoredReading>(&json) {
            Ok(reading) if reading.is_too_old(now_ms) => outdated.push(key),
            Ok(reading) if key.split('\n').next() == Some(&storage_owner.key) => self.hold(reading),
            _ => {}
        };
        store.each_entry("", &mut take).await;
        self.by_id.notify();
        self.is_loaded.set(true);
        _ = store.remove(&outdated).await;
    }

    /// Puts a reading in memory. The page works through all rows at each change, so it is notified in batches, which
    /// grow with the number of readings.
    pub(super) fn hold(self, kept: StoredReading) {
        let (Some(id), Some(_)) = (Id::from_server(&kept.id), self.store()) else { return };
        let kept = self.updated(&id, &kept, false).unwrap_or(kept);
        let mut by_id = self.by_id.write_untracked();
        if by_id.get(&id).is_none_or(|held| held.kept.read_at <= kept.read_at) {
            by_id.insert(id, CachedReading { standing: Arc::new(kept.standing(clock::today())), kept });
        }
        let pause_ms = 100 + by_id.len() as u64 / 20;
        if !std::mem::replace(&mut *self.is_announcement_due.write_value(), true) {
            self.client.lifetime.spawn(async move {
                clock::sleep(pause_ms).await;
                self.is_announcement_due.set_value(false);
                self.by_id.notify();
            });
        }
    }

    /// Judges the readings anew if the day has changed, since a limit may have expired.
    pub(crate) fn judge_for(self, today: Date) {
        if std::mem::replace(&mut *self.judged_on.write_value(), today) != today {
            for cached in self.by_id.write().values_mut() {
                cached.standing = Arc::new(cached.kept.standing(today));
            }
        }
    }

    /// The latest reading of a team, which another tab may have made a moment ago.
    pub(super) async fn latest(self, team: &Id) -> Option<StoredReading> {
        let key = self.key(team).await;
        let stored = self
            .store()?
            .values(&key)
            .await
            .unwrap_or_default()
            .pop()
            .and_then(|json| serde_json::from_str(&json).ok());
        let held = self.by_id.read_untracked().get(team).map(|held| held.kept.clone());
        let usable = held.into_iter().chain(stored).filter(|reading| !reading.is_too_old(clock::now_ms()));
        usable.max_by_key(|reading| reading.read_at)
    }

    pub(super) async fn keep(self, team: &Id, reading: StoredReading) -> Option<()> {
        self.hold(reading.clone());
        let (key, owner) = (self.key(team).await, self.user_history.storage_owner().await.key);
        let json = serde_json::to_string(&reading).ok()?;
        let store = self.store()?;
        OTHER_TABS.with(|tabs| {
            if let Some(tabs) = tabs {
                tabs.send(&Message { api_base: self.api_base().into(), owner, reading });
            }
        });
        store.put(&key, &json).await
    }

    fn updated(self, team: &Id, reading: &StoredReading, is_own_write: bool) -> Option<StoredReading> {
        let updated = reading.updated(&self.directory.store.read_untracked())?;
        let row = untrack(|| self.directory.find(&Slug::from_id(team)))?;
        Some(updated.rejudged(&row, reading, is_own_write, clock::today()))
    }

    fn follow(self, news: &TeamNews) {
        let is_own_write = news.asked_by != AskedBy::View;
        let team = match &news.answer {
            TeamAnswer::Present(read) => read.team().row.id.clone(),
            TeamAnswer::Settings(team, _) => team.clone(),
            // A reading shows only beside a row of a list, and expires by itself.
            TeamAnswer::Absent(_) => return,
        };
        self.client.lifetime.spawn(async move { _ = self.update(&team, is_own_write).await });
    }

    async fn update(self, team: &Id, is_own_write: bool) -> Option<()> {
        let reading = if self.is_loaded.get_untracked() {
            self.by_id.read_untracked().get(team)?.kept.clone()
        } else {
            self.latest(team).await?
        };
        self.keep(team, self.updated(team, &reading, is_own_write)?).await
    }
}
