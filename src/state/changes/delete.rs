//! Deletes the teams that the dialog has named, with an admin token where the user's own may not.

use std::sync::Arc;

use leptos::prelude::*;

use super::{bulk::Bulk, dialog::BulkRequest, wording};
use crate::{
    api::{
        api_error::ApiError,
        endpoint::Purpose,
        writing::{planned::JobOptions, write_error::WriteError},
    },
    browser::location,
    domain::{
        history::{ActionKind, JobPlan, WriteOutcome, WriteRecord},
        list::SharedRow,
        progress::{Step, Tally},
        routes::Route,
        token::Token,
    },
    state::{
        form::drafts::Drafts,
        notices,
        writing::planned_job::{JobStarter, plan_for},
    },
    text::isolate,
};

impl Bulk {
    /// Starts the delete if `typed` confirms it. A second call does nothing.
    pub(crate) fn confirm_delete(self, teams: Vec<SharedRow>, typed: &str) -> Result<(), String> {
        if !wording::confirms_delete(&teams, typed) {
            return Err(t!("Type {text} to confirm", text = isolate(&wording::delete_confirmation(&teams))));
        }
        self.writer.client.lifetime.spawn(self.start_delete(teams));
        Ok(())
    }

    async fn start_delete(self, teams: Vec<SharedRow>) {
        if untrack(|| self.dialog.job.tally()).total > 0 {
            return;
        }
        let write = |team: &SharedRow| {
            WriteRecord::new(ActionKind::Delete, "", 0)
                .deleting(team, |field| field.read_listed(team).unwrap_or_default())
        };
        let plan = match self.changes.continued.get_untracked() {
            Some(earlier) => Some(JobPlan::continuing_deletes(&earlier)),
            None => plan_for(self.dialog.job, teams.iter().map(write)).await,
        };
        let Some(plan) = plan else { return };
        self.changes.fresh.job.reset();
        self.deleted_items.set_value(plan.items_by_team());
        self.writer.start_job(self.dialog.job, plan, Deleting { bulk: self, teams });
    }

    /// Goes on with a refused delete under another token.
    pub(crate) fn delete_as_admin(self, pasted: &str) -> Result<(), String> {
        let token =
            Token::parse(pasted).ok_or(t!("Paste an access token. It has only plain letters, digits and signs."))?;
        self.admin_token.set_value(Some(token));
        self.refusal.set("");
        self.dialog.job.retry(|step| matches!(step, Step::Failed(_) | Step::Unknown(_)));
        Ok(())
    }
}

struct Deleting {
    bulk: Bulk,
    teams: Vec<SharedRow>,
}

impl JobStarter for Deleting {
    fn options(&self) -> Arc<JobOptions> {
        Arc::new(JobOptions { admin_token: self.bulk.admin_token.get_value(), ..JobOptions::default() })
    }

    fn after_item(&self, _planned: &WriteRecord, record: &WriteRecord, error: Option<&WriteError>) {
        if record.outcome == WriteOutcome::Done {
            Drafts::for_api(&self.bulk.writer.client.environment().api_base).discard(&record.team_id);
        }
        if error.and_then(WriteError::cause) != Some(&ApiError::Forbidden(Purpose::Delete)) {
            return;
        }
        self.bulk.refusal.set(if self.bulk.admin_token.read_value().is_some() {
            t!("The server refused this admin token too. It may have expired or belong to another environment.")
        } else {
            t!("Your own token may not delete. An admin token is used for this delete alone, and is stored nowhere.")
        });
        // All the others would be refused too.
        self.bulk.dialog.job.stop();
    }

    fn on_idle(&self, tally: Tally) {
        let bulk = self.bulk;
        if tally.settled() == tally.total || !bulk.refusal.get_untracked().is_empty() {
            bulk.admin_token.set_value(None);
        }
        let Some(team) = wording::only_team(&self.teams).filter(|_| tally.done == 1 && tally.total == 1) else {
            return bulk.report_tally(&BulkRequest::Delete(self.teams.clone()).heading(), tally);
        };
        bulk.dialog.is_open.set(false);
        if matches!(bulk.writer.reporter.route(), Some(Route::Team(key, _)) if team.answers_to(&key))
            && bulk.writer.reporter.is_in_view()
        {
            location::replace(&bulk.list.href());
        }
        notices::success(t!("Deleted “{name}”.", name = isolate(team.title())), None);
    }
}
