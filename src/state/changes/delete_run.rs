//! One delete of some teams, with an admin token where the user's own may not.

use std::{collections::HashMap, sync::Arc};

use leptos::prelude::*;

use super::wording;
use crate::{
    domain::{list::SharedRow, progress::Step, token::Token},
    state::{
        form::drafts::Drafts,
        history::user_history,
        job::Job,
        teams::{activities::Activities, fresh_teams::FreshTeams},
        writing::{
            note_input::NoteInput,
            team_writer::TeamWriter,
            write_job::{OnIdle, WriteJob},
        },
    },
    text::isolate,
    writing::{
        history::entry::HistoryEntry,
        jobs::{items::JobOptions, plan::Plan},
        record::{self, ActionKind, Delete, Lost, Outcome, WriteRecord},
    },
};

#[derive(Clone)]
pub(crate) struct DeleteRun {
    writer: TeamWriter,
    pub(crate) teams: Arc<[SharedRow]>,
    /// The entry that they are the rest of, if any.
    pub(crate) earlier: Option<Arc<HistoryEntry>>,
    pub(crate) fresh: FreshTeams,
    pub(crate) activities: Activities,
    pub(crate) note: NoteInput,
    pub(crate) started: ArcRwSignal<Option<WriteJob>>,
    has_tried_admin_token: ArcRwSignal<bool>,
}

impl PartialEq for DeleteRun {
    fn eq(&self, other: &Self) -> bool {
        self.started == other.started
    }
}

impl DeleteRun {
    pub(super) fn new(writer: TeamWriter, teams: Vec<SharedRow>, earlier: Option<Arc<HistoryEntry>>) -> Self {
        let fresh = FreshTeams::new(writer.client, writer.directory);
        Self {
            writer,
            teams: teams.into(),
            note: NoteInput::starting_with(earlier.as_ref().map(|earlier| earlier.note_of_rest()).unwrap_or_default()),
            earlier,
            fresh,
            activities: Activities::default(),
            started: ArcRwSignal::default(),
            has_tried_admin_token: ArcRwSignal::default(),
        }
    }

    /// Reads what would be lost, which takes two requests for each team.
    pub(crate) fn read(&self) {
        self.fresh.read(self.teams.to_vec());
        self.activities.read(self.writer.client, &self.teams);
    }

    pub(super) fn stop_reading(&self) {
        self.fresh.call_off();
        self.activities.call_off();
    }

    fn lost_with(&self, team: &SharedRow) -> Lost {
        let (read, activity) = untrack(|| (self.fresh.current(&team.id), self.activities.of(&team.id)));
        Lost::new(read.and_then(Result::ok).as_deref(), activity.and_then(Result::ok))
    }

    /// Starts the delete if `typed` confirms it. A second call does nothing.
    pub(super) fn confirm(&self, typed: &str, report: OnIdle) -> Result<Option<WriteJob>, String> {
        if !wording::confirms_delete(&self.teams, typed) {
            return Err(t!("Type {text} to confirm", text = isolate(&wording::delete_confirmation(&self.teams))));
        }
        if self.started.read_untracked().is_some() {
            return Ok(None);
        }
        let Ok(note) = self.note.read(self.writer.note_rule(false)) else { return Ok(None) };
        let plan = match &self.earlier {
            Some(earlier) => Plan::of_rest(earlier, HashMap::new()),
            None => {
                let writes = self
                    .teams
                    .iter()
                    .map(|team| record::Write::Delete(Delete { lost: self.lost_with(team), ..Delete::new(team) }));
                Plan::new(user_history::new_action(ActionKind::Delete), writes.collect())
            }
        };
        let drafts = Drafts::for_api(&self.writer.client.environment().api_base);
        let on_idle = move |job: &Job, entry: &HistoryEntry| {
            for team in
                entry.records.iter().filter(|record| record.outcome() == Outcome::Done).filter_map(WriteRecord::team)
            {
                drafts.discard(team.id.as_str());
            }
            report(job, entry);
        };
        let started = WriteJob::start(self.writer, plan.with_note(note), JobOptions::default(), Box::new(on_idle));
        self.stop_reading();
        self.started.set(Some(started.clone()));
        Ok(Some(started))
    }

    /// Why the delete needs an admin token, or another one. Empty while it does not. Tracks that.
    pub(crate) fn refusal(&self) -> &'static str {
        let is_refused = |started: &WriteJob| {
            !started.job.is_active() && started.entry.read().rest().any(WriteRecord::needs_admin_token)
        };
        if !self.started.read().as_ref().is_some_and(is_refused) {
            ""
        } else if self.has_tried_admin_token.get() {
            t!("The server refused this admin token too. It may have expired or belong to another environment.")
        } else {
            t!("Your own token may not delete. An admin token is used for this delete alone, and is stored nowhere.")
        }
    }

    /// Goes on with a refused delete under another token, which is kept for this run alone, and in memory alone.
    pub(crate) fn retry_as_admin(&self, pasted: &str) -> Result<(), String> {
        let token =
            Token::parse(pasted).ok_or(t!("Paste an access token. It has only plain letters, digits and signs."))?;
        if let Some(started) = self.started.get_untracked() {
            started.options.set_value(Arc::new(JobOptions { admin_token: Some(token), ..JobOptions::default() }));
            self.has_tried_admin_token.set(true);
            started.job.retry(|step| matches!(step, Step::Failed(_) | Step::Unknown(_)));
        }
        Ok(())
    }
}
