//! Records that are not in IndexedDB, because the user is not known or the database cannot be used.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{
    auth::keyring,
    browser::slots::{Kind, Slot},
    domain::history::{WriteOutcome, WriteRecord},
    lenient,
};

/// Session storage is small, and is written whole each time. Further records are in memory alone.
const MOST_STORED: usize = 1_000;

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct StoredRecords {
    owner: String,
    #[serde(deserialize_with = "lenient::records")]
    records: Vec<WriteRecord>,
}

pub(super) struct TabRecords {
    api_base: &'static str,
    owner: String,
    by_key: BTreeMap<(String, usize), WriteRecord>,
}

impl TabRecords {
    pub(super) fn new(api_base: &'static str) -> Self {
        Self { api_base, owner: String::new(), by_key: BTreeMap::new() }
    }

    fn slot(&self) -> Slot {
        Slot::for_api(Kind::TabHistory, self.api_base)
    }

    /// Makes these `owner`'s records. What was kept under `sign_in`, before the user was known, is theirs too.
    pub(super) fn open_for(&mut self, owner: &str, sign_in: &str) {
        if self.owner != owner && self.owner != sign_in {
            let stored: StoredRecords = self.slot().load();
            self.by_key.clear();
            if stored.owner == owner || stored.owner == sign_in {
                self.by_key.extend(
                    stored.records.into_iter().map(|record| ((record.entry.clone(), record.item), record.migrated())),
                );
            }
        }
        self.owner = owner.into();
    }

    pub(super) fn get(&self, entry: &str, item: usize) -> Option<WriteRecord> {
        self.by_key.get(&(entry.into(), item)).cloned()
    }

    pub(super) fn all(&self) -> impl DoubleEndedIterator<Item = &WriteRecord> {
        self.by_key.values()
    }

    pub(super) fn put(&mut self, records: &[WriteRecord]) {
        self.by_key.extend(records.iter().map(|record| ((record.entry.clone(), record.item), record.clone())));
        self.store();
    }

    pub(super) fn remove(&mut self, is_removed: impl Fn(&WriteRecord) -> bool) {
        let before = self.by_key.len();
        self.by_key.retain(|_, record| !is_removed(record));
        if self.by_key.len() != before {
            self.store();
        }
    }

    fn store(&self) {
        // After a sign-out, nothing may be left in the tab.
        if self.by_key.is_empty() || keyring::session(self.api_base).is_none() {
            return self.slot().remove();
        }
        // What has been written matters more than what is only planned.
        let is_planned = |record: &&WriteRecord| record.outcome == WriteOutcome::Planned;
        let latest_first =
            self.all().rev().filter(|record| !is_planned(record)).chain(self.all().rev().filter(is_planned));
        self.slot().save(&StoredRecords {
            owner: self.owner.clone(),
            records: latest_first.take(MOST_STORED).cloned().collect(),
        });
    }
}
