//! The state of one environment, and how pages reach it.

use leptos::prelude::*;

use super::{
    bulk::Bulk,
    drafts::Drafts,
    exporter::Exporter,
    history::store::HistoryStore,
    importer::Importer,
    notices::{self, Undoable},
    survey::OverviewLoader,
    teams::{directory::Directory, fresh_teams::FreshTeams, list_memory::ListMemory, people::PeopleBook},
};
use crate::{
    api::{api_client::ApiClient, request_body::Justification},
    auth::account::Account,
    browser::location,
    domain::{
        config::Environment,
        spreadsheet::write::baseline_sheet::Origin,
        team::{Id, Team},
    },
};

/// All that belongs to one environment, until sign-out or a switch. Work that ends after that reports into the old
/// workspace, which no page shows, so nothing of one user or environment can appear under another.
#[derive(Clone, Copy)]
pub(crate) struct Workspace {
    pub(crate) client: ApiClient,
    pub(crate) account: Account,
    pub(crate) directory: Directory,
    pub(crate) people: PeopleBook,

    pub(crate) bulk: Bulk,
    pub(crate) exporter: Exporter,
    pub(crate) list: ListMemory,
    pub(super) is_open: RwSignal<bool>,
    closers: StoredValue<Vec<Box<dyn Fn() + Send + Sync>>>,
}

/// The workspace that the page belongs to.
pub(crate) fn use_workspace() -> Workspace {
    expect_context()
}

impl Workspace {
    /// It lasts while `owner` is held, and until its last write has ended.
    pub(crate) fn open(environment: &'static Environment, owner: &Owner) -> Self {
        let client = ApiClient::open(environment, owner);
        let people = owner.with(|| PeopleBook::new(client));
        owner.with(|| Self {
            client,
            account: Account::new(client),
            directory: Directory::new(client),
            people,

            bulk: Bulk::new(client),
            closers: StoredValue::default(),
            exporter: Exporter::new(),
            list: ListMemory::default(),
            is_open: RwSignal::new(true),
        })
    }

    /// Stops all jobs and drops what was loaded. Writes under way finish and are reported.
    pub(crate) fn close(&self) {
        self.is_open.set(false);
        self.bulk.job.stop();
        self.bulk.changes.fresh.job.reset();
        self.bulk.plan.set(None);
        self.closers.read_value().iter().for_each(|close| close());
        self.exporter.end();
        self.directory.clear();
        self.people.clear();
    }

    /// State that is made when it is first needed, which keeps its code out of the first view.
    fn on_demand<T: Copy + Send + Sync + 'static>(&self, make: impl FnOnce() -> T, close: fn(T)) -> T {
        self.client.lifetime.state(|| {
            let made = make();
            self.closers.write_value().push(Box::new(move || close(made)));
            made
        })
    }

    pub(crate) fn history(&self) -> HistoryStore {
        self.on_demand(|| HistoryStore::new(self.client, self.people), |_| ())
    }

    pub(crate) fn drafts(&self) -> Drafts {
        Drafts::for_api(&self.environment().api_base)
    }

    pub(crate) fn survey(&self) -> OverviewLoader {
        self.on_demand(|| OverviewLoader::new(self.client, self.directory, self.history()), OverviewLoader::clear)
    }

    /// The teams that are read for an export of all fields.
    pub(crate) fn export_reads(&self) -> FreshTeams {
        self.on_demand(|| FreshTeams::new(self.client), FreshTeams::reset)
    }

    pub(crate) fn importer(&self) -> Importer {
        self.on_demand(|| Importer::new(self.client), Importer::clear)
    }

    pub(crate) fn environment(&self) -> &'static Environment {
        self.client.environment()
    }

    /// What ties an exported workbook to this environment.
    pub(crate) fn origin(&self) -> Origin {
        Origin { api: location::absolute(&self.environment().api_base), name: self.environment().name.clone() }
    }

    /// Whether its pages are what the user sees.
    pub(super) fn is_in_view(&self) -> bool {
        self.is_open.get_untracked() && untrack(|| self.account.is_signed_in())
    }

    /// Whether a change of status goes through the administration call, which needs a reason and the user's id.
    pub(crate) fn asks_for_reason(&self) -> bool {
        self.directory.offers_all_teams() && self.people.me.read().is_some()
    }

    /// `Ok(None)` where no reason is asked for.
    pub(super) fn justification(&self, reason: &str) -> Result<Option<Justification>, String> {
        match self.people.me.get_untracked().filter(|_| untrack(|| self.asks_for_reason())) {
            Some(_) if reason.trim().is_empty() => {
                Err(t!("Give a reason. The server records it with the change.").into())
            }
            me => Ok(me.map(|me| Justification { admin: me.id, reason: reason.trim().into() })),
        }
    }

    /// Reports a success, with a button that undoes the history's `entry`.
    pub(super) fn report_undoable(&self, text: String, href: Option<String>, entry: &str) {
        notices::success_to_undo(
            text,
            href,
            Some(Undoable { api_base: &self.environment().api_base, entry: entry.into() })
                .filter(|_| self.is_in_view()),
        );
    }

    pub(super) fn note_written(&self, team: &Team) {
        if self.is_open.get_untracked() {
            self.directory.update(&team.row);
            self.directory.last_written.set(Some(team.clone()));
            let (readings, team) = (self.survey().readings, team.clone());
            self.client.lifetime.spawn(async move { _ = readings.note_written(&team).await });
        }
    }

    pub(super) fn note_created(&self, team: &Team) {
        if self.is_open.get_untracked() {
            self.directory.add(&team.row);
            self.directory.last_written.set(Some(team.clone()));
        }
    }

    pub(super) fn note_deleted(&self, id: &Id) {
        self.directory.remove(id);
        let (readings, team) = (self.survey().readings, id.clone());
        self.client.lifetime.spawn(async move { _ = readings.note_deleted(&team).await });
        self.drafts().discard(id.as_str());
        self.list.last_rows.write_value().retain(|team| team.id != *id);
        self.directory.last_written.set(None);
    }
}
