//! What the list shows, which is derived from the URL.

use std::ops::Range;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use crate::{
    api::client::Client,
    browser::{
        clock,
        location::{self, use_params},
    },
    domain::{
        list::{Column, Found, ListQuery, People},
        team::{Id, Owner},
    },
    pages::common::selection::Selection,
    state::{
        directory::{Directory, Listing},
        people::PeopleBook,
        preferences::Preferences,
        workspace::{Workspace, use_workspace},
    },
};

/// How long scrolling or typing has to rest before owners are looked up.
const SETTLE_MS: u64 = 250;
/// With no more owners than this, all are looked up when a search or an order depends on their names.
const FEW_OWNERS: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct ListModel {
    pub(super) directory: Directory,
    pub(super) query: Memo<ListQuery>,
    pub(super) all_teams: Memo<bool>,
    pub(super) found: Memo<Found>,
    pub(super) selection: Selection,
    pub(super) in_view: RwSignal<Range<usize>>,
}

impl ListModel {
    pub(super) fn new() -> Self {
        let Workspace { client, directory, people, list_query, .. } = use_workspace();
        let params = use_params();
        let query = Memo::new(move |_| ListQuery::from_params(&params.read()));
        let all_teams = Memo::new(move |_| query.read().all_teams);
        let found = Memo::new(move |_| {
            let query = query.get();
            let index = directory.listing(query.all_teams).index.read();
            match query.depends_on_people() {
                true => index.search(&query.filter, &query.sort, &people.known.read()),
                false => index.search(&query.filter, &query.sort, &People::new()),
            }
        });
        let selection = Selection::new(Signal::derive(move || found.read().rows.clone()));
        let list = Self { directory, query, all_teams, found, selection, in_view: RwSignal::new(0..0) };
        directory.freshen(all_teams.get());
        Effect::watch(move || all_teams.get(), move |all, _, _| directory.freshen(*all), false);
        Effect::new(move || list_query.set(query.get()));
        Effect::new(move || list.prepare_when_settled(client, people));
        list
    }

    pub(super) fn listing(self) -> Listing {
        self.directory.listing(self.all_teams.get())
    }

    pub(super) fn change_query(self, edit: impl FnOnce(&mut ListQuery)) {
        let mut query = self.query.get_untracked();
        edit(&mut query);
        location::replace_params(&query.to_params());
    }

    /// Uses a quiet moment to build the search texts and to find the names of owners.
    fn prepare_when_settled(self, client: Client, people: PeopleBook) {
        self.in_view.track();
        self.query.track();
        self.listing().load.track();
        people.me.track();
        let shows_owners = Preferences::current().columns.contains(&Column::Owner);
        spawn_local_scoped_with_cancellation(async move {
            clock::sleep(SETTLE_MS).await;
            untrack(|| self.listing().index.read().prepare_search());
            people.want(untrack(|| self.owners_of_interest(shows_owners)));
            if let Ok(address @ Owner::Email(_)) = Owner::parse(&self.query.get_untracked().filter.search)
                && let Ok(Ok(id)) = people.resolve(client, &address).await
            {
                _ = people.person(&id).await;
            }
        });
    }

    fn owners_of_interest(self, shows_owners: bool) -> Vec<Id> {
        let mut owners: Vec<Id> = Vec::new();
        if self.query.read().depends_on_people() {
            for owner in self.listing().index.read().rows().iter().filter_map(|row| row.owner.as_ref()) {
                if owners.len() > FEW_OWNERS {
                    owners.clear();
                    break;
                } else if !owners.contains(owner) {
                    owners.push(owner.clone());
                }
            }
        }
        let found = self.found.read();
        let in_view = found.rows.get(self.in_view.get()).filter(|_| shows_owners).unwrap_or_default();
        // The last are asked for first.
        owners.extend(in_view.iter().rev().filter_map(|row| row.owner.clone()));
        owners
    }
}
