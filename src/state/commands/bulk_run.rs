//! Carries out what the bulk dialog has confirmed, and reports it wherever the user is by then.

use std::sync::Arc;

use futures::FutureExt;
use leptos::prelude::*;

use crate::{
    api::{api_client::ApiClient, api_error::ApiError, endpoint::Purpose, write_calls::WriteError},
    browser::location,
    domain::{
        change::ChangeStatus,
        history::ActionKind,
        progress::{Step, Tally},
        routes::Route,
    },
    state::{
        bulk::{BulkAction, Plan},
        change_run::{self, ConfirmedChanges},
        history::store::HistoryStore,
        job::{Outcome, Task},
        notices,
        workspace::Workspace,
        writing::team_writer,
    },
    text::isolate,
};

impl Workspace {
    /// `typed` is the confirmation of a delete, or the reason for a change of status.
    pub(crate) fn confirm_bulk(self, plan: Arc<Plan>, typed: &str) -> Result<(), String> {
        match plan.action {
            BulkAction::Enable => self.confirm_changes(ActionKind::Enable, plan.heading(), typed),
            BulkAction::Disable => self.confirm_changes(ActionKind::Disable, plan.heading(), typed),
            BulkAction::Delete if !plan.is_confirmed_by(typed) => {
                Err(t!("Type {text} to confirm", text = isolate(&plan.confirmation())))
            }
            BulkAction::Delete => {
                if untrack(|| self.bulk.job.tally()).total == 0 {
                    self.bulk.job.start(
                        plan.teams.len(),
                        Arc::new(Delete { workspace: self, plan, entry: HistoryStore::new_entry() }),
                    );
                }
                Ok(())
            }
        }
    }

    pub(crate) fn confirm_changes(self, kind: ActionKind, heading: String, reason: &str) -> Result<(), String> {
        let report = move |tally: Tally, confirmed: &ConfirmedChanges| {
            let teams = change_run::distinct(confirmed.set.changes.iter().map(|change| &change.team));
            let is_whole = confirmed.set.changes.iter().all(|change| change.status == ChangeStatus::Due);
            match teams.as_slice() {
                [team] if tally.done == 1 && is_whole => {
                    let name = isolate(team.title());
                    self.bulk.is_open.set(false);
                    let text = match kind {
                        ActionKind::Enable => t!("Enabled “{name}”.", name = name),
                        ActionKind::Disable => t!("Disabled “{name}”.", name = name),
                        _ => t!("Saved “{name}”.", name = name),
                    };
                    self.reporter.success_with_undo(text, None, &confirmed.entry);
                }
                _ => self.report_tally(&heading, tally),
            }
        };
        self.apply(self.bulk.changes, kind, reason, Box::new(report))
    }

    /// An open dialog says all this itself.
    fn report_tally(self, heading: &str, tally: Tally) {
        if !(self.bulk.is_open.get_untracked() && self.reporter.is_in_view()) {
            let text =
                format!("{heading}: {}. {}", tally.summary(), self.bulk.job.progress.read_untracked().first_reason());
            if tally.done == tally.total { notices::success(text, None) } else { notices::problem(text, None) }
        }
    }
}

struct Delete {
    workspace: Workspace,
    plan: Arc<Plan>,
    entry: String,
}

impl Task for Delete {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> Outcome {
        async move {
            let Some(team) = self.plan.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let bulk = self.workspace.bulk;
            let admin = bulk.admin_token.get_value();
            let refusal = match admin {
                Some(_) => t!("The server refused this admin token too. It may have expired or belong to another environment."),
                None => t!("Your own token may not delete. An admin token is used for this delete alone, and is stored nowhere."),
            };
            let record = team_writer::write_of(ActionKind::Delete, &self.entry, item);
            let outcome = self.workspace.writer().delete(client, record, team, admin).await;
            if outcome == Err(WriteError::NotDone(ApiError::Forbidden(Purpose::Delete))) {
                // All the others would be refused too.
                bulk.refusal.set(refusal);
                bulk.job.stop();
            }
            outcome.map(|()| Step::Done(t!("Deleted").into()))
        }
        .boxed_local()
    }

    fn on_idle(&self, tally: Tally) {
        let workspace = self.workspace;
        if tally.settled() == tally.total || !workspace.bulk.refusal.get_untracked().is_empty() {
            workspace.bulk.admin_token.set_value(None);
        }
        let Some(team) = self.plan.only_team().filter(|_| tally.done == 1) else {
            return workspace.report_tally(&self.plan.heading(), tally);
        };
        workspace.bulk.is_open.set(false);
        if matches!(untrack(location::route), Route::Team(key, _) if team.answers_to(&key))
            && workspace.reporter.is_in_view()
        {
            location::replace(&workspace.list.href());
        }
        notices::success(t!("Deleted “{name}”.", name = isolate(team.title())), None);
    }

    fn writes(&self) -> bool {
        true
    }
}
