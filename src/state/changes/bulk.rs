//! Makes the run that the bulk dialog is about, and reports its end wherever the user is by then.

use std::{collections::HashSet, sync::Arc};

use leptos::prelude::*;

use super::{
    change_run::ChangeRun,
    delete_run::DeleteRun,
    dialog::{BulkDialogState, BulkRequest},
};
use crate::{
    browser::{lasting_signal::LastingSignal, location},
    domain::{
        changes::RequestedChange,
        list::SharedRow,
        routes::Route,
        team::{Field, Id, State, TeamRow},
    },
    state::{
        history::user_history,
        job::{self, Job},
        notices,
        teams::list_memory::ListMemory,
        writing::{
            note_input::NoteInput,
            team_writer::TeamWriter,
            write_job::{OnIdle, WriteJob},
        },
    },
    text::isolate,
    writing::{
        history::entry::HistoryEntry,
        jobs::{ending::Hindrance, plan::ChangeBasis},
        record::{ActionKind, Outcome, WriteRecord},
    },
};

#[derive(Clone, Default, PartialEq)]
pub(crate) enum BulkRun {
    /// An entry of the history is being taken up.
    #[default]
    Preparing,
    /// That cannot be done now. The text says why.
    Hindered(String),
    Changes(ChangeRun),
    Deletes(DeleteRun),
}

impl BulkRun {
    fn note(&self) -> Option<&NoteInput> {
        match self {
            Self::Changes(run) => Some(&run.note),
            Self::Deletes(run) => Some(&run.note),
            Self::Preparing | Self::Hindered(_) => None,
        }
    }

    /// The entry whose rest this is, if any.
    pub(crate) fn earlier(&self) -> Option<Arc<HistoryEntry>> {
        match self {
            Self::Changes(ChangeRun { basis: ChangeBasis::Rest(earlier), .. }) => Some(earlier.clone()),
            Self::Deletes(run) => run.earlier.clone(),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Bulk {
    pub(crate) dialog: BulkDialogState,
    writer: TeamWriter,
    list: ListMemory,
    pub(crate) run: LastingSignal<BulkRun>,
    /// The request that `run` belongs to.
    prepared: StoredValue<Option<Arc<BulkRequest>>>,
    /// See `turn_to`.
    carried_note: StoredValue<Option<String>>,
}

impl Bulk {
    pub(crate) fn new(dialog: BulkDialogState, writer: TeamWriter, list: ListMemory) -> Self {
        Self {
            dialog,
            writer,
            list,
            run: LastingSignal::default(),
            prepared: StoredValue::new(None),
            carried_note: StoredValue::new(None),
        }
    }

    fn is_for(self, request: &Arc<BulkRequest>) -> bool {
        self.prepared.read_value().as_ref().is_some_and(|prepared| Arc::ptr_eq(prepared, request))
    }

    /// Makes a new run for `request`, unless the user has only come back to it.
    pub(crate) fn prepare(self, request: &Arc<BulkRequest>) {
        if self.is_for(request) {
            return;
        }
        self.stop_reading();
        self.prepared.set_value(Some(request.clone()));
        let run = match &**request {
            BulkRequest::Enable(teams) => self.status_run(teams, &State::Active),
            BulkRequest::Disable(teams) => self.status_run(teams, &State::Disabled),
            BulkRequest::Edit(_) => self.change_run(ChangeBasis::New, Vec::new()),
            BulkRequest::Delete(teams) => BulkRun::Deletes(DeleteRun::new(self.writer, teams.clone(), None)),
            BulkRequest::Undo { .. } | BulkRequest::Continue { .. } => {
                self.writer.client.lifetime.spawn(self.prepare_from_history(request.clone()));
                BulkRun::Preparing
            }
        };
        self.show(run);
    }

    fn show(self, run: BulkRun) {
        if let Some(note) = run.note()
            && let Some(typed) = self.carried_note.write_value().take()
        {
            note.typed.set(typed);
        }
        self.run.set(run);
    }

    /// Goes on to another request within the dialog, and keeps the note that has been typed.
    pub(crate) fn turn_to(self, request: BulkRequest) {
        self.carried_note.set_value(self.run.get_untracked().note().map(|note| note.typed.get_untracked()));
        self.dialog.open(request);
    }

    fn status_run(self, teams: &[SharedRow], status: &State) -> BulkRun {
        let change = |team: &SharedRow| RequestedChange::new(team, Field::Status, status.word().into());
        self.change_run(ChangeBasis::New, teams.iter().map(change).collect())
    }

    fn change_run(self, basis: ChangeBasis, requested: Vec<RequestedChange>) -> BulkRun {
        BulkRun::Changes(ChangeRun::new(self.writer, basis, requested))
    }

    async fn prepare_from_history(self, request: Arc<BulkRequest>) {
        let run = match &*request {
            BulkRequest::Undo { entry, only } => self.undo_run(entry, only.as_deref()).await,
            BulkRequest::Continue { entry } => self.rest_run(entry).await,
            _ => return,
        };
        if self.is_for(&request) {
            self.show(run.unwrap_or_else(|hindrance| BulkRun::Hindered(hindrance.words())));
        }
    }

    async fn undo_run(self, name: &str, only: Option<&[SharedRow]>) -> Result<BulkRun, Hindrance> {
        let entry = self.writer.core().entry_to_undo(name).await?;
        let only: Option<HashSet<&Id>> = only.map(|teams| teams.iter().map(|team| &team.id).collect());
        let entry = entry.narrowed(|record| {
            only.as_ref().is_none_or(|ids| record.team().is_some_and(|team| ids.contains(&team.id)))
        });
        let requested = entry.reverse().collect();
        Ok(self.change_run(ChangeBasis::Undo(Arc::new(entry)), requested))
    }

    async fn rest_run(self, name: &str) -> Result<BulkRun, Hindrance> {
        let earlier = self.writer.core().entry_to_continue(name).await?;
        if earlier.action.kind == ActionKind::Delete {
            let teams = earlier.rest().filter_map(WriteRecord::team).cloned().collect();
            return Ok(BulkRun::Deletes(DeleteRun::new(self.writer, teams, Some(earlier))));
        }
        let requested = earlier.changes_left();
        Ok(self.change_run(ChangeBasis::Rest(earlier), requested))
    }

    /// Reading for a preview that nobody sees would only spend the allowance.
    pub(crate) fn stop_reading(self) {
        match self.run.try_get_untracked() {
            Some(BulkRun::Changes(run)) => run.fresh.call_off(),
            Some(BulkRun::Deletes(run)) => run.stop_reading(),
            Some(BulkRun::Preparing | BulkRun::Hindered(_)) | None => {}
        }
    }

    /// Closes the dialog on a job that has halted, and lets go of that.
    pub(crate) fn dismiss(self) {
        self.dialog.is_open.set(false);
        job::replace(&self.dialog.job, Job::default());
        self.dialog.request.set(None);
        self.run.set(BulkRun::Preparing);
    }

    /// Starts writing what is previewed. `typed` is what confirms a delete.
    pub(crate) fn confirm(self, typed: &str) -> Result<(), String> {
        let Some(request) = self.prepared.get_value() else { return Ok(()) };
        let kind = match *request {
            BulkRequest::Enable(_) => ActionKind::Enable,
            BulkRequest::Disable(_) => ActionKind::Disable,
            BulkRequest::Undo { .. } => ActionKind::Undo,
            BulkRequest::Edit(_) | BulkRequest::Delete(_) | BulkRequest::Continue { .. } => ActionKind::Edit,
        };
        let report: OnIdle = Box::new(move |job, entry| self.report(&request.heading(), job, entry));
        let started: Option<WriteJob> = match self.run.get_untracked() {
            BulkRun::Changes(run) => run.confirm(user_history::new_action(kind), report),
            BulkRun::Deletes(run) => run.confirm(typed, report)?,
            BulkRun::Preparing | BulkRun::Hindered(_) => None,
        };
        if let Some(started) = started {
            self.dialog.entry.set_value(started.entry.read_untracked().name().into());
            job::replace(&self.dialog.job, started.job);
        }
        Ok(())
    }

    /// Reports how a run has ended, unless the open dialog shows that itself.
    fn report(self, heading: &str, job: &Job, entry: &HistoryEntry) {
        let only_done = entry.only_record().filter(|record| record.outcome() == Outcome::Done);
        if let Some(team) = only_done.and_then(WriteRecord::team) {
            // A request that was refused meanwhile has yet to be noticed.
            if self.dialog.refused.read_untracked().is_none() {
                self.dialog.is_open.set(false);
            }
            return self.report_one(team, entry);
        }
        if self.dialog.is_open.get_untracked() && self.writer.reporter.is_in_view() {
            return;
        }
        let text = format!("{heading}: {}. {}", job.tally().summary(), job.progress.read_untracked().first_reason());
        if entry.is_as_asked() { notices::success(text, None) } else { notices::problem(text, None) }
    }

    fn report_one(self, team: &TeamRow, entry: &HistoryEntry) {
        let (reporter, name) = (self.writer.reporter, isolate(team.title()));
        let text = match entry.action.kind {
            ActionKind::Delete => {
                if matches!(reporter.route(), Some(Route::Team(key, _)) if team.answers_to(&key))
                    && reporter.is_in_view()
                {
                    location::replace(&self.list.href());
                }
                return notices::success(t!("Deleted “{name}”.", name = name), None);
            }
            ActionKind::Enable => t!("Enabled “{name}”.", name = name),
            ActionKind::Disable => t!("Disabled “{name}”.", name = name),
            _ => t!("Saved “{name}”.", name = name),
        };
        reporter.success_with_undo(text, None, entry.name());
    }
}
