//! The list's query and the overview as they were before they knew found teams and filters on any field.

use crate::domain::{
    date::Date,
    list::{Filter, Scope, Sort, TeamQuery},
    overview::{
        CHART_MONTHS, Concern, OverviewRow,
        findings::{Finding, TeamFacts},
        summary::{Summary, Summing},
        view::OverviewView,
    },
    params::Params,
};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ListQuery {
    pub filter: Filter,
    pub sort: Sort,
    /// All teams of the portal, in place of the user's memberships.
    pub all_teams: bool,
}

impl ListQuery {
    pub(crate) fn of(TeamQuery { scope, filter, sort, .. }: TeamQuery) -> Self {
        Self { filter, sort, all_teams: scope == Scope::All }
    }

    pub(crate) fn live(&self) -> TeamQuery {
        TeamQuery {
            scope: Scope::all_if(self.all_teams),
            filter: self.filter.clone(),
            sort: self.sort.clone(),
            shows_owners: false,
        }
    }

    pub fn depends_on_people(&self) -> bool {
        self.live().depends_on_people()
    }

    pub fn from_params(params: &Params) -> Self {
        Self::of(TeamQuery::from_params(params))
    }

    pub fn to_params(&self) -> Params {
        self.live().to_params()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OverviewQuery {
    /// Which teams are covered, and the table's order.
    pub list: ListQuery,
    pub concern: Option<Concern>,
    pub setting_name: String,
}

impl OverviewQuery {
    fn live(&self) -> OverviewView {
        OverviewView {
            teams: self.list.live(),
            finding: self.concern.map(Finding::Concern),
            setting_name: self.setting_name.clone(),
            ..OverviewView::default()
        }
    }

    pub fn from_params(params: &Params) -> Self {
        let view = OverviewView::from_params(params);
        let concern = if let Some(Finding::Concern(concern)) = view.finding { Some(concern) } else { None };
        Self { list: ListQuery::of(view.teams), concern, setting_name: view.setting_name }
    }

    pub fn to_params(&self) -> Params {
        self.live().to_params()
    }

    pub fn covering(filter: Filter, all_teams: bool) -> Self {
        Self { list: ListQuery { filter, sort: Sort::default(), all_teams }, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Overview {
    pub rows: Vec<OverviewRow>,
    /// In the order of `Concern::ALL`.
    pub counts: [usize; Concern::ALL.len()],
    /// Settings that run out in this month and each one after it.
    pub expiries: [usize; CHART_MONTHS],
    pub setting_names: Vec<String>,
    /// The settings that get a column: every feature, or the one filtered by.
    pub setting_columns: Vec<String>,
}

impl Overview {
    /// `rows` come in the order by name.
    pub fn new(rows: Vec<OverviewRow>, query: &OverviewQuery, today: Date) -> Self {
        let (mut summing, mut expiries) = (Summing::new(query.live(), today), [0; CHART_MONTHS]);
        for row in rows {
            for ahead in row.months_to_expiries(&query.setting_name, today) {
                if let Some(settings) = expiries.get_mut(ahead as usize) {
                    *settings += 1;
                }
            }
            summing.add(TeamFacts::of(row), true);
        }
        while !summing.sort_some() {}
        let summary = summing.finish();
        Self {
            counts: Concern::ALL.map(|concern| summary.count(Finding::Concern(concern)).found),
            rows: summary.rows.iter().map(|facts| facts.row.clone()).collect(),
            expiries,
            setting_names: summary.setting_names,
            setting_columns: summary.setting_columns,
        }
    }

    pub(crate) fn live(&self) -> Summary {
        Summary {
            rows: self.rows.iter().cloned().map(TeamFacts::of).collect::<Vec<_>>().into(),
            setting_names: self.setting_names.clone(),
            ..Summary::default()
        }
    }
}
