//! Which teams the overview covers, and when it reads them.

use leptos::prelude::*;

use crate::{
    browser::{
        clock,
        location::{self, use_params},
    },
    domain::{
        list::{ListQuery, SharedRow, Sort},
        overview::{AUTOMATIC_TEAMS, Overview, OverviewQuery},
    },
    pages::common::selection::Selection,
    state::{
        job::Phase,
        survey::Survey,
        workspace::{Workspace, use_workspace},
    },
};

#[derive(Clone, Copy)]
pub(super) struct OverviewModel {
    pub(super) survey: Survey,
    pub(super) query: Memo<OverviewQuery>,
    pub(super) all_teams: Memo<bool>,
    /// The teams covered, by name.
    pub(super) teams: Memo<Vec<SharedRow>>,
    pub(super) overview: Memo<Overview>,
    pub(super) selection: Selection,
}

pub(super) fn matching(workspace: Workspace, query: &ListQuery) -> Vec<SharedRow> {
    let index = workspace.directory.listing(query.all_teams).index.read();
    index.search(&query.filter, &Sort::default(), &workspace.people.known.read_untracked()).rows
}

impl OverviewModel {
    pub(super) fn new() -> Self {
        let workspace = use_workspace();
        let (survey, params) = (workspace.survey, use_params());
        let query = Memo::new(move |_| OverviewQuery::from_params(&params.read()));
        let all_teams = Memo::new(move |_| query.read().list.all_teams);
        let teams = Memo::new(move |_| matching(workspace, &query.read().list));
        let overview = Memo::new(move |_| Overview::new(survey.rows(&teams.read()), &query.read(), clock::today()));
        let selection =
            Selection::new(Signal::derive(move || overview.read().rows.iter().map(|row| row.team.clone()).collect()));
        let page = Self { survey, query, all_teams, teams, overview, selection };
        Effect::new(move || workspace.directory.freshen(all_teams.get()));
        Effect::new(move || {
            // A stopped job stays stopped: only the user starts it again.
            let is_free = matches!(survey.job.phase.get(), Phase::Idle | Phase::Finished);
            if is_free && teams.read().len() <= AUTOMATIC_TEAMS && !page.unread().is_empty() {
                page.read();
            }
        });
        page
    }

    fn unread(self) -> Vec<SharedRow> {
        self.survey.unread(&self.teams.read())
    }

    /// How many teams will be read only once the user has agreed to the cost.
    pub(super) fn awaiting_consent(self) -> usize {
        let job = self.survey.job;
        let is_automatic = self.teams.read().len() <= AUTOMATIC_TEAMS && !matches!(job.phase.get(), Phase::Stopped(_));
        let unread = if job.is_active() || is_automatic { 0 } else { self.unread().len() };
        // Where the stopped job covers just these, its own Resume is the way on.
        if unread == job.tally().total - job.tally().settled() { 0 } else { unread }
    }

    pub(super) fn read(self) {
        self.survey.read(untrack(|| self.unread()));
    }

    pub(super) fn change_query(self, edit: impl FnOnce(&mut OverviewQuery)) {
        let mut query = self.query.get_untracked();
        edit(&mut query);
        location::replace_params(&query.to_params());
    }
}
