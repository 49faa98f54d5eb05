//! One file of new teams on its way: first checked, then created by a job that can be continued without the file.

use std::{collections::HashMap, sync::Arc};

use leptos::prelude::*;

use super::{
    batch::{Batch, RowStatus},
    check_rows,
};
use crate::{
    domain::{
        progress::Step,
        spreadsheet::read::{
            new_teams::{Import, Row},
            rows::ReadNotes,
            slug_choice::KnownTeams,
        },
        team::{Field, Slug},
    },
    state::{
        history::user_history,
        job::Job,
        writing::{
            note_input::NoteInput,
            team_writer::TeamWriter,
            write_job::{OnIdle, Stage, WriteJob},
        },
    },
    text::isolate,
    writing::{
        cause::Cause,
        history::entry::HistoryEntry,
        jobs::{
            items::JobOptions,
            plan::{Plan, Replanned},
        },
        record::{self, ActionKind, Create, Outcome, WriteRecord},
    },
};

#[derive(Clone)]
pub(crate) struct CreateRun {
    writer: TeamWriter,
    pub(super) notes: Arc<ReadNotes>,
    pub(crate) batch: ArcRwSignal<Batch>,
    pub(crate) checking: Job,
    pub(crate) note: NoteInput,
    /// The entry that the batch is the rest of, if any.
    pub(crate) earlier: Option<Arc<HistoryEntry>>,
    pub(crate) started: ArcRwSignal<Option<WriteJob>>,
    /// The job's item for each place in the batch's queue.
    queued_items: ArcStoredValue<Vec<usize>>,
}

impl PartialEq for CreateRun {
    fn eq(&self, other: &Self) -> bool {
        self.batch == other.batch
    }
}

impl CreateRun {
    /// Starts checking the rows. Nothing is written.
    pub(crate) fn new(writer: TeamWriter, source: String, file: Import, notes: ReadNotes) -> Self {
        let (batch, checking) = check_rows::start(writer, source, file, notes.location.clone());
        Self {
            writer,
            notes: Arc::new(notes),
            batch,
            checking,
            note: NoteInput::default(),
            earlier: None,
            started: ArcRwSignal::default(),
            queued_items: ArcStoredValue::default(),
        }
    }

    pub(super) fn of_rest(writer: TeamWriter, earlier: Arc<HistoryEntry>) -> Self {
        let row = |record: &WriteRecord| {
            let record::Write::Create(create) = &record.write else { return None };
            let (name, owner) = (create.name.clone(), create.owner.as_str().into());
            Some(Row { line: create.line.unwrap_or(record.item + 1), name, owner, order: Ok(create.team_to_create()) })
        };
        let (owner_column, slug_column) = (Field::Owner.label().into(), Field::Slug.label().into());
        let file =
            Import { rows: earlier.rest().filter_map(row).collect(), owner_column, slug_column, ..Import::default() };
        Self {
            note: NoteInput::starting_with(earlier.note_of_rest()),
            earlier: Some(earlier),
            ..Self::new(writer, t!("The rest of an import").into(), file, ReadNotes::default())
        }
    }

    /// Ready, with the rows to create, once every row has been checked or has said why it cannot be. Tracks that.
    pub(crate) fn stage(&self) -> Stage<Vec<usize>> {
        Stage::of(self.started.get(), || {
            let (batch, checked) = (self.batch.read(), self.checking.tally());
            let is_new = |row: &usize| matches!(batch.verdicts.get(*row), Some(RowStatus::Create { .. }));
            if self.checking.is_active() || checked.settled() < checked.total {
                return None;
            }
            let rows: Vec<usize> = (0..batch.verdicts.len()).filter(is_new).collect();
            (!rows.is_empty()).then_some(rows)
        })
    }

    /// Starts creating what the preview shows, if that is ready. A second call does nothing.
    pub(super) fn confirm(&self, report: OnIdle) {
        let Stage::Ready(rows) = untrack(|| self.stage()) else { return };
        let Ok(note) = self.note.read(self.writer.note_rule(false)) else { return };
        let (plan, items) = match &self.earlier {
            Some(earlier) => self.plan_for_rest(earlier, &rows),
            None => {
                let writes = rows.iter().filter_map(|row| self.write_for(*row)).collect();
                (Plan::new(user_history::new_action(ActionKind::Import), writes), (0..rows.len()).collect())
            }
        };
        self.batch.write().queue.clone_from(&rows);
        self.queued_items.set_value(items.clone());
        let batch = self.batch.clone();
        let on_idle = move |job: &Job, entry: &HistoryEntry| {
            note_existing(&mut batch.write(), &items, entry);
            report(job, entry);
        };
        let options = JobOptions { known: KnownTeams::new(self.writer.directory.loaded()), ..JobOptions::default() };
        self.started.set(Some(WriteJob::start(self.writer, plan.with_note(note), options, Box::new(on_idle))));
    }

    fn write_for(&self, row: usize) -> Option<record::Write> {
        let batch = self.batch.read_untracked();
        let (Row { order: Ok(order), line, .. }, RowStatus::Create { slug, owner }) =
            (batch.file.rows.get(row)?, batch.verdicts.get(row)?)
        else {
            return None;
        };
        Some(record::Write::Create(Create::of_row(order, owner, slug.clone(), *line)))
    }

    /// The plan, and the items of `rows`.
    fn plan_for_rest(&self, earlier: &HistoryEntry, rows: &[usize]) -> (Plan, Vec<usize>) {
        let rest: Vec<usize> = earlier.rest().map(|record| record.item).collect();
        let mut left_out = HashMap::new();
        for (item, verdict) in rest.iter().zip(&self.batch.read_untracked().verdicts) {
            match verdict {
                RowStatus::Exists { .. } => _ = left_out.insert(*item, Replanned::LeftOut(Cause::AlreadyExists)),
                RowStatus::Invalid(_) => _ = left_out.insert(*item, Replanned::LeftOut(Cause::SlugTaken)),
                RowStatus::Create { .. } | RowStatus::Unchecked => {}
            }
        }
        (Plan::of_rest(earlier, left_out), rows.iter().filter_map(|row| rest.get(*row).copied()).collect())
    }

    pub(crate) fn count(&self, test: fn(&RowStatus) -> bool) -> usize {
        self.batch.read().verdicts.iter().filter(|verdict| test(verdict)).count()
    }

    /// Where a row stands: its verdict, and what the job in charge of it has made of it.
    pub(crate) fn row(&self, row: usize) -> Option<(Row, RowStatus, Step)> {
        let created = |place: usize| match (&*self.started.read(), self.queued_items.read_value().get(place)) {
            (Some(started), Some(item)) => started.step(*item),
            _ => Step::Waiting,
        };
        self.batch.read().row(row, &self.checking.progress.read(), created)
    }
}

/// Lets the rows whose teams are there now lead to them.
fn note_existing(batch: &mut Batch, items: &[usize], entry: &HistoryEntry) {
    for (row, item) in batch.queue.iter().zip(items) {
        let Some(record) = entry.record(*item) else { continue };
        let record::Write::Create(create) = &record.write else { continue };
        let is_there =
            record.outcome() == Outcome::Done || create.state == record::WriteState::Skipped(Cause::AlreadyExists);
        if is_there && let Some((verdict, slug)) = batch.verdicts.get_mut(*row).zip(Slug::existing(record.slug())) {
            *verdict = RowStatus::Exists { slug, owner: create.owner.clone() };
        }
    }
}

/// Says that the server chose a slug of its own, once it has.
pub(crate) fn slug_warning(entry: &HistoryEntry) -> String {
    let warning = |record: &WriteRecord| {
        let record::Write::Create(create) = &record.write else { return None };
        Some(t!(
            "The server gave a team the slug “{given}” in place of “{sent}”, so the import has stopped. It relies on slugs to find its teams again: if you resume, a retry or a second import may double teams.",
            given = isolate(record.other_slug()?),
            sent = isolate(create.slug.as_ref()?.as_str())
        ))
    };
    entry.records.iter().find_map(warning).unwrap_or_default()
}
