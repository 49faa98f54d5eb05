//! Settling writes that are in doubt, by reading.

use super::{reading, writer::Writer};
use crate::{
    api::api_error::ApiError,
    domain::{history::WriteRecord, team::Team},
};

impl Writer<'_> {
    /// Reads what `record` was about, and stores what that shows. Gives the team, if it is there.
    pub(crate) async fn settle(self, record: &mut WriteRecord) -> Result<Option<Team>, ApiError> {
        let read_at = self.server.now_ms();
        let team = match record.team() {
            None => self.find_created(record).await?,
            Some(known) => match reading::look_again(self.server, &known).await {
                Ok(found) => found.map(|fresh| fresh.team),
                // No read has ever shown this team, so the record will say that nothing can be told.
                Err(ApiError::Forbidden(_)) if record.is_unreadable => None,
                Err(error) => return Err(error),
            },
        };
        if team.is_none() {
            reading::confirm_absence(self.server, record.team().as_deref()).await?;
        }
        *record = self.edit_stored(record, &|record| record.settle(team.as_ref(), read_at)).await;
        Ok(team)
    }

    /// Settles what a read of `team` shows, whoever made it. Gives the records that it has changed.
    pub(crate) async fn settle_by(self, team: &Team, read_at: u64) -> Vec<WriteRecord> {
        self.edit_in_doubt(&|record| record.settle(Some(team), read_at)).await
    }

    /// After a write: settles other records by what it read beforehand, and keeps them from claiming its effect.
    pub(super) async fn settle_others(self, own: &WriteRecord, read: Option<(&Team, u64)>) {
        let edit = |other: &mut WriteRecord| {
            if other.is_same_write(own) {
                return;
            }
            if let Some((team, read_at)) = read {
                other.settle(Some(team), read_at);
            }
            other.give_way_to(own);
        };
        self.edit_in_doubt(&edit).await;
    }

    async fn edit_in_doubt(self, edit: &dyn Fn(&mut WriteRecord)) -> Vec<WriteRecord> {
        let mut changed = Vec::new();
        for record in self.store.in_doubt().await {
            let mut edited = record.clone();
            edit(&mut edited);
            if edited != record {
                changed.push(self.edit_stored(&record, edit).await);
            }
        }
        changed
    }

    /// Edits the record as it is stored now, since its own tab may have gone on with it. A cleared one stays cleared.
    pub(crate) async fn edit_stored(self, record: &WriteRecord, edit: &dyn Fn(&mut WriteRecord)) -> WriteRecord {
        let edited = |mut record: WriteRecord| {
            edit(&mut record);
            record
        };
        let stored = self.store.update(&record.entry, record.item, &|stored| stored.map(edited)).await;
        stored.unwrap_or_else(|| edited(record.clone()))
    }
}
