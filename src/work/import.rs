//! An import: one job checks the rows for the preview and only reads; another creates the teams.

use std::sync::Arc;

use futures::FutureExt;

use super::{
    Work, Workspace,
    job::{Job, Outcome, Task},
    notices,
};
use crate::{
    api::{client::Client, error::ApiError, writes::Occupant},
    browser::navigation,
    domain::{
        field,
        id::Id,
        import_plan::{Claims, KnownTeams, Order},
        progress::{Step, Tally},
        route::Route,
        slug::Slug,
        spreadsheet::import::{self, Import, Row},
        validate::NewTeam,
    },
    prelude::*,
};

/// In a longer file the preview compares with the loaded lists only, to leave the allowance for creating.
pub const MOST_ROWS_LOOKED_UP: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Unchecked,
    Create { slug: Slug, owner: Id },
    Exists { slug: Slug, owner: Id },
    Invalid(String),
}

/// A file with what is known of each row.
#[derive(Default)]
pub struct Batch {
    pub source: String,
    pub file: Import,
    pub verdicts: Vec<Verdict>,
    /// The rows that the creating job works on, in its order.
    pub queue: Vec<usize>,
}

#[derive(Clone, Copy)]
pub struct Importer {
    pub batch: Var<Batch>,
    pub checking: Job,
    pub creating: Job,
}

impl Importer {
    pub(super) fn new(client: Client) -> Self {
        Self { batch: Var::lasting(Batch::default()), checking: Job::new(client), creating: Job::new(client) }
    }

    pub fn clear(self) {
        self.checking.reset();
        self.creating.stop();
        if !untrack(|| self.creating.is_active()) {
            self.creating.reset();
        }
        self.batch.set(Batch::default());
    }

    /// Whether the user has moved on from the preview to creating.
    pub fn has_started(self) -> bool {
        !self.batch.read().queue.is_empty()
    }

    pub fn count(self, test: fn(&Verdict) -> bool) -> usize {
        self.batch.read().verdicts.iter().filter(|verdict| test(verdict)).count()
    }

    /// Where a row stands: its verdict, and what the job in charge of it has made of it.
    pub fn row(self, row: usize) -> Option<(Row, Verdict, Step)> {
        let batch = self.batch.read();
        let verdict = batch.verdicts.get(row)?.clone();
        let step = match batch.queue.binary_search(&row) {
            Ok(item) => self.creating.progress.read().step(item).clone(),
            Err(_) if verdict == Verdict::Unchecked => self.checking.progress.read().step(row).clone(),
            Err(_) => Step::Waiting,
        };
        Some((batch.file.rows.get(row)?.clone(), verdict, step))
    }

    fn judge(self, row: usize, verdict: Verdict) {
        if let Some(slot) = self.batch.write().verdicts.get_mut(row) {
            *slot = verdict;
        }
    }
}

impl Workspace {
    /// Reads a file and starts checking its rows. Nothing is written.
    pub fn preview_import(&'static self, source: String, bytes: &[u8]) -> Result<(), String> {
        self.importer.clear();
        let file = import::read(bytes, self.environment().storage_unit)?;
        let verdicts = file
            .rows
            .iter()
            .map(|row| row.order.clone().map_or_else(Verdict::Invalid, |_| Verdict::Unchecked))
            .collect();
        let task = Arc::new(Check(Lookup::new(self, &file)));
        let rows = file.rows.len();
        self.importer.batch.set(Batch { source, file, verdicts, queue: Vec::new() });
        self.importer.checking.start(rows, task);
        Ok(())
    }

    pub fn run_import(&'static self) {
        let mut batch = self.importer.batch.write();
        if !batch.queue.is_empty() {
            return;
        }
        let owner_of = |(row, verdict): (usize, &Verdict)| {
            if let Verdict::Create { owner, .. } = verdict { Some((row, owner.clone())) } else { None }
        };
        let items: Vec<(usize, Id)> = batch.verdicts.iter().enumerate().filter_map(owner_of).collect();
        batch.queue = items.iter().map(|(row, _)| *row).collect();
        let lookup = Lookup::new(self, &batch.file);
        drop(batch);
        self.importer.creating.start(items.len(), Arc::new(Create { lookup, items }));
    }
}

struct Lookup {
    work: Work,
    file: Import,
    known: KnownTeams,
}

impl Lookup {
    fn new(work: Work, file: &Import) -> Self {
        Self { work, file: file.clone(), known: KnownTeams::new(work.directory.loaded()) }
    }

    fn order(&self, row: usize) -> Option<&Order> {
        self.file.rows.get(row)?.order.as_ref().ok()
    }

    /// Finds the row's team, or the slug to create it at. With no client, only the loaded lists are consulted.
    async fn locate(&self, client: Option<Client>, order: &Order, owner: Id) -> Result<Verdict, ApiError> {
        let twin = self.known.twin(&order.team, &owner).map(|twin| twin.slug.clone());
        let own_slugs = order.slugs(&owner);
        for slug in
            twin.into_iter().filter(|twin| !own_slugs.starts_with(std::slice::from_ref(twin))).chain(own_slugs.clone())
        {
            let is_met = match client {
                Some(client) => match client.occupant(&slug).await? {
                    Occupant::Nobody => None,
                    // It may be this row's, and a second team is the worse mistake.
                    Occupant::Hidden => Some(true),
                    Occupant::Team(team) => Some(order.is_met_by(&team.row, &owner)),
                },
                None => self.known.at(&slug).map(|team| order.is_met_by(team, &owner)),
            };
            match is_met {
                Some(true) => return Ok(Verdict::Exists { slug, owner }),
                None if own_slugs.contains(&slug) => return Ok(Verdict::Create { slug, owner }),
                _ => {}
            }
        }
        Ok(Verdict::Invalid(import::fault(&self.file.slug_column, t!("Another team has this slug. Choose another."))))
    }
}

struct Check(Lookup);

impl Task for Check {
    fn run(self: Arc<Self>, client: Client, row: usize) -> Outcome {
        async move {
            let Lookup { work, file, .. } = &self.0;
            if let Some(order) = self.0.order(row) {
                let verdict = match work.people.resolve(client, &order.team.owner).await? {
                    Ok(owner) => {
                        self.0
                            .locate(Some(client).filter(|_| file.rows.len() <= MOST_ROWS_LOOKED_UP), order, owner)
                            .await?
                    }
                    Err(reason) => Verdict::Invalid(import::fault(&file.owner_column, &reason)),
                };
                // Another file may have been chosen meanwhile.
                if work.importer.batch.read_untracked().file.rows.get(row) == file.rows.get(row) {
                    work.importer.judge(row, verdict);
                }
            }
            Ok(Step::Done(String::new()))
        }
        .boxed_local()
    }

    /// Only now can it be seen that one row's address and another's GUID are the same person.
    fn rest(&self, _tally: Tally) {
        let mut claims = Claims::default();
        let mut batch = self.0.work.importer.batch.write();
        for (row, verdict) in self.0.file.rows.iter().zip(&mut batch.verdicts) {
            let (Ok(order), Verdict::Create { owner, .. } | Verdict::Exists { owner, .. }) = (&row.order, &*verdict)
            else {
                continue;
            };
            if let Err(first) = claims.claim_identity(&order.team, owner.as_str(), row.line) {
                *verdict = Verdict::Invalid(import::fault(&self.0.file.owner_column, &import::duplicate_of(first)));
            }
        }
    }
}

struct Create {
    lookup: Lookup,
    /// Row and owner.
    items: Vec<(usize, Id)>,
}

impl Task for Create {
    fn run(self: Arc<Self>, client: Client, item: usize) -> Outcome {
        async move {
            let work = self.lookup.work;
            let Some(((row, owner), order)) =
                self.items.get(item).and_then(|item| Some((item, self.lookup.order(item.0)?)))
            else {
                return Ok(Step::Skipped(String::new()));
            };
            // The preview may be old, and a retry follows a write that may have arrived after all.
            match self.lookup.locate(Some(client), order, owner.clone()).await? {
                Verdict::Create { slug, .. } => {
                    let new = NewTeam { slug: Some(slug), ..order.team.clone() };
                    let team = client.create(&new, owner, &[]).await?;
                    work.note_created(&team);
                    work.importer.judge(*row, Verdict::Exists { slug: team.row.slug.clone(), owner: owner.clone() });
                    Ok(Step::Done(match new.not_taken(&team).as_slice() {
                        [] => t!("Created").into(),
                        fields => t!("Created without: {fields}", fields = field::labels(fields)),
                    }))
                }
                Verdict::Invalid(reason) => Ok(Step::Failed(reason)),
                verdict => {
                    work.importer.judge(*row, verdict);
                    Ok(Step::Skipped(t!("Already exists").into()))
                }
            }
        }
        .boxed_local()
    }

    fn rest(&self, tally: Tally) {
        if untrack(navigation::route) != Route::Import || !self.lookup.work.is_in_view() {
            let report = if tally.is_complete() { notices::success } else { notices::problem };
            report(format!("{}: {}.", t!("Import"), tally.summary()), Some(Route::Import.href()));
        }
    }

    fn writes(&self) -> bool {
        true
    }
}
