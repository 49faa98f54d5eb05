//! What the list shows, which is derived from the URL.

use std::ops::Range;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use crate::{
    api::api_client::ApiClient,
    browser::{
        clock,
        location::{self, use_params},
    },
    domain::{
        limits::TYPING_REST_MS,
        list::{Column, Found, People, Scope, Sort, TeamQuery},
        team::Id,
    },
    pages::common::selection::Selection,
    state::{
        preferences::Preferences,
        teams::{directory::Directory, listing::Listing, people::PeopleBook, search},
        workspace::{Workspace, use_workspace},
    },
};

#[derive(Clone, Copy)]
pub(super) struct ListModel {
    pub(super) directory: Directory,
    pub(super) query: Memo<TeamQuery>,
    pub(super) scope: Memo<Scope>,
    /// The order that the rows are in.
    pub(super) order: Memo<Sort>,
    pub(super) found: Memo<Found>,
    pub(super) selection: Selection,
    pub(super) in_view: RwSignal<Range<usize>>,
}

impl ListModel {
    pub(super) fn new() -> Self {
        let Workspace { client, directory, people, list: memory, .. } = use_workspace();
        let params = use_params();
        let query = Memo::new(move |_| TeamQuery::from_params(&params.read()));
        let scope = Memo::new(move |_| query.read().scope);
        // A long list keeps its last order until the new one is worked out.
        let order = Memo::new(move |last: Option<&Sort>| {
            let index = directory.listing(scope.get()).index.read();
            [query.get().sort]
                .into_iter()
                .chain(last.cloned())
                .find(|sort| index.is_quick(sort.column()))
                .unwrap_or_default()
        });
        let found = Memo::new(move |_| {
            let (query, order) = (query.get(), order.get());
            let index = directory.listing(query.scope).index.read();
            if query.depends_on_people() {
                index.search(&query.filter, &order, &people.known.read())
            } else {
                index.search(&query.filter, &order, &People::new())
            }
        });
        let selection = Selection::new(Signal::derive(move || found.read().rows.clone()));
        let list = Self { directory, query, scope, order, found, selection, in_view: RwSignal::new(0..0) };
        directory.freshen(scope.get());
        Effect::watch(move || scope.get(), move |scope, _, _| directory.freshen(*scope), false);
        Effect::new(move || {
            memory.note_choices(&query.read());
            memory.query.set(query.get());
        });
        Effect::new(move || list.sort_if_slow(people));
        Effect::new(move || list.prepare_when_typing_rests(client, people));
        list
    }

    pub(super) fn listing(self) -> Listing {
        self.directory.listing(self.scope.get())
    }

    pub(super) fn change_query(self, edit: impl FnOnce(&mut TeamQuery)) {
        let mut query = self.query.get_untracked();
        edit(&mut query);
        location::replace_params(&query.to_params());
    }

    fn sort_if_slow(self, people: PeopleBook) {
        let (listing, column) = (self.listing(), self.query.read().sort.column());
        let known = if column == Column::Owner { people.known.get() } else { People::new() };
        if let Some(sorting) = listing.index.read().order_to_prepare(column, &known) {
            spawn_local_scoped_with_cancellation(async move {
                listing.prepare(sorting, &known).await;
                listing.index.notify();
            });
        }
    }

    /// Uses a quiet moment to build the search texts and to find the names of owners.
    fn prepare_when_typing_rests(self, client: ApiClient, people: PeopleBook) {
        self.in_view.track();
        self.query.track();
        self.listing().load.track();
        people.me.track();
        let shows_owners = Preferences::current().columns.contains(&Column::Owner) || self.query.read().shows_owners;
        spawn_local_scoped_with_cancellation(async move {
            clock::sleep(TYPING_REST_MS).await;
            let listing = untrack(|| self.listing());
            let texts = listing.index.read_untracked().search_to_prepare();
            if let Some(texts) = texts {
                listing.prepare(texts, &People::new()).await;
            }
            people.want(untrack(|| self.owners_of_interest(shows_owners)));
            search::learn_address(client, people, &self.query.get_untracked().filter.search).await;
        });
    }

    fn owners_of_interest(self, shows_owners: bool) -> Vec<Id> {
        let mut owners: Vec<Id> = Vec::new();
        if self.query.read().depends_on_people() {
            owners = search::few_owners(self.listing().index.read().rows());
        }
        let found = self.found.read();
        if shows_owners && let Some(in_view) = found.rows.get(self.in_view.get()) {
            // The last are asked for first.
            owners.extend(in_view.iter().rev().filter_map(|row| row.owner.clone()));
        }
        owners
    }
}
