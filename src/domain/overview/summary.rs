//! All teams against their entitlements: what needs attention, and when.

use std::sync::Arc;

use crate::{
    domain::{
        date::Date,
        fold::{SortKey, sorted_by_key},
        list::{Filter, ListQuery, SharedRow, Sort},
        params::Params,
        team::{Expiry, Level, Setting, SettingValue, Standing, State, Usage},
    },
    text::isolate,
};

/// Up to this many teams are read without asking.
pub const AUTOMATIC_TEAMS: usize = 100;
pub const REQUESTS_PER_TEAM: usize = 2;
pub const CHART_MONTHS: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reading {
    Unread,
    Failed(String),
    Read(Arc<Standing>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    OverQuota,
    NearQuota,
    Expiring,
    Expired,
    Down,
    Unknown,
}

impl Concern {
    pub const ALL: [Self; 6] =
        [Self::OverQuota, Self::NearQuota, Self::Expiring, Self::Expired, Self::Down, Self::Unknown];

    pub fn key(self) -> &'static str {
        match self {
            Self::OverQuota => "over",
            Self::NearQuota => "near",
            Self::Expiring => "expiring",
            Self::Expired => "expired",
            Self::Down => "down",
            Self::Unknown => "unknown",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::OverQuota => t!("Over quota"),
            Self::NearQuota => t!("Near quota"),
            Self::Expiring => t!("Expiring in 30 days"),
            Self::Expired => t!("Expired"),
            Self::Down => t!("Disabled or offline"),
            Self::Unknown => t!("Unknown"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OverviewRow {
    pub team: SharedRow,
    pub reading: Reading,
}

impl OverviewRow {
    pub fn standing(&self) -> Option<&Standing> {
        if let Reading::Read(standing) = &self.reading { Some(standing) } else { None }
    }

    /// The settings that can run out: those called `name`, or all where it is empty.
    fn grants<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Setting> {
        let settings = self.standing().map_or(&[][..], |standing| &standing.settings);
        settings.iter().filter(move |setting| setting.grants_something() && (name.is_empty() || setting.name == name))
    }

    pub fn has(&self, concern: Concern, setting_name: &str, today: Date) -> bool {
        let reaches = |level: Level| {
            self.standing().is_some_and(|standing| standing.usages().iter().any(|usage| usage.level() == level))
        };
        let any_expiry =
            |test: &dyn Fn(&Expiry) -> bool| self.grants(setting_name).any(|setting| test(&setting.expiry));
        match concern {
            Concern::OverQuota => reaches(Level::Over),
            Concern::NearQuota => reaches(Level::Near) && !reaches(Level::Over),
            Concern::Expiring => any_expiry(&|expiry| expiry.is_soon(today)),
            Concern::Expired => any_expiry(&|expiry| expiry.has_passed(today)),
            Concern::Down => self.team.status == State::Disabled || self.team.data_storage == State::Offline,
            Concern::Unknown => {
                self.standing().is_none_or(|standing| standing.usages().iter().any(|usage| usage.used.is_none()))
                    || any_expiry(&|expiry| matches!(expiry, Expiry::Unreadable(_)))
            }
        }
    }

    fn sort_key(&self, key: &str) -> SortKey {
        let share =
            |usage: fn(&Standing) -> Usage| self.standing().map(|standing| usage(standing).permille().unwrap_or(0));
        match key {
            "name" => SortKey::text(self.team.title()),
            "status" => SortKey::text(self.team.status.label()),
            "projects" => SortKey::number(share(|standing| standing.projects)),
            "members" => SortKey::number(share(|standing| standing.members)),
            "storage" => SortKey::number(share(|standing| standing.storage)),
            // A setting's column: soonest first, then never, then teams without it.
            name => {
                let day =
                    |setting: &Setting| setting.expiry.date().map_or(u64::MAX - 1, |date| date.day_number().into());
                SortKey::number(Some(self.grants(name).next().map_or(u64::MAX, day)))
            }
        }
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
    pub fn from_params(params: &Params) -> Self {
        Self {
            list: ListQuery::from_params(params),
            concern: Concern::ALL.into_iter().find(|concern| concern.key() == params.get("show")),
            setting_name: params.get("settingName").into(),
        }
    }

    pub fn to_params(&self) -> Params {
        self.list
            .to_params()
            .with("show", self.concern.map_or("", Concern::key))
            .with("settingName", &self.setting_name)
    }

    /// Each condition in words.
    pub(crate) fn conditions(&self) -> Vec<String> {
        let mut conditions = self.list.conditions();
        conditions.extend(self.concern.map(|concern| concern.label().into()));
        conditions.extend(
            (!self.setting_name.is_empty()).then(|| format!("{}: {}", t!("Setting"), isolate(&self.setting_name))),
        );
        conditions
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
    pub fn new(mut rows: Vec<OverviewRow>, query: &OverviewQuery, today: Date) -> Self {
        let name = query.setting_name.as_str();
        let mut overview = Self::default();
        overview.collect_names(&rows, name, today);

        // A team that was not read may have the setting, so it stays.
        rows.retain(|row| name.is_empty() || row.standing().is_none_or(|standing| standing.setting(name).is_some()));
        overview.counts = Concern::ALL.map(|concern| rows.iter().filter(|row| row.has(concern, name, today)).count());
        let coming = rows.iter().flat_map(|row| row.grants(name)).filter_map(|setting| setting.expiry.date());
        for date in coming.filter(|date| *date >= today) {
            if let Some(count) = overview.expiries.get_mut(date.months_since(today) as usize) {
                *count += 1;
            }
        }

        rows.retain(|row| query.concern.is_none_or(|concern| row.has(concern, name, today)));
        let sort = &query.list.sort;
        overview.rows =
            if sort.key == Sort::default().key { rows } else { sorted_by_key(&rows, |row| row.sort_key(&sort.key)) };
        if sort.descending {
            overview.rows.reverse();
        }
        overview
    }

    fn collect_names(&mut self, rows: &[OverviewRow], chosen: &str, today: Date) {
        let add = |names: &mut Vec<String>, name: &str| {
            if let Err(place) = names.binary_search_by(|known| known.as_str().cmp(name)) {
                names.insert(place, name.into());
            }
        };
        for setting in rows.iter().filter_map(OverviewRow::standing).flat_map(|standing| &standing.settings) {
            add(&mut self.setting_names, &setting.name);
            // A limit gets a column only once it runs out, so that the reason for a count is always in view.
            let is_feature = matches!(setting.value, SettingValue::Switch(_));
            let is_due = setting.expiry.is_soon(today) || setting.expiry.has_passed(today);

            if chosen.is_empty() && (is_feature || is_due) {
                add(&mut self.setting_columns, &setting.name);
            }
        }
        if !chosen.is_empty() {
            add(&mut self.setting_names, chosen);
            add(&mut self.setting_columns, chosen);
        }
    }
}
