//! What the bulk dialog is about, for one team or many.

use std::sync::Arc;

use leptos::prelude::*;

use super::{change_run::ChangeRun, job::Job};
use crate::{
    api::api_client::ApiClient,
    domain::{
        change::RequestedChange,
        list::SharedRow,
        progress::Step,
        team::{Field, State},
        token::Token,
    },
    text::{self, isolate},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BulkAction {
    Enable,
    Disable,
    Delete,
}

impl BulkAction {
    pub(crate) fn command(self, teams: usize) -> String {
        match self {
            Self::Enable => tn!(teams, "Enable team", "Enable {n} teams"),
            Self::Disable => tn!(teams, "Disable team", "Disable {n} teams"),
            Self::Delete => tn!(teams, "Delete team", "Delete {n} teams"),
        }
    }
}

/// What the dialog is about while it has no `Plan`, because the changes have yet to be typed or looked up.
#[derive(Clone)]
pub(crate) enum Subject {
    Edit(Vec<SharedRow>),
    /// An entry of the history, or `only` one team's part in it.
    Undo {
        entry: String,
        only: Option<SharedRow>,
    },
}

/// The teams are fixed when the dialog opens: whatever happens to the list, only those it names are touched.
#[derive(Debug, PartialEq, Eq)]
pub struct Plan {
    pub action: BulkAction,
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
            || (self.only_team().is_none() && typed.trim() == text::count(self.teams.len()))
    }

    pub(crate) fn heading(&self) -> String {
        match (self.action, self.only_team().map(|team| isolate(team.title()))) {
            (BulkAction::Enable, Some(name)) => t!("Enable “{name}”", name = name),
            (BulkAction::Disable, Some(name)) => t!("Disable “{name}”", name = name),
            (BulkAction::Delete, Some(name)) => t!("Delete “{name}”", name = name),
            (_, None) => self.command(),
        }
    }

    pub fn command(&self) -> String {
        self.action.command(self.teams.len())
    }

    fn requested(&self) -> Vec<RequestedChange> {
        let status = match self.action {
            BulkAction::Enable => State::Active,
            BulkAction::Disable => State::Disabled,
            BulkAction::Delete => return Vec::new(),
        };
        let request = |team: &SharedRow| RequestedChange {
            team: team.clone(),
            field: Field::Status,
            value: status.word().into(),
            expected: None,
        };
        self.teams.iter().map(request).collect()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Bulk {
    pub(crate) job: Job,
    pub(crate) plan: RwSignal<Option<Arc<Plan>>>,
    pub(crate) subject: RwSignal<Subject>,
    /// For all but a delete. It writes with `job`.
    pub(crate) changes: ChangeRun,
    pub(crate) is_open: RwSignal<bool>,
    /// Why a delete needs an admin token, or another one. Empty while it does not.
    pub(crate) refusal: RwSignal<&'static str>,
    /// For this run alone, and in memory alone.
    pub(super) admin_token: StoredValue<Option<Token>>,
}

impl Bulk {
    pub(super) fn new(client: ApiClient) -> Self {
        let job = Job::new(client);
        Self {
            job,
            subject: RwSignal::new(Subject::Edit(Vec::new())),
            changes: ChangeRun::new(client, job),
            plan: RwSignal::new(None),
            is_open: RwSignal::new(false),
            refusal: RwSignal::new(""),
            admin_token: StoredValue::new(None),
        }
    }

    /// Opens the dialog, and says whether it is free for something new. While an action is running, it shows that one.
    fn take_over(self) -> bool {
        self.is_open.set(true);
        let is_free = !untrack(|| self.job.is_active());
        if is_free {
            self.reset();
        }
        is_free
    }

    pub(crate) fn propose(self, action: BulkAction, teams: Vec<SharedRow>) {
        if self.take_over() {
            let plan = Plan { action, teams };
            self.changes.requested.set(plan.requested());
            self.plan.set(Some(Arc::new(plan)));
        }
    }

    pub(crate) fn open(self, subject: Subject) {
        if self.take_over() {
            self.plan.set(None);
            self.subject.set(subject);
        }
    }

    pub(crate) fn reset(self) {
        self.changes.reset();
        self.refusal.set("");
        self.admin_token.set_value(None);
    }

    /// Goes on with a refused delete under another token.
    pub(crate) fn delete_as_admin(self, pasted: &str) -> Result<(), String> {
        let token =
            Token::parse(pasted).ok_or(t!("Paste an access token. It has only plain letters, digits and signs."))?;
        self.admin_token.set_value(Some(token));
        self.refusal.set("");
        self.job.retry(|step| matches!(step, Step::Failed(_)));
        Ok(())
    }

    /// Whether there is a run that the user may want to come back to.
    pub(crate) fn is_unfinished(self) -> bool {
        !self.job.tally().is_complete()
    }
}
