//! What the history offers for a job that no longer runs here: going on with its rest, discarding that, or an undo.

use std::sync::Arc;

use super::phase::StopReason;
use crate::{
    api::api_error::ApiError,
    writing::{
        history::{entry::HistoryEntry, store::EntryError},
        record::WriteRecord,
        writer::Writer,
    },
};

/// How long a job is given to stop, and how often that is looked at.
const STOPPING_MS: u64 = 15_000;
const LOOK_MS: u64 = 250;

/// Why an entry cannot be taken up now.
pub(crate) enum Hindrance {
    Entry(EntryError),
    Running,
    Api(ApiError),
}

impl Hindrance {
    pub(crate) fn words(&self) -> String {
        match self {
            Self::Entry(error) => error.words().into(),
            Self::Running => t!("This job is running in another tab.").into(),
            Self::Api(error) => error.message(),
        }
    }
}

impl Writer<'_> {
    async fn is_running(self, name: &str) -> bool {
        self.store.browser.running_jobs().await.iter().any(|running| running == name)
    }

    /// The entry for a preview of its rest, with the writes settled that were under way.
    pub(crate) async fn entry_to_continue(self, name: &str) -> Result<Arc<HistoryEntry>, Hindrance> {
        if self.is_running(name).await {
            return Err(Hindrance::Running);
        }
        let mut entry = self.store.entry(name).await.map_err(Hindrance::Entry)?;
        self.settle_each(&mut Arc::make_mut(&mut entry).records).await.map_err(Hindrance::Api)?;
        Ok(entry)
    }

    /// The entry for a preview of its undo. Its job is stopped first, in whichever tab, so that the preview has it all.
    pub(crate) async fn entry_to_undo(self, name: &str) -> Result<Arc<HistoryEntry>, Hindrance> {
        for _ in 0..STOPPING_MS / LOOK_MS {
            if !self.is_running(name).await {
                return self.store.entry(name).await.map_err(Hindrance::Entry);
            }
            self.store.browser.ask_to_stop(name);
            self.server.sleep(LOOK_MS).await;
        }
        Err(Hindrance::Running)
    }

    /// Drops what a job has not written yet.
    pub(crate) async fn discard_rest(self, name: &str) -> Result<(), Hindrance> {
        let _lock = self.store.browser.lock_job(name).await.ok_or(Hindrance::Running)?;
        let mut entry = Arc::unwrap_or_clone(self.store.entry(name).await.map_err(Hindrance::Entry)?);
        self.store.edit_all(&mut entry.records, &WriteRecord::end).await;
        Ok(())
    }

    /// Ends those items of a job that an undo has previewed, unless the job has written more of them since.
    pub(super) async fn end_for_undo(self, previewed: &HistoryEntry) -> Result<(), StopReason> {
        let _lock = self.store.browser.lock_job(previewed.name()).await.ok_or(StopReason::RunsElsewhere)?;
        let stored = self.store.entry(previewed.name()).await?;
        let mut entry = stored.narrowed(|record| previewed.record(record.item).is_some());
        let has_written_more =
            |record: &WriteRecord| previewed.record(record.item).is_some_and(|seen| seen.sent_at != record.sent_at);
        if entry.records.iter().any(has_written_more) {
            return Err(StopReason::EntryChanged);
        }
        self.store.edit_all(&mut entry.records, &WriteRecord::end).await;
        Ok(())
    }
}
