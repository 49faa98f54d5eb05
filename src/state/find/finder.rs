//! Fills the directory's list of found teams, keeps it across a reload, and looks it up again.

use std::collections::HashSet;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::{
    look_up::LookUp,
    stored::{StoredFind, StoredTeam},
};
use crate::{
    api::api_client::ApiClient,
    browser::{
        clock,
        lasting_signal::LastingSignal,
        slots::{Kind, Slot},
    },
    domain::{
        find::{
            answers::{FindNotes, FoundTeams},
            entries::Entry,
            request::FindRequest,
        },
        list::{Scope, SharedRow, TeamIndex, TeamQuery},
        params::Params,
        store::{ListKind, Moment},
    },
    state::{
        notices,
        teams::{directory::Directory, people::PeopleBook},
    },
    writing::jobs::phase::Phase,
};

/// A job changes the found teams many times a second, and storing them takes a few milliseconds.
const STORE_AFTER_MS: u64 = 50;
/// With more, only the entries are stored, and are looked up again after a reload.
const MOST_STORED_TEAMS: usize = 5_000;

/// What the list of found teams came from.
#[derive(Clone, Default)]
pub(crate) struct Search {
    /// It has no entries while nothing has been searched for.
    request: FindRequest,
    pub(crate) found_at: u64,
    pub(crate) notes: FindNotes,
    user: Option<String>,
}

/// What the dialog holds, which outlasts closing it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pasted {
    pub(crate) text: LastingSignal<String>,
    pub(crate) unticked: LastingSignal<HashSet<Entry>>,
    pub(crate) with_joined: LastingSignal<bool>,
}

#[derive(Clone, Copy)]
pub(crate) struct Finder {
    client: ApiClient,
    directory: Directory,
    people: PeopleBook,
    pub(crate) search: LastingSignal<Search>,
    pub(crate) pasted: Pasted,
    /// For the text in the dialog.
    pub(crate) typed: LookUp,
    /// For looking the shown teams up again.
    pub(crate) again: LookUp,
}

impl Finder {
    pub(crate) fn new(client: ApiClient, directory: Directory, people: PeopleBook) -> Self {
        let [typed, again] = [(); 2].map(|()| LookUp::new(client, directory, people));
        let finder = Self {
            client,
            directory,
            people,
            search: LastingSignal::default(),
            pasted: Pasted::default(),
            typed,
            again,
        };
        finder.restore();
        Effect::new(move || {
            directory.found.index.track();
            spawn_local_scoped_with_cancellation(async move {
                clock::sleep(STORE_AFTER_MS).await;
                finder.store();
            });
        });
        Effect::new(move || {
            if again.job.read().phase() == Phase::Finished {
                untrack(|| finder.take(finder.search.get().request, again));
            }
        });
        Effect::new(move || {
            let (user, searcher) =
                (people.me.get().map(|me| me.id.as_str().to_owned()), finder.search.get_untracked().user);
            if user.is_some() && searcher.is_some() && user != searcher {
                finder.forget();
            }
        });
        finder
    }

    fn slot(self) -> Slot {
        Slot::for_api(Kind::FoundTeams, &self.client.environment().api_base)
    }

    fn restore(self) {
        let stored: StoredFind = self.slot().load();
        let (request, found_at, user) =
            (stored.request(&self.client.environment().name), stored.found_at, stored.user.clone());
        self.pasted.text.set(stored.text.clone());
        self.directory.is_found_due.set(!request.entries.is_empty());
        self.show(Search { request, found_at, user, notes: FindNotes::default() }, stored.into_found(), found_at);
    }

    fn store(self) {
        let Search { request, found_at, notes, user } = self.search.get_untracked();
        if request.entries.is_empty() {
            return;
        }
        let (text, request) = (self.pasted.text.get_untracked(), Some(request.added_to(Params::default()).to_query()));
        let (index, relations) =
            (self.directory.found.index.read_untracked(), self.directory.found_by.read_untracked());
        let rows: &[SharedRow] = if index.rows().len() <= MOST_STORED_TEAMS { index.rows() } else { &[] };
        let teams = rows.iter().map(|team| StoredTeam::of(team, relations.get(&team.id).cloned().unwrap_or_default()));
        self.slot().save(&StoredFind { text, request, user, found_at, notes, teams: teams.collect() });
    }

    fn show(self, search: Search, found: FoundTeams, at: Moment) {
        self.search.set(Search { notes: found.notes, ..search });
        self.directory.found_by.set(found.relations);
        self.directory.found.show(TeamIndex::new(found.teams), 0);
        self.directory.take_list(ListKind::Found, at);
    }

    /// Makes what `look_up` has found for `request` the list of found teams.
    pub(crate) fn take(self, request: FindRequest, look_up: LookUp) {
        let found = FoundTeams::of(&request, &look_up.answers.read_untracked());
        let user = self.people.me.get_untracked().map(|me| me.id.as_str().to_owned());
        self.show(
            Search { request, found_at: clock::now_ms(), user, notes: FindNotes::default() },
            found,
            look_up.began_at.get_value(),
        );
        self.again.reset();
        self.directory.is_found_due.set(false);
        self.store();
    }

    /// Looks the shown teams up again, or for many asks first.
    pub(crate) async fn renew(self) {
        let entries = self.search.get_untracked().request.entries;
        if !entries.is_empty() && !untrack(|| self.again.job.read().is_active()) {
            self.again.reset();
            self.again.begin(&entries).await;
        }
    }

    /// The query that a saved view keeps of a page. A view of found teams keeps what they were found by.
    pub(crate) fn query_to_save(self, page: Params) -> String {
        if TeamQuery::from_params(&page).scope == Scope::Found {
            self.search.read_untracked().request.added_to(page).to_query()
        } else {
            page.to_query()
        }
    }

    /// Finds a saved view's own teams again, if it has any, and gives the query of its page.
    pub(crate) fn open_saved(self, query: &str) -> Params {
        let (request, page) = FindRequest::split_from(Params::parse(query));
        if !request.entries.is_empty() {
            self.again.reset();
            self.take(request, self.again);
            self.directory.is_found_due.set(true);
        } else if TeamQuery::from_params(&page).scope == Scope::Found {
            notices::problem(
                t!("This view was saved without its teams, so it shows those that were found last.").into(),
                None,
            );
        }
        page
    }

    pub(crate) fn forget(self) {
        self.close();
        self.slot().remove();
    }

    pub(crate) fn close(self) {
        self.pasted.text.set(String::new());
        self.typed.reset();
        self.again.reset();
        self.show(Search::default(), FoundTeams::default(), 0);
    }
}
