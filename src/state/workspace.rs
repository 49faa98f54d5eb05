//! The state of one environment, and how pages reach it.

use std::collections::HashSet;

use leptos::prelude::*;

use super::{
    bulk::Bulk,
    directory::Directory,
    drafts::Drafts,
    exporter::Exporter,
    fresh_teams::FreshTeams,
    history_store::HistoryStore,
    importer::Importer,
    notices::{self, Undoable},
    people::PeopleBook,
    survey::OverviewLoader,
};
use crate::{
    api::{api_client::ApiClient, request_body::Justification},
    auth::account::Account,
    browser::location,
    domain::{
        config::Environment,
        list::{ListQuery, SharedRow},
        routes::Route,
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
    pub(crate) history_store: HistoryStore,
    pub(crate) bulk: Bulk,
    pub(crate) exporter: Exporter,
    /// The team as the latest write read it back. An open page takes it over.
    pub(crate) last_written: RwSignal<Option<Team>>,
    /// Where the list was left, for the way back and for limiting the overview.
    pub(crate) list_query: RwSignal<ListQuery>,
    /// The teams that were ticked when a table was left, and on which page.
    pub(crate) ticks: StoredValue<Option<(Route, HashSet<Id>)>>,
    /// The teams of the table that was left last, in its order.
    pub(crate) trail: StoredValue<Vec<SharedRow>>,
    /// The team whose page was open last. The history keeps its fields if it is deleted.
    pub(crate) last_seen: StoredValue<Option<Team>>,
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
            history_store: HistoryStore::new(client, people),
            trail: StoredValue::default(),
            last_seen: StoredValue::new(None),
            bulk: Bulk::new(client),
            closers: StoredValue::default(),
            exporter: Exporter::new(),
            last_written: RwSignal::new(None),
            list_query: RwSignal::new(ListQuery::default()),
            ticks: StoredValue::new(None),
            is_open: RwSignal::new(true),
        })
    }

    /// Keeps what is loaded in step with who is signed in, for as long as the calling component lives.
    pub(crate) fn follow_sign_ins(self) {
        let Self { client, account, directory, people, list_query, .. } = self;
        Effect::new(move || _ = account.has_expired().then(|| account.discard_expired()));
        let sign_in = Memo::new(move |_| account.is_signed_in().then(|| account.taken_over.get()));
        Effect::new(move |taken_over_before: Option<usize>| {
            let Some(taken_over) = sign_in.get() else { return account.taken_over.get_untracked() };
            if taken_over_before.is_some_and(|before| before != taken_over) {
                directory.forget_lists();
                directory.freshen(list_query.read_untracked().all_teams);
            }
            if taken_over_before.is_some() {
                people.forget_user();
                self.history_store.forget_owner();
            }
            client.lifetime.spawn(people.identify());
            taken_over
        });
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
        self.last_written.set(None);
    }

    /// State that is made when it is first needed, which keeps its code out of the first view.
    fn on_demand<T: Copy + Send + Sync + 'static>(&self, make: impl FnOnce() -> T, close: fn(T)) -> T {
        self.client.lifetime.state(|| {
            let made = make();
            self.closers.write_value().push(Box::new(move || close(made)));
            made
        })
    }

    pub(crate) fn drafts(&self) -> Drafts {
        Drafts::for_api(&self.environment().api_base)
    }

    pub(crate) fn survey(&self) -> OverviewLoader {
        self.on_demand(|| OverviewLoader::new(self.client, self.directory, self.history_store), OverviewLoader::clear)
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

    /// The list as the user left it.
    pub(crate) fn list_href(&self) -> String {
        self.list_query.read_untracked().to_params().after(&Route::Teams.href())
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
            self.last_written.set(Some(team.clone()));
            let (readings, team) = (self.survey().readings, team.clone());
            self.client.lifetime.spawn(async move { _ = readings.note_written(&team).await });
        }
    }

    pub(super) fn note_created(&self, team: &Team) {
        if self.is_open.get_untracked() {
            self.directory.add(&team.row);
            self.last_written.set(Some(team.clone()));
        }
    }

    pub(super) fn note_deleted(&self, id: &Id) {
        self.directory.remove(id);
        let (readings, team) = (self.survey().readings, id.clone());
        self.client.lifetime.spawn(async move { _ = readings.note_deleted(&team).await });
        self.drafts().discard(id.as_str());
        self.trail.write_value().retain(|team| team.id != *id);
        self.last_written.set(None);
    }
}
