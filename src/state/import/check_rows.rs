//! Checks the rows of an import for its preview. It only reads.

use std::sync::Arc;

use futures::FutureExt;
use leptos::prelude::*;

use super::importer::{Batch, Importer, MOST_ROWS_LOOKED_UP, RowStatus};
use crate::{
    api::{
        api_client::ApiClient,
        api_error::ApiError,
        writing::{
            import::{self, Placement},
            writer::Server,
        },
    },
    domain::{
        progress::{Step, Tally},
        spreadsheet::read::{
            layout::SheetLocation,
            new_teams::{self, Import},
            slug_choice::{Claims, KnownTeams, TeamToCreate},
        },
        team::Id,
    },
    state::job::{Outcome, Task},
    state::teams::people::FileOwners,
};

impl Importer {
    /// Starts checking the rows. Nothing is written.
    pub(crate) fn check_import(self, source: String, mut file: Import) {
        for order in file.rows.iter_mut().filter_map(|row| row.order.as_mut().ok()) {
            order.team.details.retain(|(field, _)| field.is_offered_in(self.writer.client.environment()));
        }
        let verdicts = file
            .rows
            .iter()
            .map(|row| {
                row.order.as_ref().map_or_else(|fault| RowStatus::Invalid(fault.clone()), |_| RowStatus::Unchecked)
            })
            .collect();
        let task = Arc::new(Check(SlugLookup::new(self, &file)));
        let rows = file.rows.len();
        self.batch.set(Batch { source, file, verdicts, queue: Vec::new() });
        self.checking.start(rows, task);
    }
}

struct SlugLookup {
    importer: Importer,
    file: Import,
    location: SheetLocation,
    known: KnownTeams,
    owners: FileOwners,
}

impl SlugLookup {
    fn new(importer: Importer, file: &Import) -> Self {
        Self {
            importer,
            file: file.clone(),
            location: importer.notes.get_untracked().location,
            owners: FileOwners::new(importer.writer.people),
            known: KnownTeams::new(importer.writer.directory.loaded()),
        }
    }

    fn invalid(&self, row: usize, column: &str, reason: &str) -> RowStatus {
        RowStatus::Invalid(self.location.fault(column, self.file.rows.get(row).map_or(0, |row| row.line), reason))
    }

    fn order(&self, row: usize) -> Option<&TeamToCreate> {
        self.file.rows.get(row)?.order.as_ref().ok()
    }

    /// Finds the row's team, or the slug to create it at. With no client, only the loaded lists are consulted.
    async fn locate(
        &self,
        client: Option<ApiClient>,
        row: usize,
        order: &TeamToCreate,
        owner: Id,
    ) -> Result<RowStatus, ApiError> {
        let server = client.as_ref().map(|client| client as &dyn Server);
        Ok(match import::locate(server, &self.known, order, &owner).await? {
            Placement::Exists(slug) => RowStatus::Exists { slug, owner },
            Placement::Free(slug) => RowStatus::Create { slug, owner },
            Placement::Taken => {
                self.invalid(row, &self.file.slug_column, t!("Another team has this slug. Choose another."))
            }
        })
    }
}

struct Check(SlugLookup);

impl Task for Check {
    fn run(self: Arc<Self>, client: ApiClient, row: usize) -> Outcome {
        async move {
            let SlugLookup { importer, file, .. } = &self.0;
            if let Some(order) = self.0.order(row) {
                let verdict = match self.0.owners.resolve(client, &order.team.owner).await? {
                    Ok(owner) => {
                        self.0
                            .locate(Some(client).filter(|_| file.rows.len() <= MOST_ROWS_LOOKED_UP), row, order, owner)
                            .await?
                    }
                    Err(reason) => self.0.invalid(row, &file.owner_column, &reason),
                };
                // Another file may have been chosen meanwhile.
                if importer.batch.read_untracked().file.rows.get(row) == file.rows.get(row) {
                    importer.judge(row, verdict);
                }
            }
            Ok(Step::Done(String::new()))
        }
        .boxed_local()
    }

    /// Marks duplicates that show only now: one row's address and another's GUID may be the same person.
    fn on_idle(&self, _tally: Tally) {
        let mut claims = Claims::default();
        let importer = self.0.importer;
        let mut batch = importer.batch.write();
        for (row, verdict) in self.0.file.rows.iter().zip(&mut batch.verdicts) {
            let (Ok(order), RowStatus::Create { owner, .. } | RowStatus::Exists { owner, .. }) =
                (&row.order, &*verdict)
            else {
                continue;
            };
            if let Err(first) = claims.claim_identity(&order.team, owner.as_str(), row.line) {
                *verdict = RowStatus::Invalid(self.0.location.fault(
                    &self.0.file.owner_column,
                    row.line,
                    &new_teams::duplicate_of(first),
                ));
            }
        }
    }
}
