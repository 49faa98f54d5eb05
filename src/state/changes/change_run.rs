//! One set of changes on its way: first previewed against the teams as they are, then written.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    domain::{changes::RequestedChange, list::SharedRow, note::NoteRule, progress::Step, team::Field},
    state::{
        teams::fresh_teams::FreshTeams,
        writing::{
            note_input::NoteInput,
            team_writer::TeamWriter,
            write_job::{OnIdle, Stage, WriteJob},
        },
    },
    writing::{
        jobs::{
            items::JobOptions,
            plan::{ChangeBasis, Plan},
        },
        preview::{ChangeSet, ChangeStatus, FieldChange, Overrulings, ReadyChanges},
        record::{Outcome, UserAction},
    },
};

#[derive(Clone)]
pub(crate) struct ChangeRun {
    writer: TeamWriter,
    pub(crate) basis: ChangeBasis,
    pub(crate) requested: ArcRwSignal<Vec<RequestedChange>>,
    pub(crate) overruled: ArcRwSignal<Overrulings>,
    pub(crate) fresh: FreshTeams,
    pub(crate) note: NoteInput,
    /// What is being written. It no longer follows the teams.
    confirmed: ArcRwSignal<Option<(ReadyChanges, WriteJob)>>,
}

impl PartialEq for ChangeRun {
    fn eq(&self, other: &Self) -> bool {
        self.requested == other.requested
    }
}

impl ChangeRun {
    pub(crate) fn new(writer: TeamWriter, basis: ChangeBasis, requested: Vec<RequestedChange>) -> Self {
        let note = if let ChangeBasis::Rest(earlier) = &basis { earlier.note_of_rest() } else { String::new() };
        Self {
            writer,
            basis,
            note: NoteInput::starting_with(note),
            requested: ArcRwSignal::new(requested),
            overruled: ArcRwSignal::default(),
            fresh: FreshTeams::new(writer.client, writer.directory),
            confirmed: ArcRwSignal::default(),
        }
    }

    /// Reads the teams that it has not read yet, if they are few.
    pub(crate) fn read_if_few(&self) {
        let mut teams: Vec<SharedRow> =
            self.requested.read_untracked().iter().map(|request| request.team.clone()).collect();
        teams.dedup_by(|a, b| a.id == b.id);
        teams.retain(|team| untrack(|| self.fresh.current(&team.id)).is_none());
        self.fresh.read_if_few(teams);
    }

    /// What the requested changes come to. Tracks them and the teams, until it is confirmed.
    pub(crate) fn set(&self) -> Arc<ChangeSet> {
        if let Some((changes, _)) = &*self.confirmed.read() {
            return changes.set().clone();
        }
        let environment = self.writer.client.environment();
        Arc::new(ChangeSet::new(
            &self.requested.read(),
            |id| self.fresh.current(id),
            &self.overruled.read(),
            environment,
        ))
    }

    /// Tracks it.
    pub(crate) fn started(&self) -> Option<WriteJob> {
        self.confirmed.read().as_ref().map(|(_, started)| started.clone())
    }

    /// `set` is what `set()` gives, which a page keeps in a memo.
    pub(crate) fn stage(&self, set: &Arc<ChangeSet>) -> Stage<ReadyChanges> {
        Stage::of(self.started(), || if self.fresh.job.read().is_active() { None } else { set.ready() })
    }

    pub(crate) fn note_rule(&self, set: &ChangeSet) -> NoteRule {
        let is_planned = |change: &FieldChange| matches!(change.status, ChangeStatus::Due | ChangeStatus::SeemsSet);
        self.writer.note_rule(set.changes.iter().any(|change| change.field == Field::Status && is_planned(change)))
    }

    /// Starts writing what the preview shows, if that and the note are ready. A second call does nothing.
    pub(crate) fn confirm(&self, action: UserAction, on_idle: OnIdle) -> Option<WriteJob> {
        let Stage::Ready(changes) = untrack(|| self.stage(&self.set())) else { return None };
        let rule = untrack(|| self.note_rule(changes.set()));
        let note = self.note.read(rule).ok()?;
        let options = JobOptions { why: self.writer.justification(note.as_ref(), rule), ..JobOptions::default() };
        let plan = Plan::of_changes(action, &changes, &self.basis).with_note(note);
        let started = WriteJob::start(self.writer, plan, options, on_idle);
        self.fresh.call_off();
        self.confirmed.set(Some((changes, started.clone())));
        Some(started)
    }

    /// What has become of a change that was confirmed. Tracks that.
    pub(crate) fn step_of(&self, change: &FieldChange) -> Option<Step> {
        if !matches!(change.status, ChangeStatus::Due | ChangeStatus::SeemsSet) {
            return None;
        }
        let started = self.started()?;
        let (item, step) = started.step_of(&change.team.id)?;
        let (outcome, reason) = started.entry.read().record(item)?.result_of(change.field);
        Some(match outcome {
            Outcome::Done => Step::Done(t!("Changed").into()),
            Outcome::AlreadySet | Outcome::Skipped => Step::Skipped(reason),
            _ if matches!(step, Step::Waiting | Step::Running) => step,
            _ => outcome.step(reason),
        })
    }
}
