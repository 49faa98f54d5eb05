//! Where history is kept: in IndexedDB for each API and user, or else for this tab until that can be done.

use std::{collections::BTreeMap, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use super::{history_changes, tab_records::TabRecords};
use crate::{
    api::{
        api_client::ApiClient,
        api_error::ApiError,
        writing::writer::{RecordEdit, RecordStore},
    },
    auth::keyring,
    browser::{
        clock, crypto,
        database::{DatabaseWrite, Store},
        lasting_signal::LastingSignal,
    },
    domain::history::entry,
    domain::history::{HistoryEntry, WriteRecord, keys},
    state::teams::people::PeopleBook,
};

/// While the server fails to say who the user is, a write asks again after this long.
const ASK_AGAIN_MS: u64 = 5_000;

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
    /// Latest first.
    pub(crate) entries: Vec<Arc<HistoryEntry>>,
    pub(crate) persistence: HistoryPersistence,
    /// Why the stored entries are missing: whose they are could not be asked.
    pub(crate) obstacle: Option<ApiError>,
}

/// Whose history, or whose readings, it is.
#[derive(Clone)]
pub(crate) struct StorageOwner {
    pub(crate) key: String,
    /// Whether the key names a user. If not, it names only this sign-in.
    pub(crate) is_user: bool,
    /// `PeopleBook::sign_ins` at the time, and when the server was asked.
    sign_in: usize,
    asked_at: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct HistoryStore {
    api_base: &'static str,
    people: PeopleBook,
    /// The last owner known. A write that ends after a sign-out still belongs to the user who made it.
    owner: StoredValue<Option<StorageOwner>>,
    in_tab: StoredValue<TabRecords>,
    /// Whether the database has taken a write from this tab.
    pub(crate) has_stored: LastingSignal<bool>,
}

/// The writes that store a record, with its copy in the index if it is in doubt.
fn writes_for(owner: &StorageOwner, record: &WriteRecord) -> Vec<DatabaseWrite> {
    let json = serde_json::to_string(record).unwrap_or_default();
    let key = |owner: &str| keys::record(owner, &record.entry, record.item);
    let mut writes = vec![DatabaseWrite::Put(key(&owner.key), json.clone())];
    if record.is_in_doubt() {
        writes.push(DatabaseWrite::Put(key(&keys::open_index(&owner.key)), json));
    }
    writes
}

fn job_key(owner: &StorageOwner, entry: &str) -> String {
    keys::record(&keys::job_index(&owner.key), entry, 0)
}

impl HistoryStore {
    pub(crate) fn new(client: ApiClient, people: PeopleBook) -> Self {
        let api_base = &client.environment().api_base;
        Self {
            api_base,
            people,
            owner: StoredValue::new(None),
            in_tab: StoredValue::new(TabRecords::new(api_base)),
            has_stored: LastingSignal::new(false),
        }
    }

    /// A name for one action of the user's.
    pub(crate) fn new_entry() -> String {
        keys::entry_name(clock::now_ms(), crypto::random_text().unwrap_or_default().get(..8).unwrap_or_default())
    }

    pub(crate) async fn storage_owner(self) -> StorageOwner {
        self.find_owner(ASK_AGAIN_MS).await
    }

    async fn find_owner(self, ask_again_ms: u64) -> StorageOwner {
        let sign_in = self.people.sign_ins.get_value();
        let known = self.owner.get_value().filter(|owner| owner.sign_in == sign_in);
        let is_recent = |owner: &StorageOwner| {
            clock::now_ms() < owner.asked_at + ask_again_ms && self.people.me.read_untracked().is_none()
        };
        if let Some(owner) = known.clone().filter(|owner| owner.is_user || is_recent(owner)) {
            return owner;
        }
        let began = keyring::session(self.api_base).map(|session| session.edition.began).unwrap_or_default();
        let sign_in_key = known.map_or_else(|| began.to_string(), |owner| owner.key);
        let user = self.people.user_id().await;
        let key = user
            .as_ref()
            .map_or(sign_in_key.clone(), |id| format!("{} {}", self.api_base, id.as_str().to_ascii_lowercase()));
        let owner = StorageOwner { key, is_user: user.is_some(), sign_in, asked_at: clock::now_ms() };
        self.in_tab.write_value().open_for(&owner.key, &sign_in_key);
        let before = self.owner.write_value().replace(owner.clone());
        if owner.is_user && before.is_none_or(|before| before.key != owner.key) {
            self.move_to_database(&owner).await;
            _ = prune().await;
        }
        owner
    }

    /// Lets the tab's own records join the lasting history, if the database takes them.
    async fn move_to_database(self, owner: &StorageOwner) {
        let records: Vec<WriteRecord> = self.in_tab.read_value().all().cloned().collect();
        if !records.is_empty() && self.store_lasting(owner, &records).await {
            let stored: BTreeMap<(&str, usize), &WriteRecord> =
                records.iter().map(|record| ((record.entry.as_str(), record.item), record)).collect();
            self.in_tab
                .write_value()
                .remove(|record| stored.get(&(record.entry.as_str(), record.item)) == Some(&record));
            history_changes::announce();
        }
    }

    async fn store_lasting(self, owner: &StorageOwner, records: &[WriteRecord]) -> bool {
        let mut jobs: Vec<&str> =
            records.iter().filter(|record| record.total > 0).map(|record| record.entry.as_str()).collect();
        jobs.dedup();
        let index = jobs.into_iter().map(|entry| DatabaseWrite::Put(job_key(owner, entry), entry.into()));
        let mut writes = records.iter().flat_map(|record| writes_for(owner, record)).chain(index);
        owner.is_user && self.note_stored(Store::History.write(&mut writes).await)
    }

    fn note_stored(self, outcome: Option<()>) -> bool {
        if outcome.is_some() && !self.has_stored.get_untracked() {
            self.has_stored.set(true);
        }
        outcome.is_some()
    }

    /// Stores a job's records, all or none, and says whether they will outlast the tab.
    pub(crate) async fn keep_plan(self, records: &[WriteRecord]) -> bool {
        let owner = self.find_owner(0).await;
        let is_lasting = self.store_lasting(&owner, records).await;
        if !is_lasting {
            self.in_tab.write_value().put(records);
        }
        history_changes::announce();
        is_lasting
    }

    async fn update_record(self, entry: &str, item: usize, edit: RecordEdit<'_>) -> Option<WriteRecord> {
        let owner = self.storage_owner().await;
        let key = keys::record(&owner.key, entry, item);
        let unindexed = || DatabaseWrite::Remove(keys::record(&keys::open_index(&owner.key), entry, item));
        let (mut result, mut has_changed) = (None, false);
        let mut edit_lasting = |json: Option<String>| {
            let lasting = json.and_then(|json| WriteRecord::from_json(&json));
            result = edit(self.in_tab.read_value().get(entry, item).or(lasting.clone()));
            has_changed = result != lasting;
            match &result {
                _ if !has_changed => Vec::new(),
                Some(record) if record.is_in_doubt() => writes_for(&owner, record),
                Some(record) => writes_for(&owner, record).into_iter().chain([unindexed()]).collect(),
                None => vec![DatabaseWrite::Remove(key.clone()), unindexed()],
            }
        };
        let is_lasting = owner.is_user && self.note_stored(Store::History.update(&key, &mut edit_lasting).await);
        let mut in_tab = self.in_tab.write_value();
        if !is_lasting && !has_changed {
            let before = in_tab.get(entry, item);
            result = edit(before.clone());
            has_changed = result != before;
        }
        match result.clone().filter(|_| !is_lasting) {
            Some(record) if has_changed => in_tab.put(&[record]),
            Some(_) => {}
            None => in_tab.remove(|record| record.item == item && record.entry == entry),
        }
        if has_changed {
            history_changes::announce();
        }
        result
    }

    /// The records under `prefix` in the database, and those of the tab that pass `is_wanted`.
    async fn records(
        self,
        owner: &StorageOwner,
        prefix: &str,
        is_wanted: impl Fn(&WriteRecord) -> bool,
    ) -> (Vec<WriteRecord>, HistoryPersistence) {
        let mut records = Vec::new();
        let is_readable = owner.is_user
            && Store::History
                .each_value(prefix, &mut |json| records.extend(WriteRecord::from_json(&json)))
                .await
                .is_some();
        let in_tab = self.in_tab.read_value();
        records.retain(|record| in_tab.get(&record.entry, record.item).is_none());
        records.extend(in_tab.all().filter(|record| is_wanted(record)).cloned());
        let persistence = if !owner.is_user {
            HistoryPersistence::UnknownUser
        } else if is_readable && in_tab.all().next().is_none() {
            HistoryPersistence::Lasting
        } else {
            HistoryPersistence::Refused
        };
        (records, persistence)
    }

    /// All entries whose names start with `entry`.
    pub(crate) async fn read(self, entry: &str) -> History {
        let owner = self.find_owner(0).await;
        self.move_to_database(&owner).await;
        let (mut records, persistence) =
            self.records(&owner, &format!("{}\n{entry}", owner.key), |record| record.entry.starts_with(entry)).await;
        let now_ms = clock::now_ms();
        records.retain(|record| !keys::is_too_old(&record.entry, now_ms));
        let obstacle = if owner.is_user { None } else { self.people.obstacle.get_value() };
        History { entries: entry::grouped(records).into_iter().map(Arc::new).collect(), persistence, obstacle }
    }

    pub(crate) async fn entry(self, name: &str) -> Option<Arc<HistoryEntry>> {
        self.read(name).await.entries.pop()
    }

    /// Whether what is stored now will outlast the tab.
    pub(crate) async fn persistence(self) -> HistoryPersistence {
        self.read("no entry").await.persistence
    }

    /// The names of the jobs that may have work left.
    pub(crate) async fn open_jobs(self) -> Vec<String> {
        let owner = self.storage_owner().await;
        let lasting = if owner.is_user {
            Store::History.values(&format!("{}\n", keys::job_index(&owner.key))).await
        } else {
            None
        };
        let mut names = lasting.unwrap_or_default();
        names.extend(
            self.in_tab
                .read_value()
                .all()
                .filter(|record| record.total > 0 && record.is_left_to_do())
                .map(|record| record.entry.clone()),
        );
        names.sort();
        names.dedup();
        names
    }

    /// Takes a job off the list that `open_jobs` gives.
    pub(crate) async fn close_job(self, entry: &str) {
        let owner = self.storage_owner().await;
        if owner.is_user {
            _ = Store::History.remove(&[job_key(&owner, entry)]).await;
        }
    }

    /// Says whether all is gone.
    pub(crate) async fn clear(self) -> bool {
        let owner = self.find_owner(0).await;
        let prefixes =
            [owner.key.clone(), keys::open_index(&owner.key), keys::job_index(&owner.key)].map(|start| start + "\n");
        let is_cleared = !owner.is_user || Store::History.remove(&prefixes).await.is_some();
        self.in_tab.write_value().remove(|_| true);
        history_changes::announce();
        is_cleared
    }
}

impl RecordStore for HistoryStore {
    fn update<'a>(
        &'a self,
        entry: &'a str,
        item: usize,
        edit: RecordEdit<'a>,
    ) -> LocalBoxFuture<'a, Option<WriteRecord>> {
        self.update_record(entry, item, edit).boxed_local()
    }

    fn in_doubt(&self) -> LocalBoxFuture<'_, Vec<WriteRecord>> {
        async move {
            let owner = self.storage_owner().await;
            self.records(&owner, &format!("{}\n", keys::open_index(&owner.key)), WriteRecord::is_in_doubt).await.0
        }
        .boxed_local()
    }
}

async fn prune() -> Option<()> {
    let surplus = keys::surplus(&Store::History.keys().await?, clock::now_ms());
    Store::History.remove(&surplus).await
}
