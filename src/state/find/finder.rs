//! Fills the directory's list of found teams, keeps it across a reload, and looks it up again.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::{
    look_up::LookUp,
    stored::{StoredFind, StoredTeam},
};
use crate::{
    api::{api_client::ApiClient, jobs::phase::Phase},
    browser::{
        clock,
        lasting_signal::LastingSignal,
        slots::{Kind, Slot},
    },
    domain::{
        find::{
            answers::{FindNotes, FoundTeams},
            entries,
        },
        list::{SharedRow, TeamIndex},
        store::{ListKind, Moment},
    },
    state::teams::{directory::Directory, people::PeopleBook},
};

/// A job changes the found teams many times a second, and storing them takes a few milliseconds.
const STORE_AFTER_MS: u64 = 50;
/// With more, only the text is stored, and is looked up again after a reload.
const MOST_STORED_TEAMS: usize = 5_000;

/// What the list of found teams came from.
#[derive(Clone, Default)]
pub(crate) struct Search {
    /// As it was pasted. Empty while nothing has been searched for.
    pub(crate) text: String,
    pub(crate) found_at: u64,
    pub(crate) notes: FindNotes,
    user: Option<String>,
}

#[derive(Clone, Copy)]
pub(crate) struct Finder {
    client: ApiClient,
    directory: Directory,
    people: PeopleBook,
    pub(crate) search: LastingSignal<Search>,
    /// For the text in the dialog.
    pub(crate) typed: LookUp,
    /// For looking the shown teams up again.
    pub(crate) again: LookUp,
}

impl Finder {
    pub(crate) fn new(client: ApiClient, directory: Directory, people: PeopleBook) -> Self {
        let [typed, again] = [(); 2].map(|()| LookUp::new(client, directory, people));
        let finder = Self { client, directory, people, search: LastingSignal::default(), typed, again };
        finder.restore();
        Effect::new(move || {
            directory.found.index.track();
            spawn_local_scoped_with_cancellation(async move {
                clock::sleep(STORE_AFTER_MS).await;
                finder.store();
            });
        });
        Effect::new(move || {
            if again.job.phase.get() == Phase::Finished {
                untrack(|| finder.take(finder.search.get().text, again));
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
        let (text, found_at, user) = (stored.text.clone(), stored.found_at, stored.user.clone());
        self.directory.is_found_due.set(!text.is_empty());
        self.show(Search { text, found_at, user, notes: FindNotes::default() }, stored.into_found(), found_at);
    }

    fn store(self) {
        let Search { text, found_at, notes, user } = self.search.get_untracked();
        if text.is_empty() {
            return;
        }
        let (index, relations) =
            (self.directory.found.index.read_untracked(), self.directory.found_by.read_untracked());
        let rows: &[SharedRow] = if index.rows().len() <= MOST_STORED_TEAMS { index.rows() } else { &[] };
        let teams = rows.iter().map(|team| StoredTeam::of(team, relations.get(&team.id).cloned().unwrap_or_default()));
        self.slot().save(&StoredFind { text, user, found_at, notes, teams: teams.collect() });
    }

    fn show(self, search: Search, found: FoundTeams, at: Moment) {
        self.search.set(Search { notes: found.notes, ..search });
        self.directory.found_by.set(found.relations);
        self.directory.found.show(TeamIndex::new(found.teams), 0);
        self.directory.take_list(ListKind::Found, at);
    }

    /// Makes what `look_up` has found for `text` the list of found teams.
    pub(crate) fn take(self, text: String, look_up: LookUp) {
        let found = FoundTeams::of(&entries::read(&text).unwrap_or_default(), &look_up.answers.read_untracked());
        let user = self.people.me.get_untracked().map(|me| me.id.as_str().to_owned());
        self.show(
            Search { text, found_at: clock::now_ms(), user, notes: FindNotes::default() },
            found,
            look_up.began_at.get_value(),
        );
        self.again.reset();
        self.directory.is_found_due.set(false);
        self.store();
    }

    /// Looks the shown teams up again, or for many asks first.
    pub(crate) async fn renew(self) {
        let text = self.search.get_untracked().text;
        if !text.is_empty() && !untrack(|| self.again.job.is_active()) {
            self.again.reset();
            self.again.begin(&entries::read(&text).unwrap_or_default()).await;
        }
    }

    pub(crate) fn forget(self) {
        self.close();
        self.slot().remove();
    }

    pub(crate) fn close(self) {
        self.typed.reset();
        self.again.reset();
        self.show(Search::default(), FoundTeams::default(), 0);
    }
}
