//! Enabling, disabling and deleting, for one team or many.

use std::sync::Arc;

use leptos::prelude::*;

use super::job::Job;
use crate::{
    api::client::Client,
    domain::{list::SharedRow, progress::Step, token::Token},
    text::{self, isolate},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BulkAction {
    Enable,
    Disable,
    Delete,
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
        match self.action {
            BulkAction::Enable => tn!(self.teams.len(), "Enable team", "Enable {n} teams"),
            BulkAction::Disable => tn!(self.teams.len(), "Disable team", "Disable {n} teams"),
            BulkAction::Delete => tn!(self.teams.len(), "Delete team", "Delete {n} teams"),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Bulk {
    pub(crate) job: Job,
    pub(crate) plan: RwSignal<Option<Arc<Plan>>>,
    pub(crate) is_open: RwSignal<bool>,
    /// Why a delete needs an admin token, or another one. Empty while it does not.
    pub(crate) refusal: RwSignal<&'static str>,
    /// For this run alone, and in memory alone.
    pub(super) admin_token: StoredValue<Option<Token>>,
}

impl Bulk {
    pub(super) fn new(client: Client) -> Self {
        Self {
            job: Job::new(client),
            plan: RwSignal::new(None),
            is_open: RwSignal::new(false),
            refusal: RwSignal::new(""),
            admin_token: StoredValue::new(None),
        }
    }

    /// Opens the dialog. While an earlier action is still running, it shows that one.
    pub(crate) fn propose(self, action: BulkAction, teams: Vec<SharedRow>) {
        if !untrack(|| self.job.is_active()) {
            self.reset();
            self.plan.set(Some(Arc::new(Plan { action, teams })));
        }
        self.is_open.set(true);
    }

    pub(crate) fn reset(self) {
        self.job.reset();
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
