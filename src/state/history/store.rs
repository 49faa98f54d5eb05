//! Where history is kept: in IndexedDB for each API and user, or else for this tab alone.

use std::cell::OnceCell;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    api::api_client::ApiClient,
    auth::keyring,
    browser::{
        channel::Channel,
        clock, crypto,
        database::Store,
        slots::{Kind, Slot},
    },
    domain::history::{HistoryEntry, WriteRecord, entry, record},
    lenient,
    state::teams::people::PeopleBook,
};

/// The most records in session storage, which is small and is written whole each time.
const MOST_IN_TAB: usize = 1_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum HistoryPersistence {
    Lasting,
    /// The server does not say who the user is.
    UnknownUser,
    /// The browser denies the storage, or it is full.
    Refused,
}

#[derive(Clone, PartialEq)]
pub(crate) struct History {
    pub(crate) entries: Vec<HistoryEntry>,
    pub(crate) persistence: HistoryPersistence,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct TabHistory {
    owner: String,
    #[serde(deserialize_with = "lenient::records")]
    records: Vec<WriteRecord>,
}

/// Whose history, or whose readings, it is.
#[derive(Clone)]
pub(crate) struct StorageOwner {
    pub(crate) key: String,
    /// Whether the key names a user. If not, it names only this sign-in.
    pub(crate) is_user: bool,
}

thread_local! {
    static CHANGES: ArcTrigger = ArcTrigger::new();
    static OTHER_TABS: OnceCell<Option<Channel>> = const { OnceCell::new() };
}

fn other_tabs() -> Option<Channel> {
    OTHER_TABS.with(|tabs| {
        tabs.get_or_init(|| Channel::open("team-console:history", |_| CHANGES.with(Notify::notify))).clone()
    })
}

fn announce_change() {
    CHANGES.with(Notify::notify);
    if let Some(tabs) = other_tabs() {
        tabs.send(&());
    }
}

/// Tracks what any tab writes.
pub(crate) fn track() {
    other_tabs();
    CHANGES.with(Track::track);
}

#[derive(Clone, Copy)]
pub(crate) struct HistoryStore {
    api_base: &'static str,
    people: PeopleBook,
    /// The last owner known, with the sign-in that it was found for. A write that ends after a sign-out still belongs to
    /// the user who made it.
    storage_owner: StoredValue<Option<(usize, StorageOwner)>>,
}

impl HistoryStore {
    pub(crate) fn new(client: ApiClient, people: PeopleBook) -> Self {
        Self { api_base: &client.environment().api_base, people, storage_owner: StoredValue::new(None) }
    }

    /// A name for one action of the user's.
    pub(crate) fn new_entry() -> String {
        record::entry_name(clock::now_ms(), crypto::random_text().unwrap_or_default().get(..8).unwrap_or_default())
    }

    pub(crate) async fn storage_owner(self) -> StorageOwner {
        let sign_in = self.people.sign_ins.get_value();
        if let Some((found_for, storage_owner)) = self.storage_owner.get_value()
            && found_for == sign_in
        {
            return storage_owner;
        }
        let began = keyring::session(self.api_base).map(|session| session.edition.began).unwrap_or_default();
        let storage_owner = match self.people.user_id().await {
            Some(id) => {
                StorageOwner { key: format!("{} {}", self.api_base, id.as_str().to_ascii_lowercase()), is_user: true }
            }
            None => StorageOwner { key: began.to_string(), is_user: false },
        };
        self.storage_owner.set_value(Some((sign_in, storage_owner.clone())));
        if storage_owner.is_user {
            _ = prune().await;
        }
        storage_owner
    }

    fn slot(self) -> Slot {
        Slot::for_api(Kind::TabHistory, self.api_base)
    }

    fn in_tab(self, storage_owner: &StorageOwner) -> Vec<WriteRecord> {
        Some(self.slot().load::<TabHistory>())
            .filter(|stored| stored.owner == storage_owner.key)
            .unwrap_or_default()
            .records
    }

    /// Stores a record, in place of an earlier one of the same write. It ends once that is safe.
    pub(crate) async fn keep(self, record: &WriteRecord) {
        let storage_owner = self.storage_owner().await;
        let json = serde_json::to_string(record).unwrap_or_default();
        let is_lasting =
            storage_owner.is_user && Store::History.put(&record.key(&storage_owner.key), &json).await.is_some();
        let mut records = self.in_tab(&storage_owner);
        let before = records.len();
        records.retain(|other| (&other.entry, other.item) != (&record.entry, record.item));
        // After a sign-out, nothing may be left in the tab.
        if (!is_lasting || records.len() != before) && keyring::session(self.api_base).is_some() {
            records.extend((!is_lasting).then(|| record.clone()));
            records.drain(..records.len().saturating_sub(MOST_IN_TAB));
            self.slot().save(&TabHistory { owner: storage_owner.key, records });
        }
        announce_change();
    }

    /// All entries whose names start with `entry`.
    pub(crate) async fn read(self, entry: &str) -> History {
        let storage_owner = self.storage_owner().await;
        let lasting = if storage_owner.is_user {
            Store::History.values(&format!("{}\n{entry}", storage_owner.key)).await
        } else {
            None
        };
        let in_tab = self.in_tab(&storage_owner);
        let persistence = match &lasting {
            _ if !storage_owner.is_user => HistoryPersistence::UnknownUser,
            Some(_) if in_tab.is_empty() => HistoryPersistence::Lasting,
            _ => HistoryPersistence::Refused,
        };
        let stored = lasting.unwrap_or_default().into_iter().filter_map(|json| serde_json::from_str(&json).ok());
        let now_ms = clock::now_ms();
        let is_wanted =
            |record: &WriteRecord| record.entry.starts_with(entry) && !record::is_too_old(&record.entry, now_ms);
        History { entries: entry::grouped(stored.chain(in_tab).filter(is_wanted).collect()), persistence }
    }

    pub(crate) async fn clear(self) {
        let storage_owner = self.storage_owner().await;
        _ = Store::History.remove(&[format!("{}\n", storage_owner.key)]).await;
        self.slot().remove();
        announce_change();
    }
}

async fn prune() -> Option<()> {
    let surplus = record::surplus(&Store::History.keys().await?, clock::now_ms());
    Store::History.remove(&surplus).await
}
