//! Which teams the overview covers, and when it reads them.

use leptos::prelude::*;

use super::results::{OverviewResults, use_results};
use crate::{
    browser::{
        calendar, clock,
        location::{self, use_params},
    },
    domain::{
        limits::AUTOMATIC_TEAMS,
        list::{Filter, Scope, SharedRow, Sort},
        overview::view::OverviewView,
    },
    pages::common::selection::Selection,
    state::{
        overview::loader::OverviewLoader,
        workspace::{Workspace, use_workspace},
    },
    writing::jobs::phase::Phase,
};

const TICK_MS: u64 = 30_000;

#[derive(Clone, Copy)]
pub(super) struct OverviewModel {
    pub(super) loader: OverviewLoader,
    pub(super) view: Memo<OverviewView>,
    pub(super) scope: Memo<Scope>,
    /// The teams covered, by name.
    teams: Memo<Vec<SharedRow>>,
    pub(super) results: RwSignal<OverviewResults>,
    pub(super) selection: Selection,
    /// The time, which ticks so that the ages of readings do.
    pub(super) now_ms: RwSignal<u64>,
}

pub(super) fn matching(workspace: Workspace, scope: Scope, filter: &Filter) -> Vec<SharedRow> {
    let index = workspace.directory.listing(scope).index.read();
    index.search(filter, &Sort::default(), &workspace.people.known.read_untracked()).rows
}

impl OverviewModel {
    pub(super) fn new() -> Self {
        let workspace = use_workspace();
        let (loader, params) = (workspace.overview(), use_params());
        let view = Memo::new(move |_| OverviewView::from_params(&params.read()));
        let scope = Memo::new(move |_| view.read().teams.scope);
        let filter = Memo::new(move |_| view.read().teams.filter.clone());
        let teams = Memo::new(move |_| matching(workspace, scope.get(), &filter.read()));
        let results = use_results(loader, teams, view);
        let selection = Selection::new(Signal::derive(move || {
            results.read().summary.rows.iter().map(|facts| facts.row.team.clone()).collect()
        }));
        let page = Self { loader, view, scope, teams, results, selection, now_ms: use_clock() };

        Effect::new(move || loader.readings.judge_for(calendar::today()));
        Effect::new(move || workspace.directory.freshen(scope.get()));
        Effect::new(move || workspace.list.note_choices(&view.read().teams));
        Effect::new(move || {
            workspace.people.me.track();
            loader.load();
        });
        Effect::new(move || {
            // A stopped job stays stopped: only the user starts it again.
            let is_free =
                matches!(loader.job.read().phase(), Phase::Idle | Phase::Finished) && loader.readings.is_loaded.get();
            if is_free && page.reads_unasked() && results.read().due > 0 {
                page.read();
            }
        });
        page
    }

    /// Whether the table shows what the URL asks for. With many teams it follows a moment later.
    pub(super) fn is_current(self) -> bool {
        let results = self.results.read();
        results.view.as_ref() == Some(&self.view.read()) && results.covered == self.teams.read().len()
    }

    fn reads_unasked(self) -> bool {
        self.teams.read().len() <= AUTOMATIC_TEAMS || (self.results.read().due == 1 && self.is_current())
    }

    /// How many teams will be read only once the user has agreed to the cost.
    pub(super) fn awaiting_consent(self) -> usize {
        let job = self.loader.job;
        let is_automatic = self.reads_unasked() && !matches!(job.read().phase(), Phase::Stopped(_));
        let due = if job.read().is_active() || is_automatic || !self.loader.readings.is_loaded.get() {
            0
        } else {
            self.results.read().due
        };
        // Where the stopped job covers just these, its own Resume is the way on.
        if due == job.read().tally().total - job.read().tally().settled() { 0 } else { due }
    }

    pub(super) fn read(self) {
        self.loader.read_due(&self.teams.get_untracked(), self.view.read_untracked().needs_fields());
    }

    pub(super) fn change_view(self, edit: impl FnOnce(&mut OverviewView)) {
        let mut view = self.view.get_untracked();
        edit(&mut view);
        location::replace_params(&view.to_params());
    }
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
