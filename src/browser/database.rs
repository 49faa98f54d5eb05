//! IndexedDB, as JSON texts under text keys. Every call gives `None` where the browser denies it or is full.

use std::{cell::RefCell, rc::Rc};

use futures::{
    FutureExt,
    future::{LocalBoxFuture, Shared},
};
use idb::{Database, DatabaseEvent, Factory, KeyRange, ObjectStore, ObjectStoreParams, Query, TransactionMode};
use wasm_bindgen::prelude::*;

use super::clock;

/// The version of all that is stored here. `docs/architecture.md` describes it.
const VERSION: u32 = 1;
/// A write to the API waits for its record, so a database that hangs must not hold it up for long.
const PATIENCE_MS: u64 = 3_000;
/// A letter that sorts after any in a key, for the end of a range.
const LAST: char = '\u{ffff}';

/// What is kept in IndexedDB. Each store is a database of its own, so that a sign-out can delete one whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Store {
    History,
    /// The overview's readings for this API.
    Readings(&'static str),
}

type Opening = Shared<LocalBoxFuture<'static, Option<Rc<Database>>>>;

thread_local! {
    static OPENINGS: RefCell<Vec<(Store, Opening)>> = const { RefCell::new(Vec::new()) };
}

// Through idb, this one call would bring that crate into the first view.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = indexedDB, js_name = deleteDatabase)]
    fn delete_database(name: &str) -> Result<JsValue, JsValue>;
}

fn readings_database(api_base: &str) -> String {
    format!("team-console:readings:{api_base}")
}

pub(crate) fn delete_readings(api_base: &str) {
    _ = delete_database(&readings_database(api_base));
}

async fn open(store: Store) -> Option<Rc<Database>> {
    let name = if let Store::Readings(api_base) = store { readings_database(api_base) } else { "team-console".into() };
    let mut request = Factory::new().ok()?.open(&name, Some(VERSION)).ok()?;
    request.on_upgrade_needed(move |event| {
        if let Ok(database) = event.database() {
            _ = database.create_object_store(store.name(), ObjectStoreParams::new());
        }
    });
    let mut database = request.await.ok()?;
    // It could not be deleted otherwise, nor upgraded by a later release in another tab.
    database.on_version_change(move |event| {
        if let Ok(database) = event.database() {
            database.close();
        }
        OPENINGS.with_borrow_mut(|all| all.retain(|(other, _)| *other != store));
    });
    Some(Rc::new(database))
}

async fn in_time<T>(work: impl Future<Output = Option<T>>) -> Option<T> {
    clock::within(PATIENCE_MS, work).await?
}

fn starting_with(prefix: &str) -> Result<Query, idb::Error> {
    Ok(KeyRange::bound(&prefix.into(), &format!("{prefix}{LAST}").into(), None, None)?.into())
}

fn texts(values: Vec<JsValue>) -> Vec<String> {
    values.iter().filter_map(JsValue::as_string).collect()
}

impl Store {
    fn name(self) -> &'static str {
        match self {
            Self::History => "history",
            Self::Readings(_) => "readings",
        }
    }

    async fn begin(self, mode: TransactionMode) -> Option<ObjectStore> {
        let opening = OPENINGS.with_borrow_mut(|all| {
            let known = all.iter().find(|(store, _)| *store == self).cloned();
            known.unwrap_or_else(|| all.push_mut((self, in_time(open(self)).boxed_local().shared())).clone()).1
        });
        opening.await?.transaction(&[self.name()], mode).ok()?.object_store(self.name()).ok()
    }

    async fn change(self, edit: &dyn Fn(&ObjectStore) -> Result<(), idb::Error>) -> Option<()> {
        let store = self.begin(TransactionMode::ReadWrite).await?;
        edit(&store).ok()?;
        in_time(async { store.transaction().await.ok()?.is_committed().then_some(()) }).await
    }

    /// Ends once the value is safely stored.
    pub(crate) async fn put(self, key: &str, json: &str) -> Option<()> {
        self.change(&|store| store.put(&json.into(), Some(&key.into())).map(drop)).await
    }

    /// Removes all whose keys start with one of these.
    pub(crate) async fn remove(self, prefixes: &[String]) -> Option<()> {
        self.change(&|store| prefixes.iter().try_for_each(|prefix| store.delete(starting_with(prefix)?).map(drop)))
            .await
    }

    /// The values whose keys start with `prefix`, in the order of their keys.
    pub(crate) async fn values(self, prefix: &str) -> Option<Vec<String>> {
        let store = self.begin(TransactionMode::ReadOnly).await?;
        store.get_all(starting_with(prefix).ok(), None).ok()?.await.ok().map(texts)
    }

    pub(crate) async fn entries(self) -> Option<Vec<(String, String)>> {
        let store = self.begin(TransactionMode::ReadOnly).await?;
        let (keys, values) =
            (store.get_all_keys(None, None).ok()?.into_future(), store.get_all(None, None).ok()?.into_future());
        Some(texts(keys.await.ok()?).into_iter().zip(texts(values.await.ok()?)).collect())
    }

    pub(crate) async fn keys(self) -> Option<Vec<String>> {
        self.begin(TransactionMode::ReadOnly).await?.get_all_keys(None, None).ok()?.await.ok().map(texts)
    }
}
