//! One item of a job's plan.

use super::{
    save::{SaveRequest, Saved},
    write_error::WriteError,
    writer::Writer,
};
use crate::{
    api::{api_error::ApiError, endpoint::Purpose, request_body::Justification},
    domain::{
        history::{JobPlan, WriteKind, WriteOutcome, WriteRecord},
        spreadsheet::read::slug_choice::KnownTeams,
        team::Team,
        token::Token,
    },
};

/// What a job needs besides its plan. None of it is stored.
#[derive(Default)]
pub(crate) struct JobOptions {
    pub(crate) why: Option<Justification>,
    pub(crate) admin_token: Option<Token>,
    /// For an import, the loaded teams.
    pub(crate) known: KnownTeams,
}

impl Writer<'_> {
    /// Carries out a planned write, unless a tab has finished or discarded it. Afterwards `record` says how it stands.
    /// Gives the team as it was last read, if it is there.
    pub(crate) async fn carry_out(
        self,
        record: &mut WriteRecord,
        options: &JobOptions,
    ) -> Result<Option<Team>, WriteError> {
        let changes = record.changes();
        match self.stored(record).await {
            Some(stored) if !stored.is_left_to_do() => {
                *record = stored;
                return Ok(None);
            }
            Some(stored) if stored.is_in_doubt() && stored.write_kind() != WriteKind::Save => {
                *record = WriteRecord { total: record.total, ..stored }
            }
            _ => {}
        }
        match (record.write_kind(), record.team()) {
            (WriteKind::Create, _) => self.import(record, &options.known).await,
            (WriteKind::Delete, Some(team)) => {
                self.delete(record, &team, options.admin_token.as_ref()).await.map(|()| None)
            }
            (WriteKind::Save, Some(team)) => {
                let request = SaveRequest { team: &team, changes: &changes, why: options.why.as_ref() };
                let (Saved::Verified(team, _) | Saved::Conflicts(team, _)) = self.save(record, request).await?;
                Ok(Some(team))
            }
            (_, None) => Err(ApiError::NotFound(Purpose::Team).into()),
        }
    }

    /// Ends the items that the new preview of a continued job leaves out.
    pub(crate) async fn store_left_out(self, plan: &JobPlan) {
        for record in plan.left_out.iter().flatten().filter_map(|item| plan.items.get(*item)) {
            self.edit_stored(record, &|stored| stored.leave_out(&record.reason)).await;
        }
    }

    /// Fails an item that keeps meeting a fault of its own. If it is in doubt, a later read can still show it done.
    pub(crate) async fn give_up(self, record: &WriteRecord, reason: &str) {
        let fail = |record: &mut WriteRecord| {
            if record.is_left_to_do() {
                record.end(WriteOutcome::Failed, reason);
            }
        };
        self.edit_stored(record, &fail).await;
    }
}
