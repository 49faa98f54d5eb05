//! Checks the rows of an import for its preview. It only reads.

use std::sync::Arc;

use futures::FutureExt;
use leptos::prelude::*;

use super::batch::{Batch, MOST_ROWS_LOOKED_UP, RowStatus};
use crate::{
    api::{api_client::ApiClient, api_error::ApiError, server::Server},
    domain::{
        progress::Step,
        spreadsheet::read::{
            layout::SheetLocation,
            new_teams::{self, Import, Row},
            slug_choice::{Claims, KnownTeams, TeamToCreate},
        },
    },
    state::{
        job::{ItemWork, Job, Task},
        teams::owner_ids::FileOwners,
        writing::team_writer::TeamWriter,
    },
    writing::{
        cause::Cause,
        import::{self, Placement},
    },
};

/// Gives the batch, and the job that fills in its verdicts.
pub(super) fn start(
    writer: TeamWriter,
    source: String,
    mut file: Import,
    location: SheetLocation,
) -> (ArcRwSignal<Batch>, Job) {
    for order in file.rows.iter_mut().filter_map(|row| row.order.as_mut().ok()) {
        order.team.details.retain(|(field, _)| field.is_offered_in(writer.client.environment()));
    }
    let verdict =
        |row: &Row| row.order.as_ref().map_or_else(|fault| RowStatus::Invalid(fault.clone()), |_| RowStatus::Unchecked);
    let (rows, verdicts) = (file.rows.len(), file.rows.iter().map(verdict).collect());
    let batch = ArcRwSignal::new(Batch { source, file: file.clone(), verdicts, queue: Vec::new() });
    let (owners, known) = (FileOwners::new(writer.people), KnownTeams::new(writer.directory.loaded()));
    let check = CheckRows { batch: batch.clone(), file, location, known, owners };
    (batch, Job::start(writer.client, rows, Arc::new(check)))
}

struct CheckRows {
    batch: ArcRwSignal<Batch>,
    file: Import,
    location: SheetLocation,
    known: KnownTeams,
    owners: FileOwners,
}

impl CheckRows {
    /// Finds the row's team, or the slug to create it at.
    async fn verdict(&self, client: ApiClient, order: &TeamToCreate, line: usize) -> Result<RowStatus, ApiError> {
        let invalid = |column: &str, reason: &str| RowStatus::Invalid(self.location.fault(column, line, reason));
        let owner = match self.owners.resolve(client, &order.team.owner).await? {
            Ok(owner) => owner,
            Err(reason) => return Ok(invalid(&self.file.owner_column, &reason)),
        };
        let server: Option<&dyn Server> =
            if self.file.rows.len() <= MOST_ROWS_LOOKED_UP { Some(&client) } else { None };
        Ok(match import::locate(server, &self.known, order, &owner).await? {
            Placement::Exists(slug) => RowStatus::Exists { slug, owner },
            Placement::Free(slug) => RowStatus::Create { slug, owner },
            Placement::Taken => invalid(&self.file.slug_column, &Cause::SlugTaken.words()),
        })
    }
}

impl Task for CheckRows {
    fn run(self: Arc<Self>, client: ApiClient, row: usize) -> ItemWork {
        async move {
            if let Some(Row { order: Ok(order), line, .. }) = self.file.rows.get(row) {
                let verdict = self.verdict(client, order, *line).await?;
                if let Some(known) = self.batch.write().verdicts.get_mut(row) {
                    *known = verdict;
                }
            }
            Ok(Step::Done(String::new()))
        }
        .boxed_local()
    }

    /// Marks duplicates that show only now: one row's address and another's GUID may be the same person.
    fn on_idle(&self, _job: &Job) {
        let mut claims = Claims::default();
        for (row, verdict) in self.file.rows.iter().zip(&mut self.batch.write().verdicts) {
            let (Ok(order), RowStatus::Create { owner, .. } | RowStatus::Exists { owner, .. }) =
                (&row.order, &*verdict)
            else {
                continue;
            };
            if let Err(first) = claims.claim_identity(&order.team, owner.as_str(), row.line) {
                let reason = new_teams::duplicate_of(first);
                *verdict = RowStatus::Invalid(self.location.fault(&self.file.owner_column, row.line, &reason));
            }
        }
    }
}
