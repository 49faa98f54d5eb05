//! One try of one item of a stored plan.

use super::engine::{ItemFault, ItemResult};
use crate::{
    api::{api_error::ApiError, request_body::Justification},
    domain::{progress::Step, spreadsheet::read::slug_choice::KnownTeams, token::Token},
    writing::{
        cause::Cause,
        record::{Write, WriteEvent, WriteRecord},
        save::SaveRequest,
        writer::Writer,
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
    /// Tries a planned write, unless a tab has finished or ended it. Afterwards `record` says how it stands.
    pub(crate) async fn carry_out(self, record: &mut WriteRecord, options: &JobOptions) -> Result<(), Cause> {
        self.take_up(record).await;
        if !record.is_left_to_do() {
            return Ok(());
        }
        match record.write.clone() {
            Write::Create(create) => self.import(record, &create, &options.known).await,
            Write::Delete(delete) => self.delete(record, &delete.team, options.admin_token.as_ref()).await,
            Write::Save(save) => {
                let request =
                    SaveRequest { team: &save.team, changes: &save.changes_left(), why: options.why.as_ref() };
                self.save(record, request).await.map(drop)
            }
        }
    }

    /// Fails an item that keeps meeting a fault of its own.
    pub(crate) async fn give_up(self, record: &mut WriteRecord, error: ApiError) -> Step {
        self.note(record, WriteEvent::GiveUp(error.into())).await;
        record.job_step()
    }
}

/// What the engine is to make of a try.
pub(crate) fn item_result(record: &WriteRecord, tried: &Result<(), Cause>) -> ItemResult {
    match tried.as_ref().err().and_then(Cause::api_error) {
        Some(error) if error.holds_up_a_job() => Err(ItemFault { error: error.clone(), step: record.job_step() }),
        _ => Ok(record.job_step()),
    }
}
