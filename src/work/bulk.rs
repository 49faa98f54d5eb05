//! Enabling, disabling and deleting, for one team or many.

use std::sync::Arc;

use futures::FutureExt;

use super::{
    Work, Workspace,
    job::{Job, Outcome, Task},
    notices,
};
use crate::{
    api::{body::Justification, client::Client, writes::Saved},
    browser::navigation,
    domain::{
        field::{Field, Value},
        index::SharedRow,
        merge::Change,
        progress::{Step, Tally},
        route::Route,
        team::State,
    },
    prelude::*,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Enable,
    Disable,
    Delete,
}

/// The teams are fixed when the dialog opens: whatever happens to the list, only those it names are touched.
#[derive(Debug, PartialEq, Eq)]
pub struct Plan {
    pub action: Action,
    pub teams: Vec<SharedRow>,
}

impl Plan {
    pub fn only_team(&self) -> Option<&SharedRow> {
        self.teams.first().filter(|_| self.teams.len() == 1)
    }

    /// What has to be typed before a delete.
    pub fn confirmation(&self) -> String {
        self.only_team().map_or_else(|| self.teams.len().to_string(), |team| team.slug.as_str().into())
    }

    pub fn is_confirmed_by(&self, typed: &str) -> bool {
        typed.trim() == self.confirmation()
            || (self.only_team().is_none() && typed.trim() == crate::text::count(self.teams.len()))
    }

    pub fn title(&self) -> String {
        match (self.action, self.only_team().map(|team| team.title())) {
            (Action::Enable, Some(name)) => t!("Enable “{name}”", name = name),
            (Action::Disable, Some(name)) => t!("Disable “{name}”", name = name),
            (Action::Delete, Some(name)) => t!("Delete “{name}”", name = name),
            (_, None) => self.command(),
        }
    }

    pub fn command(&self) -> String {
        match self.action {
            Action::Enable => tn!(self.teams.len(), "Enable team", "Enable {n} teams"),
            Action::Disable => tn!(self.teams.len(), "Disable team", "Disable {n} teams"),
            Action::Delete => tn!(self.teams.len(), "Delete team", "Delete {n} teams"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Bulk {
    pub job: Job,
    pub plan: Var<Option<Arc<Plan>>>,
    pub is_open: Var<bool>,
}

impl Bulk {
    pub(super) fn new(client: Client) -> Self {
        Self { job: Job::new(client), plan: Var::lasting(None), is_open: Var::lasting(false) }
    }

    /// Opens the dialog. While an earlier action is still running, it shows that one.
    pub fn propose(self, action: Action, teams: Vec<SharedRow>) {
        if !untrack(|| self.job.is_active()) {
            self.job.reset();
            self.plan.set(Some(Arc::new(Plan { action, teams })));
        }
        self.is_open.set(true);
    }

    /// Whether there is a run that the user may want to come back to.
    pub fn is_unfinished(self) -> bool {
        !self.job.tally().is_complete()
    }
}

impl Workspace {
    /// `typed` is the confirmation of a delete, or the reason for a change of status.
    pub fn confirm_bulk(&'static self, plan: Arc<Plan>, typed: &str) -> Result<(), String> {
        let why = match plan.action {
            Action::Delete if plan.is_confirmed_by(typed) => None,
            Action::Delete => return Err(t!("Type {text} to confirm", text = plan.confirmation())),
            Action::Enable | Action::Disable => self.justification(typed)?,
        };
        if untrack(|| self.bulk.job.tally()).total == 0 {
            self.bulk.job.start(plan.teams.len(), Arc::new(BulkTask { work: self, plan, why }));
        }
        Ok(())
    }
}

struct BulkTask {
    work: Work,
    plan: Arc<Plan>,
    why: Option<Justification>,
}

impl Task for BulkTask {
    fn run(self: Arc<Self>, client: Client, item: usize) -> Outcome {
        async move {
            let Some(team) = self.plan.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let status = match self.plan.action {
                Action::Enable => State::Active,
                Action::Disable => State::Disabled,
                Action::Delete => {
                    client.delete(team).await?;
                    self.work.note_deleted(&team.id);
                    return Ok(Step::Done(t!("Deleted").into()));
                }
            };
            let change = [Change { field: Field::Status, base: None, value: Value::Text(status.word().into()) }];
            let (Saved::Verified(read_back, _) | Saved::Conflicts(read_back, _)) =
                client.save(team, &change, self.why.as_ref()).await?;
            self.work.note_written(&read_back);
            Ok(match read_back.row.status == status {
                true => Step::Done(status.label().into()),
                false => Step::Failed(t!("The server accepted the call but did not change the status.").into()),
            })
        }
        .boxed_local()
    }

    fn rest(&self, tally: Tally) {
        let bulk = self.work.bulk;
        let is_complete = tally.done == tally.total;
        match self.plan.only_team() {
            Some(team) if is_complete => {
                bulk.is_open.set(false);
                let is_on_its_page = matches!(untrack(navigation::route), Route::Team(key, _) if team.answers_to(&key));
                if self.plan.action == Action::Delete && is_on_its_page && self.work.is_in_view() {
                    navigation::replace(&self.work.list_href());
                }
                let text = match self.plan.action {
                    Action::Enable => t!("Enabled “{name}”.", name = team.title()),
                    Action::Disable => t!("Disabled “{name}”.", name = team.title()),
                    Action::Delete => t!("Deleted “{name}”.", name = team.title()),
                };
                notices::success(text, None);
            }
            _ if bulk.is_open.get_untracked() && self.work.is_in_view() => {}
            _ => {
                let reason = bulk.job.progress.read_untracked().first_reason().to_owned();
                let text = format!("{}: {}. {reason}", self.plan.title(), tally.summary());
                if is_complete { notices::success(text, None) } else { notices::problem(text, None) }
            }
        }
    }

    fn writes(&self) -> bool {
        true
    }
}
