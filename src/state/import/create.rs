//! An import: one job checks the rows for the preview and only reads; another creates the teams.

use std::sync::Arc;

use futures::FutureExt;
use leptos::prelude::*;

use super::importer::{Batch, Importer, MOST_ROWS_LOOKED_UP, RowStatus};
use crate::{
    api::{api_client::ApiClient, api_error::ApiError, write_calls::SlugHolder},
    browser::location,
    domain::{
        form::NewTeam,
        history::ActionKind,
        progress::{Step, Tally},
        routes::Route,
        spreadsheet::read::{
            header::SheetLocation,
            new_teams::{self, Import},
            slug_choice::{Claims, KnownTeams, TeamToCreate},
        },
        team::{Id, field},
    },
    state::{
        history::store::HistoryStore,
        job::{Outcome, Task},
        notices,
        writing::team_writer,
    },
};

impl Importer {
    /// Starts checking the rows. Nothing is written.
    pub(crate) fn check_import(self, source: String, file: Import) {
        let verdicts = file
            .rows
            .iter()
            .map(|row| row.order.clone().map_or_else(RowStatus::Invalid, |_| RowStatus::Unchecked))
            .collect();
        let task = Arc::new(Check(SlugLookup::new(self, &file)));
        let rows = file.rows.len();
        self.batch.set(Batch { source, file, verdicts, queue: Vec::new() });
        self.checking.start(rows, task);
    }

    /// Reports how an import has ended, unless the import page shows that itself.
    pub(super) fn report_import(self, tally: Tally) {
        if untrack(location::route) != Route::Import || !self.writer.reporter.is_in_view() {
            let warning = self.slug_warning.get_untracked();
            let report = if tally.is_complete() && warning.is_empty() { notices::success } else { notices::problem };
            report(format!("{}: {}. {warning}", t!("Import"), tally.summary()), Some(Route::Import.href()));
        }
    }

    pub(crate) fn run_import(self) {
        let mut batch = self.batch.write();
        if !batch.queue.is_empty() {
            return;
        }
        let owner_of = |(row, verdict): (usize, &RowStatus)| {
            if let RowStatus::Create { owner, .. } = verdict { Some((row, owner.clone())) } else { None }
        };
        let items: Vec<(usize, Id)> = batch.verdicts.iter().enumerate().filter_map(owner_of).collect();
        batch.queue = items.iter().map(|(row, _)| *row).collect();
        let lookup = SlugLookup::new(self, &batch.file);
        drop(batch);
        self.creating.start(items.len(), Arc::new(Create { lookup, items, entry: HistoryStore::new_entry() }));
    }
}

struct SlugLookup {
    importer: Importer,
    file: Import,
    location: SheetLocation,
    known: KnownTeams,
}

impl SlugLookup {
    fn new(importer: Importer, file: &Import) -> Self {
        Self {
            importer,
            file: file.clone(),
            location: importer.notes.get_untracked().location,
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
        let twin = self.known.twin(&order.team, &owner).map(|twin| twin.slug.clone());
        let own_slugs = order.slugs(&owner);
        for slug in
            twin.into_iter().filter(|twin| !own_slugs.starts_with(std::slice::from_ref(twin))).chain(own_slugs.clone())
        {
            let is_met = match client {
                Some(client) => match client.slug_holder(&slug).await? {
                    SlugHolder::Nobody => None,
                    // It may be this row's, and a second team is the worse mistake.
                    SlugHolder::Hidden => Some(true),
                    SlugHolder::Team(team) => Some(order.is_met_by(&team.row, &owner)),
                },
                None => self.known.at(&slug).map(|team| order.is_met_by(team, &owner)),
            };
            match is_met {
                Some(true) => return Ok(RowStatus::Exists { slug, owner }),
                None if own_slugs.contains(&slug) => return Ok(RowStatus::Create { slug, owner }),
                _ => {}
            }
        }
        Ok(self.invalid(row, &self.file.slug_column, t!("Another team has this slug. Choose another.")))
    }
}

struct Check(SlugLookup);

impl Task for Check {
    fn run(self: Arc<Self>, client: ApiClient, row: usize) -> Outcome {
        async move {
            let SlugLookup { importer, file, .. } = &self.0;
            if let Some(order) = self.0.order(row) {
                let verdict = match importer.writer.people.resolve(client, &order.team.owner).await? {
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

struct Create {
    lookup: SlugLookup,
    /// Row and owner.
    items: Vec<(usize, Id)>,
    entry: String,
}

impl Task for Create {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> Outcome {
        async move {
            let importer = self.lookup.importer;
            let Some(((row, owner), order)) =
                self.items.get(item).and_then(|item| Some((item, self.lookup.order(item.0)?)))
            else {
                return Ok(Step::Skipped(String::new()));
            };
            // The preview may be old, and a retry follows a write that may have arrived after all.
            match self.lookup.locate(Some(client), *row, order, owner.clone()).await? {
                RowStatus::Create { slug, .. } => {
                    let new = NewTeam { slug: Some(slug.clone()), ..order.team.clone() };
                    let record = team_writer::write_of(ActionKind::Import, &self.entry, item);
                    let team = importer.writer.create(client, record, &new, owner, &[]).await?;
                    if team.row.slug != slug {
                        importer.note_other_slug(&slug, &team.row.slug);
                    }
                    importer.judge(*row, RowStatus::Exists { slug: team.row.slug.clone(), owner: owner.clone() });
                    Ok(Step::Done(match new.not_taken(&team).as_slice() {
                        [] => t!("Created").into(),
                        fields => t!("Created without: {fields}", fields = field::labels(fields)),
                    }))
                }
                RowStatus::Invalid(reason) => Ok(Step::Failed(reason)),
                verdict => {
                    importer.judge(*row, verdict);
                    Ok(Step::Skipped(t!("Already exists").into()))
                }
            }
        }
        .boxed_local()
    }

    fn on_idle(&self, tally: Tally) {
        self.lookup.importer.report_import(tally);
    }

    fn writes(&self) -> bool {
        true
    }
}
