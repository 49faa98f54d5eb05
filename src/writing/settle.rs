//! Settling writes that are in doubt, by reading.

use std::sync::Arc;

use super::{
    history::{entry::HistoryEntry, store},
    reading,
    record::{Write, WriteRecord},
    writer::Writer,
};
use crate::{
    api::api_error::ApiError,
    domain::{
        limits::AUTOMATIC_TEAMS,
        team::{Slug, Team},
    },
};

impl Writer<'_> {
    /// Reads what `record` was about, and stores what that shows. Gives the team, if it is there.
    pub(super) async fn settle(self, record: &mut WriteRecord) -> Result<Option<Team>, ApiError> {
        let read_at = self.server.now_ms();
        let is_unreadable = matches!(&record.write, Write::Delete(delete) if delete.is_unreadable);
        let team = match record.team() {
            None => self.find_created(record).await?,
            Some(known) => match reading::look_again(self.server, known).await {
                Ok(found) => found.map(|fresh| fresh.team),
                // No read has ever shown this team, so the record will say that nothing can be told.
                Err(ApiError::Forbidden(_)) if is_unreadable => None,
                Err(error) => return Err(error),
            },
        };
        if team.is_none() && !is_unreadable {
            reading::confirm_absence(self.server, record.team().map(Arc::as_ref)).await?;
        }
        self.edit(record, &|record| record.take_read(team.as_ref(), read_at)).await;
        Ok(team)
    }

    /// Settles each of `records` that awaits a read. After a fault it goes on only if the server answers a probe.
    pub(super) async fn settle_each(self, records: &mut [WriteRecord]) -> Result<(), ApiError> {
        for record in records.iter_mut().filter(|record| record.awaits_read()) {
            if self.settle(record).await.is_err_and(|error| error.holds_up_a_job()) {
                self.server.get_list(false).await?;
            }
        }
        Ok(())
    }

    /// Settles the latest writes in doubt that are in no running job, and gives their records.
    pub(crate) async fn settle_history(self, entries: &[Arc<HistoryEntry>]) -> Vec<WriteRecord> {
        let running = self.store.browser.running_jobs().await;
        let resting = entries.iter().filter(|entry| !running.contains(&entry.action.entry));
        let in_doubt = resting.flat_map(|entry| &entry.records).filter(|record| record.awaits_read());
        let mut records: Vec<WriteRecord> = in_doubt.take(AUTOMATIC_TEAMS).cloned().collect();
        _ = self.settle_each(&mut records).await;
        records
    }

    /// Settles what a view's read of `team` shows, and gives the records that were in doubt.
    pub(crate) async fn settle_by(self, team: &Team, read_at: u64) -> Vec<WriteRecord> {
        let mut records = self.store.in_doubt(&store::name_subject(&team.row.name)).await;
        records.extend(self.store.in_doubt(team.row.slug.as_str()).await);
        for record in &mut records {
            self.edit(record, &|record| record.take_read(Some(team), read_at)).await;
        }
        records
    }

    /// Settles the deletes of a team that a view has not found.
    pub(crate) async fn settle_deletes_of(self, slug: &Slug) {
        let mut records = self.store.in_doubt(slug.as_str()).await;
        records.retain(|record| matches!(record.write, Write::Delete(_)));
        _ = self.settle_each(&mut records).await;
    }

    /// Keeps the user's other writes to the same team from claiming what `own` has done.
    pub(super) async fn make_others_give_way(self, own: &WriteRecord) {
        if !own.has_done_some() {
            return;
        }
        for other in self.store.in_doubt(&store::subject_of(own)).await {
            if other.key() != own.key() {
                self.store.edit(&other, &|other| other.give_way_to(own)).await;
            }
        }
    }
}
