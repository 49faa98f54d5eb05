//! Keeps the records that are not in IndexedDB across a reload of the tab.

use std::{cell::RefCell, rc::Rc};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::{
    auth::keyring,
    browser::slots::{Kind, Slot},
    writing::{
        history::browser::Records,
        record::{StoredRecord, WriteRecord},
    },
};

/// Session storage is small, and is written whole each time. Further records are in memory alone.
const MOST_STORED: usize = 1_000;

/// Each record states its own version.
#[derive(Deserialize, Serialize)]
struct StoredRecords<R> {
    owner: String,
    records: Vec<R>,
}

pub(super) struct TabRecords {
    api_base: &'static str,
    owner: String,
    pub(super) records: Rc<RefCell<Records>>,
}

impl TabRecords {
    pub(super) fn new(api_base: &'static str) -> Self {
        Self { api_base, owner: String::new(), records: Rc::default() }
    }

    fn slot(&self) -> Slot {
        Slot::for_api(Kind::TabHistory, self.api_base)
    }

    /// Makes these `owner`'s records. What was kept under `sign_in`, before the user was known, is theirs too.
    pub(super) fn open_for(&mut self, owner: &str, sign_in: &str) {
        if self.owner != owner && self.owner != sign_in {
            self.records.replace(self.load(&[owner, sign_in]).unwrap_or_default());
        }
        self.owner = owner.into();
    }

    fn load(&self, owners: &[&str]) -> Option<Records> {
        let stored: StoredRecords<Box<RawValue>> = serde_json::from_str(self.slot().load_raw()?.get()).ok()?;
        let records = stored.records.iter().filter_map(|json| WriteRecord::from_json(json.get()));
        owners.contains(&stored.owner.as_str()).then(|| records.map(|record| (record.key(), record)).collect())
    }

    pub(super) fn store(&self) {
        let records = self.records.borrow();
        // After a sign-out, nothing may be left in the tab.
        if records.is_empty() || keyring::session(self.api_base).is_none() {
            return self.slot().remove();
        }
        // What has been sent matters more than what is only planned.
        let (sent, unsent): (Vec<&WriteRecord>, Vec<&WriteRecord>) =
            records.values().rev().partition(|record| record.sent_at.is_some());
        let kept = sent.into_iter().chain(unsent).take(MOST_STORED);
        self.slot().save(&StoredRecords { owner: self.owner.clone(), records: kept.map(StoredRecord::of).collect() });
    }
}
