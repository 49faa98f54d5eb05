//! Creates the teams of an import, as a job that can be continued without its file.

use std::{collections::HashMap, sync::Arc};

use leptos::prelude::*;

use super::importer::{Batch, Importer, RowStatus};
use crate::{
    api::writing::{planned::JobOptions, write_error::WriteError},
    browser::location,
    domain::{
        history::{ActionKind, HistoryEntry, JobPlan, WriteOutcome, WriteRecord},
        progress::Tally,
        routes::Route,
        spreadsheet::read::{
            columns::Mode,
            new_teams::{Import, Row},
            slug_choice::KnownTeams,
        },
        team::{Field, Slug},
    },
    state::{history::store::HistoryStore, notices, writing::planned_job::JobStarter},
};

impl Importer {
    /// Reports how an import has ended, unless the import page shows that itself.
    pub(super) fn report_import(self, tally: Tally) {
        if untrack(location::route) != Route::Import || !self.writer.reporter.is_in_view() {
            let warning = self.slug_warning.get_untracked();
            let report = if tally.is_complete() && warning.is_empty() { notices::success } else { notices::problem };
            report(format!("{}: {}. {warning}", t!("Import"), tally.summary()), Some(Route::Import.href()));
        }
    }

    /// Starts creating what the preview shows. A second call does nothing.
    pub(crate) fn run_import(self) {
        let mut batch = self.batch.write();
        if !batch.queue.is_empty() {
            return;
        }
        let writes: Vec<(usize, WriteRecord)> =
            (0..batch.verdicts.len()).filter_map(|row| Some((row, batch.planned_write(row).ok()?))).collect();
        batch.queue = writes.iter().map(|(row, _)| *row).collect();
        let (plan, items): (JobPlan, Vec<usize>) = match self.continued.get_untracked() {
            Some(earlier) => {
                let rest: Vec<usize> = earlier.rest().map(|record| record.item).collect();
                let plan = JobPlan::continuing(&earlier, |record| {
                    batch.planned_write(rest.binary_search(&record.item).unwrap_or(usize::MAX))
                });
                (plan, batch.queue.iter().filter_map(|row| rest.get(*row).copied()).collect())
            }
            None => (
                JobPlan::new(HistoryStore::new_entry(), writes.into_iter().map(|(_, write)| write).collect()),
                (0..batch.queue.len()).collect(),
            ),
        };
        let rows = items.iter().copied().zip(batch.queue.iter().copied()).collect();
        self.queued_items.set_value(items);
        drop(batch);
        let options =
            Arc::new(JobOptions { known: KnownTeams::new(self.writer.directory.loaded()), ..JobOptions::default() });
        self.writer.start_job(self.creating, plan, Importing { importer: self, rows, options });
    }

    /// Settles what was under way in an unfinished import, and previews the rest.
    pub(crate) fn continue_import(self, entry: String) {
        if untrack(|| self.is_writing()) {
            return notices::problem(t!("Another import is running. Stop it first.").into(), None);
        }
        self.clear();
        self.options.write().mode = Mode::Create;
        self.is_settling.set(true);
        self.writer.client.lifetime.spawn(async move {
            let earlier = self.writer.settled_job(&entry).await;
            if !self.is_settling.get_untracked() {
                // A file has been chosen meanwhile.
                return;
            }
            self.is_settling.set(false);
            match earlier {
                Ok(earlier) if earlier.rest().next().is_none() => {
                    self.refuse(t!("Nothing is left to do: {summary}.", summary = earlier.tally().summary()))
                }
                Ok(earlier) => {
                    self.check_import(t!("The rest of an import").into(), rest_as_file(&earlier));
                    self.continued.set(Some(earlier));
                }
                Err(reason) => self.refuse(reason),
            }
        });
    }
}

fn rest_as_file(earlier: &HistoryEntry) -> Import {
    let row = |record: &WriteRecord| {
        let order = record
            .team_to_create()
            .map(|(order, _)| order)
            .ok_or_else(|| t!("This entry is no longer in the history.").to_owned());
        let owner = order.as_ref().map_or("", |order| order.team.owner.as_str()).into();
        Row { line: record.line, name: record.name.clone(), owner, order }
    };
    let (owner_column, slug_column) = (Field::Owner.label().into(), Field::Slug.label().into());
    Import { rows: earlier.rest().map(row).collect(), owner_column, slug_column, ..Import::default() }
}

impl Batch {
    /// The write for a row, or why it has none.
    fn planned_write(&self, row: usize) -> Result<WriteRecord, String> {
        match self.file.rows.get(row).zip(self.verdicts.get(row)) {
            Some((Row { order: Ok(order), line, .. }, RowStatus::Create { slug, owner })) => {
                let write = WriteRecord::new(ActionKind::Import, "", 0).importing(order, owner, *line);
                Ok(WriteRecord { slug: slug.as_str().into(), ..write })
            }
            Some((_, RowStatus::Exists { .. })) => Err(t!("Already exists").into()),
            Some((_, RowStatus::Invalid(reason))) => Err(reason.clone()),
            _ => Err(t!("Could not be checked").into()),
        }
    }
}

struct Importing {
    importer: Importer,
    /// The row of each item.
    rows: HashMap<usize, usize>,
    options: Arc<JobOptions>,
}

impl JobStarter for Importing {
    fn options(&self) -> Arc<JobOptions> {
        self.options.clone()
    }

    fn after_item(&self, planned: &WriteRecord, record: &WriteRecord, _error: Option<&WriteError>) {
        let (Some((order, owner)), Some(slug)) = (planned.team_to_create(), Slug::existing(&record.slug)) else {
            return;
        };
        if record.outcome == WriteOutcome::Done && !order.slugs(&owner).contains(&slug) {
            self.importer.note_other_slug(&planned.slug, &slug);
        }
        if let Some(row) =
            self.rows.get(&record.item).filter(|_| !record.is_left_to_do() && untrack(|| self.importer.has_started()))
        {
            self.importer.judge(*row, RowStatus::Exists { slug, owner });
        }
    }

    fn on_idle(&self, tally: Tally) {
        self.importer.report_import(tally);
    }
}
