//! How the user left the tables of teams, so that other pages can lead back there or go on from there.

use std::collections::HashSet;

use leptos::prelude::*;

use crate::{
    browser::lasting_signal::LastingSignal,
    domain::{
        list::{Scope, SharedRow, TeamQuery},
        routes::Route,
        team::Id,
    },
};

#[derive(Clone, Copy, Default)]
pub(crate) struct ListMemory {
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
    /// The address of the list as the user left it.
    pub(crate) fn href(self) -> String {
        self.query.read_untracked().to_params().after(&Route::Teams.href())
    }

    /// The address of the overview. From the found teams it leads to just those. Tracks the list.
    pub(crate) fn overview_href(self) -> String {
        let scope = if self.query.read().scope == Scope::Found { Scope::Found } else { Scope::Own };
        TeamQuery { scope, ..TeamQuery::default() }.to_params().after(&Route::Overview.href())
    }
}
