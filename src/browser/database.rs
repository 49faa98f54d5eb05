//! IndexedDB, as JSON texts under text keys. Every call gives `None` where the browser denies it or is full.

use std::{cell::OnceCell, rc::Rc};

use futures::{
    FutureExt,
    future::{LocalBoxFuture, Shared},
};
use idb::{Database, DatabaseEvent, Factory, KeyRange, ObjectStore, ObjectStoreParams, Query, TransactionMode};
use wasm_bindgen::JsValue;

use super::clock;

const NAME: &str = "team-console";
/// The version of all that is stored here. `docs/architecture.md` describes it.
const VERSION: u32 = 1;
/// A write to the API waits for its record, so a database that hangs must not hold it up for long.
const PATIENCE_MS: u64 = 3_000;
/// Sorts after every key.
const LAST: char = '\u{ffff}';

#[derive(Clone, Copy)]
pub(crate) enum Store {
    History,
}

type Opening = Shared<LocalBoxFuture<'static, Option<Rc<Database>>>>;

thread_local! {
    static OPENING: OnceCell<Opening> = const { OnceCell::new() };
}

async fn open() -> Option<Rc<Database>> {
    let mut request = Factory::new().ok()?.open(NAME, Some(VERSION)).ok()?;
    request.on_upgrade_needed(|event| {
        for store in Store::ALL {
            _ = event.database().map(|database| database.create_object_store(store.name(), ObjectStoreParams::new()));
        }
    });
    let mut database = request.await.ok()?;
    // A later release in another tab could not upgrade otherwise.
    database.on_version_change(|event| _ = event.database().map(|database| database.close()));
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
    const ALL: [Self; 1] = [Self::History];

    fn name(self) -> &'static str {
        match self {
            Self::History => "history",
        }
    }

    async fn begin(self, mode: TransactionMode) -> Option<ObjectStore> {
        let opening = OPENING.with(|opening| opening.get_or_init(|| in_time(open()).boxed_local().shared()).clone());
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

    pub(crate) async fn keys(self) -> Option<Vec<String>> {
        self.begin(TransactionMode::ReadOnly).await?.get_all_keys(None, None).ok()?.await.ok().map(texts)
    }
}
