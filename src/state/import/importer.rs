//! The file that is being imported, how it is read, and the run that has come of it.

use std::sync::Arc;

use leptos::prelude::*;

use super::{create_run::CreateRun, update_run::UpdateRun};
use crate::{
    browser::{lasting_signal::LastingSignal, location},
    domain::{
        routes::Route,
        spreadsheet::read::{columns::Mode, options::ReadOptions, outline::Outline, rows::ReadNotes, source::Source},
    },
    state::{
        job::Job,
        notices,
        writing::{
            note_input::NoteInput,
            team_writer::TeamWriter,
            write_job::{OnIdle, WriteJob},
        },
    },
    writing::history::entry::HistoryEntry,
};

#[derive(Clone)]
pub(crate) struct ChosenFile {
    pub(crate) name: String,
    /// Kept for reading it in another code page.
    pub(crate) bytes: Arc<[u8]>,
    pub(crate) source: Arc<Source>,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) enum ImportRun {
    #[default]
    None,
    /// An unfinished import is being taken up.
    Preparing,
    /// There is no preview. The text says why.
    Refused(String),
    Create(Box<CreateRun>),
    Update(Box<UpdateRun>),
}

#[derive(Clone, Copy)]
pub(crate) struct Importer {
    pub(super) writer: TeamWriter,
    pub(crate) chosen: LastingSignal<Option<ChosenFile>>,
    pub(crate) options: LastingSignal<ReadOptions>,
    /// The chosen file's columns.
    pub(crate) outline: LastingSignal<Option<Outline>>,
    /// Whether they are assigned as the user did for an earlier file.
    pub(crate) is_recalled: LastingSignal<bool>,
    pub(crate) run: LastingSignal<ImportRun>,
    /// It outlasts reading the same file in another way.
    note: StoredValue<NoteInput>,
}

impl ImportRun {
    /// Tracks it.
    fn started(&self) -> Option<WriteJob> {
        match self {
            Self::Create(run) => run.started.get(),
            Self::Update(run) => run.changes.started(),
            _ => None,
        }
    }

    pub(crate) fn notes(&self) -> ReadNotes {
        match self {
            Self::Create(run) => ReadNotes::clone(&run.notes),
            Self::Update(run) => run.file.notes.clone(),
            _ => ReadNotes::default(),
        }
    }

    /// Writes that are under way finish, and are reported.
    fn call_off(&self) {
        match self {
            Self::Create(run) => run.checking.call_off(),
            Self::Update(run) => run.call_off(),
            _ => {}
        }
        match self.started() {
            Some(started) if started.job.is_active() => started.job.stop(),
            Some(started) => started.job.call_off(),
            None => {}
        }
    }
}

impl Importer {
    pub(crate) fn new(writer: TeamWriter) -> Self {
        Self {
            writer,
            chosen: LastingSignal::default(),
            options: LastingSignal::default(),
            outline: LastingSignal::default(),
            is_recalled: LastingSignal::default(),
            run: LastingSignal::default(),
            note: StoredValue::default(),
        }
    }

    pub(crate) fn replace_run(self, mut run: ImportRun) {
        if untrack(|| self.run.read().started()).is_some() {
            self.note.set_value(NoteInput::default());
        }
        untrack(|| self.run.get().call_off());
        match &mut run {
            ImportRun::Create(run) if run.earlier.is_none() => run.note = self.note.get_value(),
            ImportRun::Update(run) => run.changes.note = self.note.get_value(),
            _ => {}
        }
        self.run.set(run);
    }

    /// Lets go of the file. Only the mode stays.
    pub(crate) fn clear(self) {
        self.replace_run(ImportRun::None);
        self.note.set_value(NoteInput::default());
        self.chosen.set(None);
        self.outline.set(None);
        self.options.update(|options| *options = ReadOptions { mode: options.mode, ..ReadOptions::default() });
    }

    pub(super) fn refuse(self, reason: String) {
        self.replace_run(ImportRun::Refused(reason));
    }

    pub(crate) fn is_writing(self) -> bool {
        self.run.read().started().is_some_and(|started| started.job.is_active())
    }

    /// The entry whose rest is being previewed. Tracks that.
    pub(crate) fn continued(self) -> Option<Arc<HistoryEntry>> {
        if let ImportRun::Create(run) = &*self.run.read() { run.earlier.clone() } else { None }
    }

    /// Settles what was under way in an unfinished import, and previews the rest.
    pub(crate) fn continue_import(self, entry: String) {
        if untrack(|| self.is_writing()) {
            return notices::problem(t!("Another import is running. Stop it first.").into(), None);
        }
        self.clear();
        self.options.write().mode = Mode::Create;
        self.run.set(ImportRun::Preparing);
        self.writer.client.lifetime.spawn(async move {
            let earlier = self.writer.core().entry_to_continue(&entry).await;
            match earlier {
                // A file has been chosen meanwhile.
                _ if *self.run.read_untracked() != ImportRun::Preparing => {}
                Ok(earlier) if earlier.rest().next().is_none() => {
                    self.refuse(t!("Nothing is left to do: {summary}.", summary = earlier.tally().summary()))
                }
                Ok(earlier) => self.replace_run(ImportRun::Create(CreateRun::of_rest(self.writer, earlier).into())),
                Err(hindrance) => self.refuse(hindrance.words()),
            }
        });
    }

    /// Starts writing what the preview shows.
    pub(crate) fn confirm(self) {
        let report: OnIdle = Box::new(move |job, entry| self.report(job, entry));
        match self.run.get_untracked() {
            ImportRun::Create(run) => run.confirm(report),
            ImportRun::Update(run) => run.confirm(report),
            _ => {}
        }
    }

    /// Reports how an import has ended, unless the import page shows that itself.
    fn report(self, job: &Job, entry: &HistoryEntry) {
        if location::route() == Route::Import && self.writer.reporter.is_in_view() {
            return;
        }
        let warning = super::create_run::slug_warning(entry);
        let report = if job.tally().is_complete() && warning.is_empty() { notices::success } else { notices::problem };
        report(format!("{}: {}. {warning}", t!("Import"), job.tally().summary()), Some(Route::Import.href()));
    }
}
