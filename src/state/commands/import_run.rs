//! An import: one job checks the rows for the preview and only reads; another creates the teams.

use std::sync::Arc;

use futures::FutureExt;
use leptos::prelude::*;

use crate::{
    api::{api_client::ApiClient, api_error::ApiError, write_calls::SlugHolder},
    browser::location,
    domain::{
        change::NewTeam,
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
        importer::{Batch, MOST_ROWS_LOOKED_UP, Verdict},
        job::{Outcome, Task},
        notices,
        workspace::Workspace,
        writing::team_writer,
    },
};

impl Workspace {
    /// Starts checking the rows. Nothing is written.
    pub(crate) fn check_import(self, source: String, file: Import) {
        let verdicts = file
            .rows
            .iter()
            .map(|row| row.order.clone().map_or_else(Verdict::Invalid, |_| Verdict::Unchecked))
            .collect();
        let task = Arc::new(Check(SlugLookup::new(self, &file)));
        let rows = file.rows.len();
        self.importer().batch.set(Batch { source, file, verdicts, queue: Vec::new() });
        self.importer().checking.start(rows, task);
    }

    /// The import page says this itself.
    pub(super) fn report_import(self, tally: Tally) {
        if untrack(location::route) != Route::Import || !self.reporter.is_in_view() {
            let warning = self.importer().slug_warning.get_untracked();
            let report = if tally.is_complete() && warning.is_empty() { notices::success } else { notices::problem };
            report(format!("{}: {}. {warning}", t!("Import"), tally.summary()), Some(Route::Import.href()));
        }
    }

    pub(crate) fn run_import(self) {
        let importer = self.importer();
        let mut batch = importer.batch.write();
        if !batch.queue.is_empty() {
            return;
        }
        let owner_of = |(row, verdict): (usize, &Verdict)| {
            if let Verdict::Create { owner, .. } = verdict { Some((row, owner.clone())) } else { None }
        };
        let items: Vec<(usize, Id)> = batch.verdicts.iter().enumerate().filter_map(owner_of).collect();
        batch.queue = items.iter().map(|(row, _)| *row).collect();
        let lookup = SlugLookup::new(self, &batch.file);
        drop(batch);
        self.importer()
            .creating
            .start(items.len(), Arc::new(Create { lookup, items, entry: HistoryStore::new_entry() }));
    }
}

struct SlugLookup {
    workspace: Workspace,
    file: Import,
    location: SheetLocation,
    known: KnownTeams,
}

impl SlugLookup {
    fn new(workspace: Workspace, file: &Import) -> Self {
        Self {
            workspace,
            file: file.clone(),
            location: workspace.importer().notes.get_untracked().location,
            known: KnownTeams::new(workspace.directory.loaded()),
        }
    }

    fn invalid(&self, row: usize, column: &str, reason: &str) -> Verdict {
        Verdict::Invalid(self.location.fault(column, self.file.rows.get(row).map_or(0, |row| row.line), reason))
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
    ) -> Result<Verdict, ApiError> {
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
                Some(true) => return Ok(Verdict::Exists { slug, owner }),
                None if own_slugs.contains(&slug) => return Ok(Verdict::Create { slug, owner }),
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
            let SlugLookup { workspace, file, .. } = &self.0;
            if let Some(order) = self.0.order(row) {
                let verdict = match workspace.people.resolve(client, &order.team.owner).await? {
                    Ok(owner) => {
                        self.0
                            .locate(Some(client).filter(|_| file.rows.len() <= MOST_ROWS_LOOKED_UP), row, order, owner)
                            .await?
                    }
                    Err(reason) => self.0.invalid(row, &file.owner_column, &reason),
                };
                // Another file may have been chosen meanwhile.
                if workspace.importer().batch.read_untracked().file.rows.get(row) == file.rows.get(row) {
                    workspace.importer().judge(row, verdict);
                }
            }
            Ok(Step::Done(String::new()))
        }
        .boxed_local()
    }

    /// Only now can it be seen that one row's address and another's GUID are the same person.
    fn on_idle(&self, _tally: Tally) {
        let mut claims = Claims::default();
        let importer = self.0.workspace.importer();
        let mut batch = importer.batch.write();
        for (row, verdict) in self.0.file.rows.iter().zip(&mut batch.verdicts) {
            let (Ok(order), Verdict::Create { owner, .. } | Verdict::Exists { owner, .. }) = (&row.order, &*verdict)
            else {
                continue;
            };
            if let Err(first) = claims.claim_identity(&order.team, owner.as_str(), row.line) {
                *verdict = Verdict::Invalid(self.0.location.fault(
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
            let workspace = self.lookup.workspace;
            let Some(((row, owner), order)) =
                self.items.get(item).and_then(|item| Some((item, self.lookup.order(item.0)?)))
            else {
                return Ok(Step::Skipped(String::new()));
            };
            // The preview may be old, and a retry follows a write that may have arrived after all.
            match self.lookup.locate(Some(client), *row, order, owner.clone()).await? {
                Verdict::Create { slug, .. } => {
                    let new = NewTeam { slug: Some(slug.clone()), ..order.team.clone() };
                    let record = team_writer::write_of(ActionKind::Import, &self.entry, item);
                    let team = workspace.writer().create(client, record, &new, owner, &[]).await?;
                    if team.row.slug != slug {
                        workspace.importer().note_other_slug(&slug, &team.row.slug);
                    }
                    workspace
                        .importer()
                        .judge(*row, Verdict::Exists { slug: team.row.slug.clone(), owner: owner.clone() });
                    Ok(Step::Done(match new.not_taken(&team).as_slice() {
                        [] => t!("Created").into(),
                        fields => t!("Created without: {fields}", fields = field::labels(fields)),
                    }))
                }
                Verdict::Invalid(reason) => Ok(Step::Failed(reason)),
                verdict => {
                    workspace.importer().judge(*row, verdict);
                    Ok(Step::Skipped(t!("Already exists").into()))
                }
            }
        }
        .boxed_local()
    }

    fn on_idle(&self, tally: Tally) {
        self.lookup.workspace.report_import(tally);
    }

    fn writes(&self) -> bool {
        true
    }
}
