//! How the user left the tables of teams, so that other pages can lead back there or go on from there.

use std::collections::HashSet;

use leptos::prelude::*;

use crate::{
    browser::{
        lasting_signal::LastingSignal,
        slots::{Kind, Slot},
    },
    domain::{
        list::{Scope, SharedRow, TeamQuery},
        params::Params,
        routes::Route,
        team::Id,
    },
    lenient,
};

#[derive(Clone, Copy)]
pub(crate) struct ListMemory {
    api_base: &'static str,
    /// The scope, and whether owners are shown. These go along from one table to the next.
    choices: LastingSignal<TeamQuery>,
    /// Where the list was left, for the way back and for limiting the overview.
    pub(crate) query: LastingSignal<TeamQuery>,
    /// Whether the dialog Find many is open.
    pub(crate) is_finding: LastingSignal<bool>,
    /// The teams that were ticked when a table was left, and on which page.
    pub(crate) ticks: StoredValue<Option<(Route, HashSet<Id>)>>,
    /// The teams of the table that was left last, in its order.
    pub(crate) last_rows: StoredValue<Vec<SharedRow>>,
}

impl ListMemory {
    pub(crate) fn restore(api_base: &'static str) -> Self {
        let stored = Slot::for_api(Kind::TableChoices, api_base).load_raw();
        let choices =
            stored.map(|query| TeamQuery::from_params(&Params::parse(&lenient::text_of(&query)))).unwrap_or_default();
        Self {
            api_base,
            query: LastingSignal::new(choices.clone()),
            choices: LastingSignal::new(choices),
            is_finding: LastingSignal::default(),
            ticks: StoredValue::default(),
            last_rows: StoredValue::default(),
        }
    }

    /// Notes what a table shows. The found teams belong to one ticket, so they do not become the scope.
    pub(crate) fn note_choices(self, shown: &TeamQuery) {
        let earlier = self.choices.get_untracked();
        let scope = if shown.scope == Scope::Found { earlier.scope } else { shown.scope };
        let choices = TeamQuery { scope, shows_owners: shown.shows_owners, ..TeamQuery::default() };
        if choices != earlier {
            Slot::for_api(Kind::TableChoices, self.api_base).save(&choices.to_params().to_query());
            self.choices.set(choices);
        }
    }

    /// The address of the list as the user left it.
    pub(crate) fn href(self) -> String {
        self.query.read_untracked().to_params().after(&Route::Teams.href())
    }

    /// The address of a page, with the choices made so far. From the found teams, the overview covers just those.
    /// Tracks both.
    pub(crate) fn href_of(self, page: &Route) -> String {
        let mut query = self.choices.get();
        match page {
            Route::Overview if self.query.read().scope == Scope::Found => query.scope = Scope::Found,
            Route::Overview | Route::Teams => {}
            _ => return page.href(),
        }
        query.to_params().after(&page.href())
    }
}
