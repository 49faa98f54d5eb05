//! The history of whoever is signed in: whose it is, and the browser's database and locks for `writing`.

use std::{cell::RefCell, rc::Rc, sync::LazyLock};

use futures::{FutureExt, future::LocalBoxFuture, lock::Mutex};
use leptos::prelude::*;

use super::{history_changes, tab_records::TabRecords};
use crate::{
    api::api_client::ApiClient,
    auth::keyring,
    browser::{
        clock, crypto,
        database::{self, Store},
        lasting_signal::LastingSignal,
        locks::{self, Lock},
    },
    domain::database_write::DatabaseWrite,
    state::teams::people::PeopleBook,
    writing::{
        history::{
            browser::{Browser, Changed, Database, JobLock, Records},
            keys,
            store::{History, RecordStore},
        },
        record::{ActionKind, UserAction},
    },
};

/// While the server fails to say who the user is, a write asks again after this long.
const ASK_AGAIN_MS: u64 = 5_000;
/// The browser frees a job's lock when its tab closes or crashes.
const JOB_LOCK: &str = "team-console:job:";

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
pub(crate) struct UserHistory {
    api_base: &'static str,
    people: PeopleBook,
    /// The last owner known. A write that ends after a sign-out still belongs to the user who made it.
    owner: StoredValue<Option<StorageOwner>>,
    in_tab: StoredValue<TabRecords, LocalStorage>,
    /// Whether the database has taken a write from this tab.
    pub(crate) has_stored: LastingSignal<bool>,
}

/// Something that the user does now, with a name for its entry.
pub(crate) fn new_action(kind: ActionKind) -> UserAction {
    let random = crypto::random_text().unwrap_or_default();
    UserAction::new(kind, keys::entry_name(clock::now_ms(), random.get(..8).unwrap_or_default()))
}

impl UserHistory {
    pub(crate) fn new(client: ApiClient, people: PeopleBook) -> Self {
        database::on_recovery(history_changes::announce);
        let api_base = &client.environment().api_base;
        Self {
            api_base,
            people,
            owner: StoredValue::new(None),
            in_tab: StoredValue::new_local(TabRecords::new(api_base)),
            has_stored: LastingSignal::new(false),
        }
    }

    pub(crate) fn store(&self) -> RecordStore<'_> {
        RecordStore { browser: self }
    }

    pub(crate) async fn storage_owner(self) -> StorageOwner {
        self.find_owner(ASK_AGAIN_MS).await
    }

    async fn find_owner(self, ask_again_ms: u64) -> StorageOwner {
        let sign_in = self.people.sign_ins.get_value();
        let known = self.owner.get_value().filter(|owner| owner.sign_in == sign_in);
        let is_recent = |owner: &StorageOwner| {
            clock::is_within(ask_again_ms, owner.asked_at) && self.people.me.read_untracked().is_none()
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
            self.gather_for(&owner.key).await;
            _ = prune().await;
        }
        owner
    }

    /// Brings the tab's records, and those of an earlier release, to the lasting history.
    pub(crate) async fn gather(self) {
        if let Some(user) = self.user().await {
            self.gather_for(&user).await;
        }
    }

    async fn gather_for(self, user: &str) {
        // Moving a long history takes seconds, which a second caller would take for a stalled database.
        static TURNS: LazyLock<Mutex<()>> = LazyLock::new(Mutex::default);
        let _turn = TURNS.lock().await;
        self.store().gather(user).await;
    }

    /// The entries whose names start with `start`. It asks who the user is, if that is not known yet.
    pub(crate) async fn read(self, start: &str) -> History {
        self.find_owner(0).await;
        self.gather().await;
        let mut history = self.store().read(start).await;
        history.entries.retain(|entry| !keys::is_too_old(entry.name(), clock::now_ms()));
        history
    }

    /// Whether a job with this many items would outlast the tab.
    pub(crate) async fn has_room_for(self, items: usize) -> bool {
        self.find_owner(0).await;
        self.store().has_room_for(items).await
    }
}

async fn prune() -> Option<()> {
    let surplus = keys::surplus(&Store::History.keys().await?, clock::now_ms());
    Store::History.remove(&surplus).await
}

impl Browser for UserHistory {
    fn user(&self) -> LocalBoxFuture<'_, Option<String>> {
        self.storage_owner().map(|owner| owner.is_user.then_some(owner.key)).boxed_local()
    }

    fn database(&self) -> &dyn Database {
        &Store::History
    }

    fn tab_records(&self) -> Rc<RefCell<Records>> {
        self.in_tab.read_value().records.clone()
    }

    fn note_change(&self, changed: Changed) {
        match changed {
            Changed::TabRecords => self.in_tab.read_value().store(),
            Changed::Database if !self.has_stored.get_untracked() => self.has_stored.set(true),
            Changed::Database => {}
        }
        history_changes::announce();
    }

    fn lock_job<'a>(&'a self, entry: &'a str) -> LocalBoxFuture<'a, Option<JobLock>> {
        async move {
            // Where the browser has no locks, there is no telling, and the job may run.
            let mut lock = Lock::request(&format!("{JOB_LOCK}{entry}"), locks::Mode::IfFree);
            if let Some(lock) = &mut lock
                && !lock.granted().await
            {
                return None;
            }
            Some(Box::new(lock) as JobLock)
        }
        .boxed_local()
    }

    fn running_jobs(&self) -> LocalBoxFuture<'_, Vec<String>> {
        async {
            let held = locks::held().await.unwrap_or_default();
            held.iter().filter_map(|name| name.strip_prefix(JOB_LOCK)).map(String::from).collect()
        }
        .boxed_local()
    }

    fn ask_to_stop(&self, entry: &str) {
        history_changes::ask_to_stop(entry);
    }
}

impl Database for Store {
    fn update<'a>(
        &'a self,
        key: &'a str,
        edit: &'a mut dyn FnMut(Option<String>) -> Vec<DatabaseWrite>,
    ) -> LocalBoxFuture<'a, Option<()>> {
        Store::update(*self, key, edit).boxed_local()
    }

    fn write<'a>(&'a self, writes: &'a mut dyn Iterator<Item = DatabaseWrite>) -> LocalBoxFuture<'a, Option<()>> {
        Store::write(*self, writes).boxed_local()
    }

    fn each<'a>(&'a self, prefix: &'a str, take: &'a mut dyn FnMut(String, String)) -> LocalBoxFuture<'a, Option<()>> {
        self.each_entry(prefix, take).boxed_local()
    }
}
