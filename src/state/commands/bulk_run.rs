//! Carries a bulk action out.

use std::sync::Arc;

use futures::FutureExt;
use leptos::prelude::*;

use crate::{
    api::{
        body::Justification,
        client::Client,
        endpoint::Purpose,
        error::ApiError,
        writes::{Saved, WriteError},
    },
    browser::location,
    domain::{
        change::Change,
        progress::{Step, Tally},
        route::Route,
        team::{Field, State, TeamRow, Value},
    },
    state::{
        bulk::{BulkAction, Plan},
        job::{Outcome, Task},
        notices,
        workspace::Workspace,
    },
    text::isolate,
};

impl Workspace {
    /// `typed` is the confirmation of a delete, or the reason for a change of status.
    pub(crate) fn confirm_bulk(self, plan: Arc<Plan>, typed: &str) -> Result<(), String> {
        let why = match plan.action {
            BulkAction::Delete if plan.is_confirmed_by(typed) => None,
            BulkAction::Delete => return Err(t!("Type {text} to confirm", text = plan.confirmation())),
            BulkAction::Enable | BulkAction::Disable => self.justification(typed)?,
        };
        if untrack(|| self.bulk.job.tally()).total == 0 {
            self.bulk.job.start(plan.teams.len(), Arc::new(BulkTask { workspace: self, plan, why }));
        }
        Ok(())
    }
}

struct BulkTask {
    workspace: Workspace,
    plan: Arc<Plan>,
    why: Option<Justification>,
}

impl BulkTask {
    async fn delete(&self, client: Client, team: &TeamRow) -> Result<(), WriteError> {
        let bulk = self.workspace.bulk;
        let admin = bulk.admin_token.get_value();
        let refusal = match admin {
            Some(_) => {
                t!("The server refused this admin token too. It may have expired or belong to another environment.")
            }
            None => t!(
                "Your own token may not delete. An admin token is used for this delete alone, and is stored nowhere."
            ),
        };
        let outcome = client.delete_as(team, admin).await;
        if outcome == Err(WriteError::NotDone(ApiError::Forbidden(Purpose::Delete))) {
            // All the others would be refused too.
            bulk.refusal.set(refusal);
            bulk.job.stop();
        }
        outcome
    }
}

impl Task for BulkTask {
    fn run(self: Arc<Self>, client: Client, item: usize) -> Outcome {
        async move {
            let Some(team) = self.plan.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let status = match self.plan.action {
                BulkAction::Enable => State::Active,
                BulkAction::Disable => State::Disabled,
                BulkAction::Delete => {
                    self.delete(client, team).await?;
                    self.workspace.note_deleted(&team.id);
                    return Ok(Step::Done(t!("Deleted").into()));
                }
            };
            let change = [Change { field: Field::Status, base: None, value: Value::Text(status.word().into()) }];
            let (Saved::Verified(read_back, _) | Saved::Conflicts(read_back, _)) =
                client.save(team, &change, self.why.as_ref()).await?;
            self.workspace.note_written(&read_back);
            Ok(match read_back.row.status == status {
                true => Step::Done(status.label().into()),
                false => Step::Failed(t!("The server accepted the call but did not change the status.").into()),
            })
        }
        .boxed_local()
    }

    fn rest(&self, tally: Tally) {
        let bulk = self.workspace.bulk;
        if tally.settled() == tally.total || !bulk.refusal.get_untracked().is_empty() {
            bulk.admin_token.set_value(None);
        }
        let is_complete = tally.done == tally.total;
        match self.plan.only_team() {
            Some(team) if is_complete => {
                bulk.is_open.set(false);
                let is_on_its_page = matches!(untrack(location::route), Route::Team(key, _) if team.answers_to(&key));
                if self.plan.action == BulkAction::Delete && is_on_its_page && self.workspace.is_in_view() {
                    location::replace(&self.workspace.list_href());
                }
                let text = match self.plan.action {
                    BulkAction::Enable => t!("Enabled “{name}”.", name = isolate(team.title())),
                    BulkAction::Disable => t!("Disabled “{name}”.", name = isolate(team.title())),
                    BulkAction::Delete => t!("Deleted “{name}”.", name = isolate(team.title())),
                };
                notices::success(text, None);
            }
            _ if bulk.is_open.get_untracked() && self.workspace.is_in_view() => {}
            _ => {
                let reason = bulk.job.progress.read_untracked().first_reason().to_owned();
                let text = format!("{}: {}. {reason}", self.plan.heading(), tally.summary());
                if is_complete { notices::success(text, None) } else { notices::problem(text, None) }
            }
        }
    }

    fn writes(&self) -> bool {
        true
    }
}
