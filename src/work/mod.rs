//! State and logic that outlive a page: what is loaded, what is typed, and what is under way. It has no markup.

pub mod bulk;
pub mod directory;
pub mod drafts;
pub mod editing;
pub mod import;
pub mod job;
pub mod notices;
pub mod overview;
pub mod people;
pub mod preferences;
pub mod remote;

use self::{bulk::Bulk, directory::Directory, drafts::Drafts, import::Importer, overview::Survey, people::PeopleBook};
use crate::{
    api::{body::Justification, client::Client},
    auth::Account,
    domain::{environment::Environment, id::Id, query::ListQuery, route::Route, team::Team},
    prelude::*,
};

/// All that belongs to one environment, until sign-out or a switch. Work that ends after that reports into the old
/// workspace, which no page shows, so nothing of one user or environment can appear under another.
pub struct Workspace {
    pub client: Client,
    pub account: Account,
    pub directory: Directory,
    pub people: PeopleBook,
    pub drafts: Drafts,
    pub bulk: Bulk,
    pub survey: Survey,
    pub importer: Importer,
    /// The team as the latest write read it back. An open page takes it over.
    pub last_written: Var<Option<Team>>,
    /// Where the list was left, for the way back and for limiting the overview.
    pub list_query: Var<ListQuery>,
    is_open: Var<bool>,
}

/// Workspaces are leaked so that closures can copy them freely. Closing one empties it; the shell is under 1 kB.
pub type Work = &'static Workspace;

impl Workspace {
    pub fn open(environment: &'static Environment) -> Work {
        let client = Client::new(environment);
        Box::leak(Box::new(Self {
            client,
            account: Account::resume(client),
            directory: Directory::new(client),
            people: PeopleBook::new(client),
            drafts: Drafts::for_api(&environment.api_base),
            bulk: Bulk::new(client),
            survey: Survey::new(client),
            importer: Importer::new(client),
            last_written: Var::lasting(None),
            list_query: Var::lasting(ListQuery::default()),
            is_open: Var::lasting(true),
        }))
    }

    /// Stops all jobs and drops what was loaded. Writes under way finish and are reported.
    pub fn close(&self) {
        self.is_open.set(false);
        self.account.stop_renewing();
        self.bulk.job.stop();
        self.bulk.plan.set(None);
        self.survey.clear();
        self.importer.clear();
        self.directory.clear();
        self.people.clear();
        self.last_written.set(None);
    }

    pub fn environment(&self) -> &'static Environment {
        self.client.environment()
    }

    /// The list as the user left it.
    pub fn list_href(&self) -> String {
        self.list_query.read_untracked().to_params().after(&Route::Teams.href())
    }

    /// Whether its pages are what the user sees.
    fn is_in_view(&self) -> bool {
        self.is_open.get_untracked() && untrack(|| self.account.is_signed_in())
    }

    /// Whether a change of status goes through the administration call, which needs a reason and the user's id.
    pub fn asks_for_reason(&self) -> bool {
        self.directory.offers_all_teams() && self.people.me.read().is_some()
    }

    /// `Ok(None)` where no reason is asked for.
    fn justification(&self, reason: &str) -> Result<Option<Justification>, String> {
        match self.people.me.get_untracked().filter(|_| untrack(|| self.asks_for_reason())) {
            Some(_) if reason.trim().is_empty() => {
                Err(t!("Give a reason. The server records it with the change.").into())
            }
            me => Ok(me.map(|me| Justification { admin: me.id, reason: reason.trim().into() })),
        }
    }

    fn note_written(&self, team: &Team) {
        if self.is_open.get_untracked() {
            self.directory.update(&team.row);
            self.last_written.set(Some(team.clone()));
        }
    }

    fn note_created(&self, team: &Team) {
        if self.is_open.get_untracked() {
            self.directory.add(&team.row);
            self.last_written.set(Some(team.clone()));
        }
    }

    fn note_deleted(&self, id: &Id) {
        self.directory.remove(id);
        self.drafts.discard(id.as_str());
        self.last_written.set(None);
    }
}
