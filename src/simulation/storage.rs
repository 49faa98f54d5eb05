//! The browser's database and locks, which all tabs share.

use std::{
    cell::{Cell, RefCell},
    collections::{BTreeMap, BTreeSet},
    rc::Rc,
};

use futures::{FutureExt, future::LocalBoxFuture};

use super::{faults::Fault, tab::Tab, world::World};
use crate::{
    domain::database_write::DatabaseWrite,
    writing::history::browser::{Browser, Changed, Database, JobLock, Records},
};

pub(super) const USER: &str = "/v2 user";

pub(super) type TabRecords = Rc<RefCell<Records>>;

pub(super) struct Storage {
    pub(super) knows_user: bool,
    pub(super) database: RefCell<BTreeMap<String, String>>,
    /// The session storage of a tab that has died, if the next one is its reload.
    reloaded: RefCell<Option<TabRecords>>,
    locks: Rc<RefCell<BTreeSet<String>>>,
    locks_granted: Cell<usize>,
    pub(super) jobs_to_stop: RefCell<BTreeSet<String>>,
    pub(super) knows_rights_are_reset: Cell<bool>,
}

impl Storage {
    pub(super) fn new(knows_user: bool) -> Self {
        Self {
            knows_user,
            database: RefCell::default(),
            reloaded: RefCell::default(),
            locks: Rc::default(),
            locks_granted: Cell::default(),
            jobs_to_stop: RefCell::default(),
            knows_rights_are_reset: Cell::default(),
        }
    }

    pub(super) fn reload(&self, records: &TabRecords) {
        self.reloaded.replace(Some(records.clone()));
    }

    /// Where the user is not known, nothing outlasts a tab, so such a run is played in one that is only ever reloaded.
    pub(super) fn records_for_new_tab(&self) -> TabRecords {
        let records = self.reloaded.take().unwrap_or_default();
        if !self.knows_user {
            self.reload(&records);
        }
        records
    }

    /// The jobs that are running, and how many runs there have been. If both are equal later, no run began or ended.
    pub(super) fn runs(&self) -> (BTreeSet<String>, usize) {
        (self.locks.borrow().clone(), self.locks_granted.get())
    }

    pub(super) fn lock(&self, entry: &str) -> Option<JobLock> {
        let is_free = self.locks.borrow_mut().insert(entry.into());
        self.locks_granted.update(|granted| granted + usize::from(is_free));
        if is_free { Some(Box::new(HeldLock { locks: self.locks.clone(), entry: entry.into() })) } else { None }
    }
}

struct HeldLock {
    locks: Rc<RefCell<BTreeSet<String>>>,
    entry: String,
}

impl Drop for HeldLock {
    fn drop(&mut self) {
        self.locks.borrow_mut().remove(&self.entry);
    }
}

impl World {
    fn apply(&self, write: DatabaseWrite) {
        let mut database = self.storage.database.borrow_mut();
        match write {
            DatabaseWrite::Put(key, json) => {
                let has_secret = json.contains("secret") || json.contains("UHdk");
                self.expect("no connection string is stored", !has_secret, &[], || json.clone());
                self.note(|| {
                    format!("stored {key:?}: {}", json.split_once("\"write\"").map_or("", |(_, write)| write))
                });
                let done = |json: &str| json.matches("\"Done\"").count();
                let has_lost_some = database.get(&key).is_some_and(|stored| done(stored) > done(&json));
                self.expect("what is stored as done stays done", !has_lost_some, &[], || json.clone());
                database.insert(key, json);
            }
            DatabaseWrite::Remove(key) => drop(database.remove(&key)),
            DatabaseWrite::RemoveAll(prefix) => database.retain(|key, _| !key.starts_with(&prefix)),
        }
    }

    /// Tells the judge which teams a text is about whose storing has failed.
    pub(super) fn note_lost(&self, key: &str, json: &str, fault: Fault) {
        let Some(action) =
            self.actions.borrow().iter().position(|action| key.contains(&format!("\n{}\n", action.entry)))
        else {
            return;
        };
        let subjects = self.actions.borrow()[action].subjects();
        for subject in subjects {
            let name = subject.split(" of ").next().unwrap();
            if json.contains(&format!("\"{name}\"")) {
                self.trouble(Some(&super::judge::Errand { action, subject }), fault);
            }
        }
    }
}

impl Tab {
    /// Waits for the database, and says whether that works.
    async fn reach_database(&self) -> bool {
        self.wait(self.world.number(1..30)).await;
        !self.page.is_cut_off.get() && !self.world.strikes_at(Fault::StoreFails, self.errand.as_ref())
    }
}

impl Database for Tab {
    fn update<'a>(
        &'a self,
        key: &'a str,
        edit: &'a mut dyn FnMut(Option<String>) -> Vec<DatabaseWrite>,
    ) -> LocalBoxFuture<'a, Option<()>> {
        async move {
            let works = self.reach_database().await;
            let stored = self.world.storage.database.borrow().get(key).cloned();
            if !works {
                self.world.note_lost(key, stored.as_deref().unwrap_or_default(), Fault::StoreFails);
                // A full database can still be read.
                if self.world.one_in(2) {
                    edit(stored);
                }
                return None;
            }
            for write in edit(stored) {
                self.world.apply(write);
            }
            self.may_die().await;
            Some(())
        }
        .boxed_local()
    }

    fn write<'a>(&'a self, writes: &'a mut dyn Iterator<Item = DatabaseWrite>) -> LocalBoxFuture<'a, Option<()>> {
        async move {
            let works = self.reach_database().await;
            for write in writes {
                match write {
                    write if works => self.world.apply(write),
                    DatabaseWrite::Put(key, json) => self.world.note_lost(&key, &json, Fault::StoreFails),
                    DatabaseWrite::Remove(_) | DatabaseWrite::RemoveAll(_) => {}
                }
            }
            works.then_some(())
        }
        .boxed_local()
    }

    fn each<'a>(&'a self, prefix: &'a str, take: &'a mut dyn FnMut(String, String)) -> LocalBoxFuture<'a, Option<()>> {
        async move {
            if !self.reach_database().await {
                self.page.failed_reads.set(self.page.failed_reads.get() + 1);
                return None;
            }
            let database = self.world.storage.database.borrow();
            for (key, json) in database.range(prefix.to_owned()..).take_while(|(key, _)| key.starts_with(prefix)) {
                take(key.clone(), json.clone());
            }
            Some(())
        }
        .boxed_local()
    }
}

impl Browser for Tab {
    fn user(&self) -> LocalBoxFuture<'_, Option<String>> {
        async move { self.world.storage.knows_user.then(|| USER.into()) }.boxed_local()
    }

    fn database(&self) -> &dyn Database {
        self
    }

    fn tab_records(&self) -> Rc<RefCell<Records>> {
        self.page.records.clone()
    }

    fn note_change(&self, _changed: Changed) {}

    fn lock_job<'a>(&'a self, entry: &'a str) -> LocalBoxFuture<'a, Option<JobLock>> {
        async move {
            self.wait(1).await;
            self.world.storage.lock(entry)
        }
        .boxed_local()
    }

    fn running_jobs(&self) -> LocalBoxFuture<'_, Vec<String>> {
        async move {
            self.wait(1).await;
            self.world.storage.locks.borrow().iter().cloned().collect()
        }
        .boxed_local()
    }

    fn ask_to_stop(&self, entry: &str) {
        self.world.storage.jobs_to_stop.borrow_mut().insert(entry.into());
    }
}
