//! IndexedDB, as JSON texts under text keys. Every call gives `None` where the browser denies it, is full or stalls.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use futures::{
    FutureExt,
    channel::oneshot,
    future::{LocalBoxFuture, Shared},
};
use idb::{Database, DatabaseEvent, Factory, KeyRange, ObjectStore, ObjectStoreParams, Query, Transaction};
use js_sys::JSON;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;

use super::clock;
use crate::domain::database_write::DatabaseWrite;

/// The version of all that is stored here. `docs/architecture.md` describes it.
const VERSION: u32 = 1;
/// A write to the API waits for its record, so a database that hangs must not hold it up for long.
const PATIENCE_MS: u64 = 3_000;
const WRITES_AT_A_TIME: usize = 250;
const READS_AT_A_TIME: u32 = 500;
/// A letter that sorts after any in a key, for the end of a range.
const LAST: char = '\u{ffff}';

/// What is kept in IndexedDB. Each store is a database of its own, so that a sign-out can delete one whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Store {
    History,
    /// The overview's readings for this API.
    Readings(&'static str),
}

struct Connection {
    database: RawDatabase,
    /// Holds the handler for a change of version.
    _listening: Database,
}

type Opening = Shared<LocalBoxFuture<'static, Option<Rc<Connection>>>>;

thread_local! {
    static OPENINGS: RefCell<Vec<(Store, Opening)>> = const { RefCell::new(Vec::new()) };
    /// The requests that have run out of time and are still unanswered, as behind another tab's stalled transaction.
    static OVERDUE: Cell<usize> = const { Cell::new(0) };
    static ON_RECOVERY: Cell<fn()> = const { Cell::new(|| {}) };
}

#[derive(Clone, Copy)]
enum Access {
    Read,
    Write,
}

// idb has no way to ask for a durability.
#[wasm_bindgen]
extern "C" {
    type RawDatabase;
    #[wasm_bindgen(catch, method)]
    fn transaction(this: &RawDatabase, store: &str, mode: &str, options: &JsValue) -> Result<JsValue, JsValue>;
}

// Through idb, deleting would bring that crate into the first view.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = indexedDB, js_name = deleteDatabase)]
    fn delete_database(name: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    async fn persist() -> Result<JsValue, JsValue>;
}

fn readings_database(api_base: &str) -> String {
    format!("team-console:readings:{api_base}")
}

pub(crate) fn delete_readings(api_base: &str) {
    _ = delete_database(&readings_database(api_base));
}

async fn open(store: Store) -> Option<Rc<Connection>> {
    let name = if let Store::Readings(api_base) = store { readings_database(api_base) } else { "team-console".into() };
    let mut request = Factory::new().ok()?.open(&name, Some(VERSION)).ok()?;
    request.on_upgrade_needed(move |event| {
        if let Ok(database) = event.database() {
            _ = database.create_object_store(store.name(), ObjectStoreParams::new());
        }
    });
    let raw = JsValue::from(answer(request).await?);
    let mut database = Database::try_from(raw.clone()).ok()?;
    // It could not be deleted otherwise, nor upgraded by a later release in another tab.
    database.on_version_change(move |event| {
        if let Ok(database) = event.database() {
            database.close();
        }
        store.forget_connection();
    });
    Some(Rc::new(Connection { database: raw.unchecked_into(), _listening: database }))
}

/// The keys from `start` to the last that starts with `prefix`.
fn between(start: &str, prefix: &str) -> Result<Query, idb::Error> {
    Ok(KeyRange::bound(&start.into(), &format!("{prefix}{LAST}").into(), None, None)?.into())
}

/// Aborts the whole transaction if the write is refused.
fn apply(store: &ObjectStore, write: DatabaseWrite) -> Option<()> {
    let applied = match write {
        DatabaseWrite::Put(key, json) => store.put(&json.into(), Some(&key.into())).map(drop),
        DatabaseWrite::Remove(key) => store.delete(JsValue::from(key)).map(drop),
        DatabaseWrite::RemoveAll(prefix) => between(&prefix, &prefix).and_then(|keys| store.delete(keys)).map(drop),
    };
    if applied.is_err() {
        _ = store.transaction().abort();
    }
    applied.ok()
}

/// Waits for a request, for a limited time. It runs in a task of its own, since the browser would otherwise call a
/// handler that is gone.
async fn answer<T: 'static>(
    request: impl IntoFuture<Output = Result<T, idb::Error>, IntoFuture: 'static>,
) -> Option<T> {
    let (request, (sender, mut answer)) = (request.into_future(), oneshot::channel());
    spawn_local(async move { _ = sender.send(request.await) });
    if let Some(answered) = clock::within(PATIENCE_MS, &mut answer).await {
        return answered.ok()?.ok();
    }
    OVERDUE.set(OVERDUE.get() + 1);
    spawn_local(async {
        _ = answer.await;
        OVERDUE.set(OVERDUE.get() - 1);
        if OVERDUE.get() == 0 {
            ON_RECOVERY.get()();
        }
    });
    None
}

/// Calls `listener` whenever the database answers again after a stall.
pub(crate) fn on_recovery(listener: fn()) {
    ON_RECOVERY.set(listener);
}

async fn commit(store: ObjectStore) -> Option<()> {
    answer(store.transaction()).await?.is_committed().then_some(())
}

/// Asks the browser not to evict this site's databases when space runs short. It may say no, or ask the user first.
pub(crate) async fn ask_to_keep() {
    _ = persist().await;
}

fn texts(values: Vec<JsValue>) -> Vec<String> {
    values.iter().map(|value| value.as_string().unwrap_or_default()).collect()
}

impl Store {
    fn name(self) -> &'static str {
        match self {
            Self::History => "history",
            Self::Readings(_) => "readings",
        }
    }

    /// The open database. A failure is not remembered.
    async fn connection(self) -> Option<Rc<Connection>> {
        let opening = OPENINGS.with_borrow_mut(|all| {
            let known = all.iter().find(|(store, _)| *store == self).cloned();
            known.unwrap_or_else(|| all.push_mut((self, open(self).boxed_local().shared())).clone()).1
        });
        let connection = opening.await;
        if connection.is_none() {
            self.forget_connection();
        }
        connection
    }

    fn forget_connection(self) {
        OPENINGS.with_borrow_mut(|all| all.retain(|(other, _)| *other != self));
    }

    fn transaction(self, connection: &Connection, access: Access) -> Option<ObjectStore> {
        let (mode, options) = match (access, self) {
            (Access::Read, _) => ("readonly", "{}"),
            // A record has to be on the disk before its request leaves, or a power cut could lose it.
            (Access::Write, Self::History) => ("readwrite", r#"{"durability":"strict"}"#),
            (Access::Write, Self::Readings(_)) => ("readwrite", "{}"),
        };
        let begun = connection.database.transaction(self.name(), mode, &JSON::parse(options).ok()?).ok()?;
        Transaction::try_from(begun).ok()?.object_store(self.name()).ok()
    }

    async fn begin(self, access: Access) -> Option<ObjectStore> {
        // A save takes several transactions, and each would wait its full time behind the one that is stuck.
        if OVERDUE.get() > 0 {
            return None;
        }
        if let Some(store) = self.transaction(&*self.connection().await?, access) {
            return Some(store);
        }
        // The browser has closed the connection, as it does when the site's data is cleared.
        self.forget_connection();
        self.transaction(&*self.connection().await?, access)
    }

    /// Reads the value at `key` and makes the writes that `edit` gives for it, with no other tab's write in between.
    pub(crate) async fn update(
        self,
        key: &str,
        edit: &mut dyn FnMut(Option<String>) -> Vec<DatabaseWrite>,
    ) -> Option<()> {
        let store = self.begin(Access::Write).await?;
        let value = answer(store.get(JsValue::from(key)).ok()?).await?;
        for write in edit(value.and_then(|value| value.as_string())) {
            apply(&store, write)?;
        }
        commit(store).await
    }

    /// Makes all of the writes or none, and lets the page work in between. It ends once they are safely stored.
    pub(crate) async fn write(self, writes: &mut dyn Iterator<Item = DatabaseWrite>) -> Option<()> {
        let store = self.begin(Access::Write).await?;
        for (done, write) in writes.enumerate() {
            if done.is_multiple_of(WRITES_AT_A_TIME) {
                // A transaction stays open only across a wait for one of its own requests. The first wait also keeps
                // writes from being queued behind a stall, where they would arrive after they were given up.
                answer(store.get(JsValue::from("")).ok()?).await?;
            }
            apply(&store, write)?;
        }
        commit(store).await
    }

    pub(crate) async fn put(self, key: &str, json: &str) -> Option<()> {
        self.write(&mut [DatabaseWrite::Put(key.into(), json.into())].into_iter()).await
    }

    /// Removes all whose keys start with one of these.
    pub(crate) async fn remove(self, prefixes: &[String]) -> Option<()> {
        self.write(&mut prefixes.iter().cloned().map(DatabaseWrite::RemoveAll)).await
    }

    /// Hands over the keys that start with `prefix` in their order, and with `with_values` their values, a page at a time.
    /// The page can work in between.
    async fn each_page(
        self,
        prefix: &str,
        with_values: bool,
        take: &mut dyn FnMut(Vec<JsValue>, Vec<JsValue>),
    ) -> Option<()> {
        let mut start = prefix.to_owned();
        loop {
            let store = self.begin(Access::Read).await?;
            let range = || between(&start, prefix).ok();
            let keys = answer(store.get_all_keys(range(), Some(READS_AT_A_TIME)).ok()?).await?;
            let values = if with_values {
                answer(store.get_all(range(), Some(READS_AT_A_TIME)).ok()?).await?
            } else {
                Vec::new()
            };
            let last = keys.get(READS_AT_A_TIME as usize - 1).and_then(JsValue::as_string);
            take(keys, values);
            let Some(last) = last else { return Some(()) };
            start = last + "\0";
        }
    }

    pub(crate) async fn values(self, prefix: &str) -> Option<Vec<String>> {
        let mut values = Vec::new();
        self.each_entry(prefix, &mut |_, value| values.push(value)).await?;
        Some(values)
    }

    /// Hands over each key that starts with `prefix`, with its value. One that is no text reads as empty.
    pub(crate) async fn each_entry(self, prefix: &str, take: &mut dyn FnMut(String, String)) -> Option<()> {
        let mut take_page = |keys, values| {
            for (key, value) in texts(keys).into_iter().zip(texts(values)) {
                take(key, value);
            }
        };
        self.each_page(prefix, true, &mut take_page).await
    }

    pub(crate) async fn keys(self) -> Option<Vec<String>> {
        let mut all = Vec::new();
        self.each_page("", false, &mut |keys, _| all.extend(texts(keys))).await?;
        Some(all)
    }
}
