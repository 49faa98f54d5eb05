//! The file that is being imported, and where each of its rows stands.

use std::sync::Arc;

use leptos::prelude::*;

use super::updater::Updater;
use crate::{
    browser::lasting_signal::LastingSignal,
    domain::{
        history::HistoryEntry,
        progress::{Progress, Step},
        spreadsheet::read::{
            new_teams::{Import, Row},
            options::ReadOptions,
            outline::Outline,
            rows::ReadNotes,
            source::Source,
        },
        team::{Id, Slug},
    },
    state::{job::Job, writing::team_writer::TeamWriter},
    text::isolate,
};

/// The longest file whose rows the preview looks up one by one. A longer one is compared with the loaded lists only, to
/// leave the allowance for creating.
pub const MOST_ROWS_LOOKED_UP: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RowStatus {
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
    pub verdicts: Vec<RowStatus>,
    /// The rows that the creating job works on, in its order.
    pub queue: Vec<usize>,
}

impl Batch {
    /// `created` gives the step of a place in the queue.
    pub(crate) fn row(
        &self,
        row: usize,
        checking: &Progress,
        created: impl Fn(usize) -> Step,
    ) -> Option<(Row, RowStatus, Step)> {
        let status = self.verdicts.get(row)?.clone();
        let step = match self.queue.binary_search(&row) {
            Ok(place) => created(place),
            Err(_) if status == RowStatus::Unchecked => checking.step(row).clone(),
            Err(_) => Step::Waiting,
        };
        Some((self.file.rows.get(row)?.clone(), status, step))
    }
}

#[derive(Clone)]
pub(crate) struct ChosenFile {
    pub(crate) name: String,
    /// Kept for reading it in another code page.
    pub(crate) bytes: Arc<[u8]>,
    pub(crate) source: Arc<Source>,
}

#[derive(Clone, Copy)]
pub(crate) struct Importer {
    pub(super) writer: TeamWriter,
    pub(crate) chosen: LastingSignal<Option<ChosenFile>>,
    pub(crate) options: LastingSignal<ReadOptions>,
    pub(crate) notes: LastingSignal<ReadNotes>,
    /// The chosen file's columns.
    pub(crate) outline: LastingSignal<Option<Outline>>,
    /// Whether they are assigned as the user did for an earlier file.
    pub(crate) is_recalled: LastingSignal<bool>,
    /// Why the file has no preview.
    pub(crate) refusal: LastingSignal<String>,
    /// Says that the server chose a slug of its own, once it has.
    pub(crate) slug_warning: LastingSignal<String>,
    pub(crate) updater: Updater,
    pub(crate) batch: LastingSignal<Batch>,
    pub(crate) checking: Job,
    pub(crate) creating: Job,
    /// The item of `creating` for each place in the batch's queue.
    pub(super) queued_items: StoredValue<Vec<usize>>,
    /// The unfinished import that the batch is the rest of, if any.
    pub(crate) continued: LastingSignal<Option<Arc<HistoryEntry>>>,
    /// Whether that import is still being settled.
    pub(crate) is_settling: LastingSignal<bool>,
}

impl Importer {
    pub(crate) fn new(writer: TeamWriter) -> Self {
        let client = writer.client;
        Self {
            writer,
            chosen: LastingSignal::default(),
            options: LastingSignal::default(),
            notes: LastingSignal::default(),
            outline: LastingSignal::default(),
            is_recalled: LastingSignal::default(),
            refusal: LastingSignal::default(),
            slug_warning: LastingSignal::default(),
            updater: Updater::new(writer),
            batch: LastingSignal::new(Batch::default()),
            checking: Job::new(client),
            creating: Job::new(client),
            queued_items: StoredValue::default(),
            continued: LastingSignal::default(),
            is_settling: LastingSignal::default(),
        }
    }

    /// Lets go of the file. Only the mode stays.
    pub(crate) fn clear(self) {
        self.clear_preview();
        self.chosen.set(None);
        self.outline.set(None);
        self.options.update(|options| *options = ReadOptions { mode: options.mode, ..ReadOptions::default() });
    }

    pub(super) fn refuse(self, reason: String) {
        self.clear_preview();
        self.refusal.set(reason);
    }

    pub(crate) fn is_writing(self) -> bool {
        self.creating.is_active() || self.updater.changes.writing.is_active()
    }

    pub(super) fn clear_preview(self) {
        self.notes.set(ReadNotes::default());
        self.refusal.set(String::new());
        self.slug_warning.set(String::new());
        self.updater.clear();
        self.checking.reset();
        self.creating.stop();
        if !untrack(|| self.creating.is_active()) {
            self.creating.reset();
        }
        self.batch.set(Batch::default());
        self.continued.set(None);
        self.is_settling.set(false);
    }

    /// Whether the user has moved on from the preview to creating.
    pub(crate) fn has_started(self) -> bool {
        !self.batch.read().queue.is_empty()
    }

    pub(crate) fn count(self, test: fn(&RowStatus) -> bool) -> usize {
        self.batch.read().verdicts.iter().filter(|verdict| test(verdict)).count()
    }

    /// Where a row stands: its verdict, and what the job in charge of it has made of it.
    pub(crate) fn row(self, row: usize) -> Option<(Row, RowStatus, Step)> {
        let created = |place: usize| {
            self.creating
                .progress
                .read()
                .step(self.queued_items.read_value().get(place).copied().unwrap_or(place))
                .clone()
        };
        self.batch.read().row(row, &self.checking.progress.read(), created)
    }

    /// Stops the import the first time that the server picks its own slug. After that, the user's Resume has decided.
    pub(super) fn note_other_slug(self, sent: &str, given: &Slug) {
        if self.slug_warning.read_untracked().is_empty() {
            self.slug_warning.set(t!(
                "The server gave a team the slug “{given}” in place of “{sent}”, so the import has stopped. It relies on slugs to find its teams again: if you resume, a retry or a second import may double teams.",
                given = isolate(given.as_str()),
                sent = isolate(sent)
            ));
            self.creating.stop();
        }
    }

    pub(super) fn judge(self, row: usize, verdict: RowStatus) {
        if let Some(slot) = self.batch.write().verdicts.get_mut(row) {
            *slot = verdict;
        }
    }
}
