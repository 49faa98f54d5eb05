//! The list of teams. What it shows is derived from the URL.

mod rows;
mod toolbar;
mod views;

use std::{collections::HashSet, ops::Range};

pub use self::toolbar::scope;
use super::shell::{Overlay, Shell};
use crate::{
    browser::{
        clock, navigation,
        task::{spawn_scoped, watch},
    },
    domain::{
        id::Id,
        index::{Found, People, SharedRow},
        person::Owner,
        query::{Column, ListQuery},
        route::Route,
    },
    prelude::*,
    ui::{
        button::{Button, link},
        icon::Icon,
        layout::{block, muted, page_header},
        live, notice,
    },
    work::{Work, directory::Listing, preferences::Preferences},
};

/// How long scrolling or typing has to rest before owners are looked up.
const SETTLE_MS: u64 = 250;
/// With no more owners than this, all are looked up when a search or an order depends on their names.
const FEW_OWNERS: usize = 100;
const MOST_REACHED_SHOWN: usize = 5;

#[derive(Clone, Copy)]
struct List {
    work: Work,
    query: Derived<ListQuery>,
    found: Derived<Found>,
    ticked: Var<HashSet<Id>>,
    /// Ticked teams that the filter hides are not selected, so no action can reach a team that is out of sight.
    selected: Derived<Vec<SharedRow>>,
    in_view: Var<Range<usize>>,
}

impl List {
    fn new(work: Work) -> Self {
        let params = navigation::page_params();
        let query = Derived::new(move || ListQuery::from_params(&params.read()));
        let found = Derived::new(move || {
            let query = query.get();
            let index = work.directory.listing(query.all_teams).index.read();
            match query.depends_on_people() {
                true => index.search(&query.filter, &query.sort, &work.people.known.read()),
                false => index.search(&query.filter, &query.sort, &People::new()),
            }
        });
        let ticked = Var::new(HashSet::new());
        let selected = Derived::new(move || match &*ticked.read() {
            ticked if ticked.is_empty() => Vec::new(),
            ticked => found.read().rows.iter().filter(|row| ticked.contains(&row.id)).cloned().collect(),
        });
        let list = Self { work, query, found, ticked, selected, in_view: Var::new(0..0) };
        work.directory.freshen(query.get().all_teams);
        watch(move || {
            let query = query.get();
            if query.all_teams != std::mem::replace(&mut *work.list_query.write(), query.clone()).all_teams {
                work.directory.freshen(query.all_teams);
            }
        });
        watch(move || list.prepare_when_settled());
        list
    }

    fn listing(self) -> Listing {
        self.work.directory.listing(self.query.read().all_teams)
    }

    fn change_query(self, edit: &dyn Fn(&mut ListQuery)) {
        let mut query = self.query.get_untracked();
        edit(&mut query);
        navigation::replace_params(&query.to_params());
    }

    /// Uses a quiet moment to build the search texts and to find the names of owners.
    fn prepare_when_settled(self) {
        self.in_view.track();
        self.query.track();
        self.listing().load.track();
        self.work.people.me.track();
        let shows_owners = Preferences::current().columns.contains(&Column::Owner);
        spawn_scoped(async move {
            clock::sleep(SETTLE_MS).await;
            let people = self.work.people;
            untrack(|| self.listing().index.read().prepare_search());
            people.want(untrack(|| self.owners_of_interest(shows_owners)));
            if let Ok(address @ Owner::Email(_)) = Owner::parse(&self.query.get_untracked().filter.search)
                && let Ok(Ok(id)) = people.resolve(self.work.client, &address).await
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

pub fn page(shell: Shell) -> AnyView {
    let work = shell.work();
    let list = List::new(work);
    let actions = vec![
        Button::new(t!("Open by slug or id")).on_click(move || shell.overlay.set(Overlay::Palette)),
        Button::new(t!("New team")).icon(Icon::Plus).primary().link(Route::New.href()),
    ];
    let content = vec![
        page_header(t!("Teams"), actions),
        toolbar::filters(list),
        problems(work, Derived::new(move || list.query.read().all_teams)),
        block("sheet", vec![toolbar::actions(list), rows::table(list)]),
        reached(list),
    ];
    block("page fill", content)
}

/// What went wrong with reading the list. The overview shows the same.
pub fn problems(work: Work, all_teams: Derived<bool>) -> AnyView {
    let directory = work.directory;
    let listing = move || directory.listing(all_teams.get());
    let fallback = move || {
        let refusal = directory.refusal_of_all().filter(|_| all_teams.get());
        refusal
            .map(|error| {
                format!(
                    "{} {}",
                    t!("Showing your own teams, because the list of all teams was refused."),
                    error.message()
                )
            })
            .unwrap_or_default()
    };
    vec![
        live::with_text(fallback, |text| notice::warning(&text, Vec::new())),
        notice::load_problem(
            Derived::new(move || listing().load.get()),
            Handler::new(move |()| directory.refresh(all_teams.get())),
        ),
        live::keyed(move || listing().unreadable.get(), notice::unreadable_rows),
    ]
    .into_any()
}

/// Teams that were created or opened here and that the list does not hold.
fn reached(list: List) -> AnyView {
    let outside = move || {
        let listing = list.listing();
        let mut teams = if listing.load.read().has_data() { list.work.directory.reached.get() } else { Vec::new() };
        teams.truncate(MOST_REACHED_SHOWN * 4);
        teams.into_iter().filter(|team| listing.find(&team.slug).is_none()).take(MOST_REACHED_SHOWN).collect::<Vec<_>>()
    };
    live::keyed(outside, |teams| {
        if teams.is_empty() {
            return live::nothing();
        }
        let links = teams.iter().map(|team| link(Route::team(&team.slug).href(), team.title()));
        block(
            "reached",
            [muted(t!("Recently created or opened, and not in this list:"))].into_iter().chain(links).collect(),
        )
    })
}
