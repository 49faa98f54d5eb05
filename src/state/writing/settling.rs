//! Settles writes that are in doubt: by any read of their team, and by reading on purpose.

use std::sync::Arc;

use super::{job_lock, team_writer::TeamWriter};
use crate::{
    api::{api_error::ApiError, heard::Source, writing::writer::RecordStore},
    browser::clock,
    domain::{
        history::{HistoryEntry, WriteKind, WriteRecord},
        overview::findings::AUTOMATIC_TEAMS,
        store::TeamAnswer,
        team::{Slug, Team},
    },
};

impl TeamWriter {
    /// From now on, each read of a team for a view settles the writes to it. A write settles by its own reads.
    pub(crate) fn settle_by_reads(self) {
        self.client.listen(move |heard| match (&heard.answer, heard.fresh, heard.source) {
            (_, Some(fresh), Source::View) => {
                // A moment is ahead of the clock if that was set back, and would make a write look overdue.
                self.client.lifetime.spawn(self.settle_by(fresh.team.clone(), heard.at.min(clock::now_ms())));
            }
            (TeamAnswer::Absent(key), _, Source::View) => {
                self.client.lifetime.spawn(self.settle_deletes_of(key.clone()))
            }
            _ => {}
        });
    }

    async fn settle_by(self, team: Team, read_at: u64) {
        for record in self.core().settle_by(&team, read_at).await {
            self.reach_if_created(&record, Some(&team));
        }
    }

    async fn settle_deletes_of(self, slug: Slug) {
        for mut record in RecordStore::in_doubt(&self.history).await {
            if record.write_kind() == WriteKind::Delete && record.team().is_some_and(|team| team.answers_to(&slug)) {
                _ = self.settle(&mut record).await;
            }
        }
    }

    pub(crate) async fn settle(self, record: &mut WriteRecord) -> Result<(), ApiError> {
        let team = self.core().settle(record).await?;
        self.reach_if_created(record, team.as_ref());
        Ok(())
    }

    /// Reads the teams of those writes in `entries` that are in doubt and in no running job, up to a limit.
    pub(crate) async fn settle_entries(self, entries: &[Arc<HistoryEntry>]) {
        let running = job_lock::running().await;
        let records = entries.iter().filter(|entry| !running.contains(&entry.name)).flat_map(|entry| &entry.records);
        for record in records.filter(|record| record.is_in_doubt()).take(AUTOMATIC_TEAMS) {
            if self.settle(&mut record.clone()).await.is_err_and(|error| error.holds_up_a_job()) {
                break;
            }
        }
    }

    /// An unfinished job with the items settled that were under way, or why it cannot be continued now.
    pub(crate) async fn settled_job(self, name: &str) -> Result<Arc<HistoryEntry>, String> {
        let gone = t!("This entry is no longer in the history.");
        if job_lock::running().await.iter().any(|running| running == name) {
            return Err(t!("This job is running in another tab.").into());
        }
        let entry = self.history.entry(name).await.ok_or(gone)?;
        for record in entry.records.iter().filter(|record| record.is_in_doubt()) {
            if let Err(error) = self.settle(&mut record.clone()).await
                && error.holds_up_a_job()
            {
                return Err(error.message());
            }
        }
        Ok(self.history.entry(name).await.ok_or(gone)?)
    }
}
