//! Prepares and carries out what the bulk dialog is about, and reports it wherever the user is by then.

use std::{collections::HashMap, sync::Arc};

use leptos::prelude::*;

use super::{
    change_run::{self, ChangeRun, ConfirmedChanges},
    dialog::{BulkDialogState, BulkRequest},
};
use crate::{
    browser::lasting_signal::LastingSignal,
    domain::{
        changes::{ChangeStatus, RequestedChange},
        history::{ActionKind, WriteRecord},
        list::SharedRow,
        progress::Tally,
        team::{Field, State, TeamRow},
        token::Token,
    },
    state::{notices, teams::list_memory::ListMemory, writing::team_writer::TeamWriter},
    text::isolate,
};

#[derive(Clone, Copy)]
pub(crate) struct Bulk {
    pub(crate) dialog: BulkDialogState,
    pub(super) writer: TeamWriter,
    pub(super) list: ListMemory,
    /// For all but a delete. It writes with the dialog's job.
    pub(crate) changes: ChangeRun,
    /// The request that the rest of this state belongs to.
    prepared: StoredValue<Option<Arc<BulkRequest>>>,
    /// The item of the job that deletes a team, by `TeamRow::key`.
    pub(crate) deleted_items: StoredValue<HashMap<String, usize>>,
    /// Why a delete needs an admin token, or another one. Empty while it does not.
    pub(crate) refusal: LastingSignal<&'static str>,
    /// Kept for this run alone, and in memory alone.
    pub(super) admin_token: StoredValue<Option<Token>>,
}

impl Bulk {
    pub(crate) fn new(dialog: BulkDialogState, writer: TeamWriter, list: ListMemory) -> Self {
        Self {
            dialog,
            writer,
            list,
            changes: ChangeRun::new(writer, dialog.job),
            prepared: StoredValue::new(None),
            deleted_items: StoredValue::default(),
            refusal: LastingSignal::new(""),
            admin_token: StoredValue::new(None),
        }
    }

    /// Starts afresh for `request`, unless the user has only come back to it.
    pub(crate) fn prepare(self, request: &Arc<BulkRequest>) {
        let before = self.prepared.write_value().replace(request.clone());
        if before.is_some_and(|before| Arc::ptr_eq(&before, request)) {
            return;
        }
        self.reset();
        let (teams, status) = match &**request {
            BulkRequest::Enable(teams) => (teams, State::Active),
            BulkRequest::Disable(teams) => (teams, State::Disabled),
            _ => return,
        };
        let change = |team: &SharedRow| RequestedChange {
            team: team.clone(),
            field: Field::Status,
            value: status.word().into(),
            expected: None,
        };
        self.changes.requested.set(teams.iter().map(change).collect());
    }

    /// Settles what was under way in an unfinished job, and previews the rest.
    pub(crate) async fn prepare_rest(self, entry: &str) -> Result<(), String> {
        let earlier = self.writer.settled_job(entry).await?;
        let requested: Vec<RequestedChange> = earlier.rest().flat_map(WriteRecord::changes_left).collect();
        self.changes.read_if_few(change_run::distinct(requested.iter().map(|request| &request.team)));
        self.changes.requested.set(requested);
        self.changes.continued.set(Some(earlier));
        Ok(())
    }

    pub(crate) fn reset(self) {
        self.changes.reset();
        self.refusal.set("");
        self.admin_token.set_value(None);
    }

    /// Starts writing the previewed changes. `reason` goes with a change of status, where the server wants one.
    pub(crate) fn confirm_changes(self, request: &BulkRequest, reason: &str) -> Result<(), String> {
        let kind = match request {
            BulkRequest::Enable(_) => ActionKind::Enable,
            BulkRequest::Disable(_) => ActionKind::Disable,
            BulkRequest::Undo { .. } => ActionKind::Undo,
            BulkRequest::Edit(_) | BulkRequest::Delete(_) | BulkRequest::Continue { .. } => ActionKind::Edit,
        };
        let heading = request.heading();
        let report = move |tally: Tally, confirmed: &ConfirmedChanges| {
            let teams = change_run::distinct(confirmed.set.changes.iter().map(|change| &change.team));
            let is_whole = confirmed.set.changes.iter().all(|change| change.status == ChangeStatus::Due);
            match teams.as_slice() {
                [team] if tally.done == 1 && tally.total == 1 && is_whole => {
                    self.report_one(kind, team, &confirmed.entry)
                }
                _ => self.report_tally(&heading, tally),
            }
        };
        self.changes.apply(kind, reason, Box::new(report))
    }

    fn report_one(self, kind: ActionKind, team: &TeamRow, entry: &str) {
        let name = isolate(team.title());
        let text = match kind {
            ActionKind::Enable => t!("Enabled “{name}”.", name = name),
            ActionKind::Disable => t!("Disabled “{name}”.", name = name),
            _ => t!("Saved “{name}”.", name = name),
        };
        self.dialog.is_open.set(false);
        self.writer.reporter.success_with_undo(text, None, entry);
    }

    /// Reports how a run has ended, unless the open dialog shows that itself.
    pub(super) fn report_tally(self, heading: &str, tally: Tally) {
        if self.dialog.is_open.get_untracked() && self.writer.reporter.is_in_view() {
            return;
        }
        let text =
            format!("{heading}: {}. {}", tally.summary(), self.dialog.job.progress.read_untracked().first_reason());
        if tally.done == tally.total { notices::success(text, None) } else { notices::problem(text, None) }
    }
}
