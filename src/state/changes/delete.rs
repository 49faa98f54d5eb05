//! Deletes the teams that the dialog has named, with an admin token where the user's own may not.

use std::sync::Arc;

use futures::FutureExt;
use leptos::prelude::*;

use super::{bulk::Bulk, dialog::BulkRequest, wording};
use crate::{
    api::{api_client::ApiClient, api_error::ApiError, endpoint::Purpose, write_calls::WriteError},
    browser::location,
    domain::{
        history::ActionKind,
        list::SharedRow,
        progress::{Step, Tally},
        routes::Route,
        token::Token,
    },
    state::{
        history::store::HistoryStore,
        job::{Outcome, Task},
        notices,
        writing::team_writer,
    },
    text::isolate,
};

impl Bulk {
    /// Starts the delete if `typed` confirms it. A second call does nothing.
    pub(crate) fn confirm_delete(self, teams: Vec<SharedRow>, typed: &str) -> Result<(), String> {
        if !wording::confirms_delete(&teams, typed) {
            return Err(t!("Type {text} to confirm", text = isolate(&wording::delete_confirmation(&teams))));
        }
        if untrack(|| self.dialog.job.tally()).total == 0 {
            self.dialog
                .job
                .start(teams.len(), Arc::new(Delete { bulk: self, teams, entry: HistoryStore::new_entry() }));
        }
        Ok(())
    }

    /// Goes on with a refused delete under another token.
    pub(crate) fn delete_as_admin(self, pasted: &str) -> Result<(), String> {
        let token =
            Token::parse(pasted).ok_or(t!("Paste an access token. It has only plain letters, digits and signs."))?;
        self.admin_token.set_value(Some(token));
        self.refusal.set("");
        self.dialog.job.retry(|step| matches!(step, Step::Failed(_)));
        Ok(())
    }
}

struct Delete {
    bulk: Bulk,
    teams: Vec<SharedRow>,
    entry: String,
}

impl Task for Delete {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> Outcome {
        async move {
            let Some(team) = self.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let bulk = self.bulk;
            let admin = bulk.admin_token.get_value();
            let refusal = match admin {
                Some(_) => t!("The server refused this admin token too. It may have expired or belong to another environment."),
                None => t!("Your own token may not delete. An admin token is used for this delete alone, and is stored nowhere."),
            };
            let record = team_writer::write_of(ActionKind::Delete, &self.entry, item);
            let outcome = bulk.writer.delete(client, record, team, admin).await;
            if outcome == Err(WriteError::NotDone(ApiError::Forbidden(Purpose::Delete))) {
                // All the others would be refused too.
                bulk.refusal.set(refusal);
                bulk.dialog.job.stop();
            }
            outcome.map(|()| Step::Done(t!("Deleted").into()))
        }
        .boxed_local()
    }

    fn on_idle(&self, tally: Tally) {
        let bulk = self.bulk;
        if tally.settled() == tally.total || !bulk.refusal.get_untracked().is_empty() {
            bulk.admin_token.set_value(None);
        }
        let Some(team) = wording::only_team(&self.teams).filter(|_| tally.done == 1) else {
            return bulk.report_tally(&BulkRequest::Delete(self.teams.clone()).heading(), tally);
        };
        bulk.dialog.is_open.set(false);
        if matches!(untrack(location::route), Route::Team(key, _) if team.answers_to(&key))
            && bulk.writer.reporter.is_in_view()
        {
            location::replace(&bulk.list.href());
        }
        notices::success(t!("Deleted “{name}”.", name = isolate(team.title())), None);
    }

    fn writes(&self) -> bool {
        true
    }
}
