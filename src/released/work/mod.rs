//! Views of `state` with the first release's signal types.

mod jobs;
mod stores;

pub use self::{
    jobs::{bulk, import, job, overview},
    stores::{directory, drafts, notices, people, preferences, remote},
};

use std::{cell::RefCell, sync::Arc};

use leptos::prelude::{GetUntracked, Owner};

use leptos::prelude::{Effect, Get, RwSignal, Set};

use crate::{
    auth::Account,
    domain::{
        list::TeamQuery,
        team::{Team, TeamRow},
    },
    released::queries::ListQuery,
    released::{api::client::Client, environment::Environment},
    released::{signal::Var, signal::lasting_owner},
    state,
};

pub mod editing {
    pub use crate::writing::form_create::CreateMode as Consent;
}

pub struct Workspace {
    pub client: Client,
    pub account: Account,
    pub directory: directory::Directory,
    pub people: people::PeopleBook,
    pub drafts: drafts::Drafts,
    pub bulk: bulk::Bulk,
    pub survey: overview::Survey,
    pub importer: import::Importer,
    pub last_written: Var<Option<Team>>,
    pub list_query: Var<ListQuery>,
    inner: state::workspace::Workspace,
    _held: Option<Owner>,
}

pub type Work = &'static Workspace;

thread_local! {
    static LATEST: RefCell<Option<Work>> = const { RefCell::new(None) };
}

/// The list's query in the old shape. A change to either reaches the other.
fn mirrored(live: RwSignal<TeamQuery>) -> RwSignal<ListQuery> {
    let old = RwSignal::new(ListQuery::of(live.get_untracked()));
    Effect::watch(move || live.get(), move |query, _, _| old.set(ListQuery::of(query.clone())), false);
    let take_over = move |query: &ListQuery, _: Option<&ListQuery>, _: Option<()>| {
        if *query != ListQuery::of(live.get_untracked()) {
            live.set(query.live());
        }
    };
    Effect::watch(move || old.get(), take_over, false);
    old
}

/// The team as a write has last read it.
fn last_written(client: crate::api::api_client::ApiClient) -> RwSignal<Option<Team>> {
    let team = client.lifetime.own(|| RwSignal::new(None));
    client.listen(move |news| {
        if news.asked_by == crate::api::team_news::AskedBy::Write {
            team.set(news.fresh.map(|fresh| fresh.team.clone()));
        }
    });
    team
}

impl Workspace {
    /// `Work` promises a reference for ever, so a workspace that a program has asked for is never freed.
    pub(super) fn lasting(inner: state::workspace::Workspace) -> Work {
        let known = LATEST.take().filter(|latest| latest.inner.list.query.0 == inner.list.query.0);
        let work = known.unwrap_or_else(|| {
            Box::leak(Box::new(Self {
                client: Client { inner: inner.client },
                account: inner.account,
                directory: directory::Directory::of(inner.directory),
                people: people::PeopleBook::of(inner.people),
                drafts: drafts::Drafts { inner: inner.drafts() },
                bulk: bulk::Bulk::of(inner.client, inner.bulk_dialog),
                survey: overview::Survey::of(inner.client, inner.overview()),
                importer: import::Importer::of(inner.client, inner.importer()),
                last_written: Var(last_written(inner.client)),
                list_query: Var(inner.client.lifetime.own(|| mirrored(inner.list.query.0))),
                inner,
                _held: inner.client.lifetime.hold(),
            }))
        });
        LATEST.set(Some(work));
        work
    }

    pub fn open(environment: &'static Environment) -> Work {
        Self::lasting(state::workspace::Workspace::open(environment.live(), &lasting_owner()))
    }

    pub fn close(&self) {
        self.inner.close();
    }

    pub fn environment(&self) -> &'static Environment {
        Environment::of(self.inner.environment())
    }

    pub fn list_href(&self) -> String {
        self.inner.list.href()
    }

    pub fn asks_for_reason(&self) -> bool {
        self.inner.writer().asks_for_reason()
    }

    pub fn save(&'static self, team: TeamRow) {
        let draft = leptos::prelude::untrack(|| self.drafts.editor(team.id.as_str()).draft());
        match crate::domain::validate::changes(&draft) {
            Ok(changes) => self.inner.form().save_changes(team, changes, Vec::new()),
            Err(errors) => self.inner.form().save_changes(team, Vec::new(), errors),
        }
    }

    pub fn create(&'static self, consent: editing::Consent) {
        self.inner.form().create(consent);
    }

    pub fn confirm_bulk(&'static self, plan: Arc<bulk::Plan>, typed: &str) -> Result<(), String> {
        let bulk = self.inner.bulk();
        let proposed = self.inner.bulk_dialog.request.get_untracked().filter(|request| **request == plan.live());
        bulk.prepare(&proposed.unwrap_or_else(|| Arc::new(plan.live())));
        // This has always gone by the list alone.
        bulk.stop_reading();
        let state::changes::bulk::BulkRun::Changes(run) = bulk.run.get_untracked() else { return bulk.confirm(typed) };
        // What is typed for a change is its reason, which is now its note.
        run.note.typed.set(typed.into());
        run.note.error.set(String::new());
        bulk.confirm(typed)?;
        let error = run.note.error.get_untracked();
        if error.is_empty() { Ok(()) } else { Err(error) }
    }

    pub fn preview_import(&'static self, source: String, bytes: &[u8]) -> Result<(), String> {
        self.inner.importer().clear();
        let file = crate::released::spreadsheet::import::read(bytes, self.inner.environment().storage_unit)?;
        let run = state::import::create_run::CreateRun::new(self.inner.writer(), source, file, Default::default());
        self.inner.importer().replace_run(state::import::importer::ImportRun::Create(run.into()));
        Ok(())
    }

    pub fn run_import(&'static self) {
        self.inner.importer().confirm();
    }
}
