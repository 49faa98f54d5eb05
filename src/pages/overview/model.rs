//! Which teams the overview covers, and when it reads them.

use leptos::prelude::*;

use crate::{
    api::jobs::phase::Phase,
    browser::{
        calendar, clock,
        location::{self, use_params},
    },
    domain::{
        list::{ListQuery, SharedRow, Sort},
        overview::{AUTOMATIC_TEAMS, Overview, OverviewQuery},
    },
    pages::common::selection::Selection,
    state::{
        overview::{loader::OverviewLoader, readings::CachedReading},
        workspace::{Workspace, use_workspace},
    },
};

/// The query key of the filter for what is new.
const ONLY_NEW: &str = "new";
const TICK_MS: u64 = 30_000;

#[derive(Clone, Copy)]
pub(super) struct OverviewModel {
    pub(super) loader: OverviewLoader,
    pub(super) query: Memo<OverviewQuery>,
    pub(super) only_new: Memo<bool>,
    pub(super) all_teams: Memo<bool>,
    /// The teams covered, by name.
    pub(super) teams: Memo<Vec<SharedRow>>,
    pub(super) overview: Memo<Overview>,
    pub(super) selection: Selection,
    /// How many of the teams are due to be read.
    pub(super) due: Memo<usize>,
    /// The time, which ticks so that the ages of readings do.
    pub(super) now_ms: RwSignal<u64>,
}

pub(super) fn matching(workspace: Workspace, query: &ListQuery) -> Vec<SharedRow> {
    let index = workspace.directory.listing(query.all_teams).index.read();
    index.search(&query.filter, &Sort::default(), &workspace.people.known.read_untracked()).rows
}

impl OverviewModel {
    pub(super) fn new() -> Self {
        let workspace = use_workspace();
        let (loader, params) = (workspace.overview(), use_params());
        let query = Memo::new(move |_| OverviewQuery::from_params(&params.read()));
        let only_new = Memo::new(move |_| params.read().get(ONLY_NEW) == "1");
        let all_teams = Memo::new(move |_| query.read().list.all_teams);
        let teams = Memo::new(move |_| matching(workspace, &query.read().list));
        let overview = Memo::new(move |_| {
            let mut overview = Overview::new(loader.rows(&teams.read()), &query.read(), calendar::today());
            if only_new.get() {
                let readings = loader.readings.by_id.read();
                overview.rows.retain(|row| readings.get(&row.team.id).is_some_and(|held| !held.kept.news().is_empty()));
            }
            overview
        });
        let selection =
            Selection::new(Signal::derive(move || overview.read().rows.iter().map(|row| row.team.clone()).collect()));
        let due = Memo::new(move |_| loader.due(&teams.read()).len());
        let page = Self { loader, query, only_new, all_teams, teams, overview, selection, due, now_ms: use_clock() };

        Effect::new(move || loader.readings.judge_for(calendar::today()));
        Effect::new(move || workspace.directory.freshen(all_teams.get()));
        Effect::new(move || {
            workspace.people.me.track();
            loader.load();
        });
        Effect::new(move || {
            // A stopped job stays stopped: only the user starts it again.
            let is_free =
                matches!(loader.job.phase.get(), Phase::Idle | Phase::Finished) && loader.readings.is_loaded.get();
            if is_free && teams.read().len() <= AUTOMATIC_TEAMS && due.get() > 0 {
                page.read();
            }
        });
        page
    }

    /// How many teams will be read only once the user has agreed to the cost.
    pub(super) fn awaiting_consent(self) -> usize {
        let job = self.loader.job;
        let is_automatic = self.teams.read().len() <= AUTOMATIC_TEAMS && !matches!(job.phase.get(), Phase::Stopped(_));
        let due =
            if job.is_active() || is_automatic || !self.loader.readings.is_loaded.get() { 0 } else { self.due.get() };
        // Where the stopped job covers just these, its own Resume is the way on.
        if due == job.tally().total - job.tally().settled() { 0 } else { due }
    }

    pub(super) fn read(self) {
        self.loader.read_due(&self.teams.get_untracked());
    }

    /// Goes through the readings of the teams that are covered.
    pub(super) fn fold_readings<T>(self, start: T, step: impl FnMut(T, &CachedReading) -> T) -> T {
        let readings = self.loader.readings.by_id.read();
        self.teams.read().iter().filter_map(|team| readings.get(&team.id)).fold(start, step)
    }

    pub(super) fn change_query(self, edit: impl FnOnce(&mut OverviewQuery)) {
        let mut query = self.query.get_untracked();
        edit(&mut query);
        show(&query, self.only_new.get_untracked());
    }

    pub(super) fn set_only_new(self, is_on: bool) {
        show(&self.query.get_untracked(), is_on);
    }
}

fn show(query: &OverviewQuery, only_new: bool) {
    location::replace_params(&query.to_params().with(ONLY_NEW, if only_new { "1" } else { "" }));
}

fn use_clock() -> RwSignal<u64> {
    let now_ms = RwSignal::new(clock::now_ms());
    leptos::task::spawn_local_scoped_with_cancellation(async move {
        loop {
            clock::sleep(TICK_MS).await;
            now_ms.set(clock::now_ms());
        }
    });
    now_ms
}
