//! Brings records from elsewhere to the user's shelf: those of the tab, and those that an earlier release has stored.

use std::collections::BTreeSet;

use super::{
    keys,
    store::{self, RecordStore},
};
use crate::{domain::database_write::DatabaseWrite, writing::record::WriteRecord};

impl RecordStore<'_> {
    pub(crate) async fn gather(self, user: &str) {
        _ = self.gather_older(user).await;
        _ = self.gather_from_tab(user).await;
    }

    async fn gather_from_tab(self, user: &str) -> Option<()> {
        let mut own: Vec<WriteRecord> = self.browser.tab_records().borrow().values().cloned().collect();
        if own.is_empty() {
            return Some(());
        }
        let (mut stored, _) = self.stored_under(&(keys::records_of(user) + "\n")).await?;
        let in_tab = self.browser.tab_records();
        // A job of this tab may go on with its records during each wait.
        let is_unchanged = |record: &WriteRecord| in_tab.borrow().get(&record.key()) == Some(record);
        own.retain(is_unchanged);
        let joined: Vec<WriteRecord> =
            own.iter().map(|own| store::later(own.clone(), stored.remove(&own.key()))).collect();
        self.put_lasting(user, &joined, Vec::new()).await?;
        own.retain(is_unchanged);
        self.forget_in_tab(&own);
        Some(())
    }

    /// A tab of that release may still be open and add more, so this is never done for good.
    async fn gather_older(self, user: &str) -> Option<()> {
        let mut found: Vec<((String, usize), String)> = Vec::new();
        let mut take = |key: String, json: String| found.extend(keys::entry_and_item(&key).zip(Some(json)));
        self.browser.database().each(&format!("{user}\n"), &mut take).await?;
        if found.is_empty() {
            return Some(());
        }
        // A job that is running there needs its records.
        let running = self.browser.running_jobs().await;
        found.retain(|((entry, _), _)| !running.contains(entry));
        if found.is_empty() {
            return Some(());
        }
        let (mut stored, _) = self.stored_under(&(keys::records_of(user) + "\n")).await?;
        let (mut records, mut also) = (Vec::new(), Vec::new());
        for (key @ (entry, item), json) in &found {
            match (WriteRecord::from_json(json), stored.remove(key)) {
                // That tab has gone on without the record, and does not know that it was sent.
                (Some(older), Some(known)) if known.may_be_ours() && !older.may_be_ours() => {}
                (Some(older), known) => records.push(store::later(older, known)),
                // It moves as it is, so that the damage is named.
                (None, None) => {
                    also.push(DatabaseWrite::Put(keys::key(&keys::records_of(user), entry, *item), json.clone()))
                }
                (None, Some(_)) => {}
            }
        }
        for entry in found.iter().map(|((entry, _), _)| entry).collect::<BTreeSet<&String>>() {
            also.extend(keys::older_shelves(user).map(|shelf| DatabaseWrite::RemoveAll(format!("{shelf}\n{entry}\n"))));
        }
        self.put_lasting(user, &records, also).await
    }
}
