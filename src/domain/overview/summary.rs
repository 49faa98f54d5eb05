//! Counts, filters and sorts the overview's teams, a few at a time.

use std::{ops::Range, sync::Arc};

use super::{
    conditions::Subject,
    findings::{Concern, Finding, TeamFacts, Verdict},
    view::OverviewView,
};
use crate::domain::{
    date::Date,
    fold::SortKey,
    list::{Sort, sorting::Sorting},
    team::{Field, Setting, SettingValue, Standing, Usage},
};

pub const CHART_MONTHS: usize = 12;
const UNKNOWN: Finding = Finding::Concern(Concern::Unknown);
/// Sets a field's key in a `Sort` apart from a setting's name.
const FIELD_PREFIX: &str = "field.";

pub(crate) fn sort_key_of(field: Field) -> String {
    [FIELD_PREFIX, field.key()].concat()
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Summary {
    pub(crate) rows: Arc<Vec<TeamFacts>>,
    /// In the order of `Finding::all`.
    pub(crate) counts: [usize; Finding::COUNT],
    /// The teams of which it is not known whether they match.
    pub(crate) undecided: usize,
    /// The teams of which it is not known whether everyone can write to them.
    pub(crate) unknown_public_write: usize,
    /// Settings that run out in this month and each one after it.
    pub(crate) expiries: [usize; CHART_MONTHS],
    pub(crate) setting_names: Vec<String>,
    /// The settings that are on or off.
    pub(crate) switch_names: Vec<String>,
    /// The settings that get a column: every feature or the one that is chosen, and those filtered by.
    pub(crate) setting_columns: Vec<String>,
    /// The fields that get a column besides name and status.
    pub(crate) field_columns: Vec<Field>,
}

impl Summary {
    pub(crate) fn count(&self, wanted: Finding) -> usize {
        Finding::all().zip(self.counts).find(|(finding, _)| *finding == wanted).map_or(0, |(_, count)| count)
    }
}

fn add_name(names: &mut Vec<String>, name: &str) {
    if let Err(place) = names.binary_search_by(|known| known.as_str().cmp(name)) {
        names.insert(place, name.into());
    }
}

/// A `Summary` in the making: `add` each team in the order by name, call `sort_some` until it is done, then `finish`.
pub(crate) struct Summing {
    view: OverviewView,
    today: Date,
    summary: Summary,
    rows: Vec<TeamFacts>,
    sorting: Option<Sorting>,
}

impl Summing {
    pub(crate) fn new(view: OverviewView, today: Date) -> Self {
        Self { view, today, summary: Summary::default(), rows: Vec::new(), sorting: None }
    }

    /// Counts the team, and lists it if it matches and `may_be_listed`.
    pub(crate) fn add(&mut self, facts: TeamFacts, may_be_listed: bool) {
        self.note_settings(&facts);
        let (name, today) = (self.view.setting_name.as_str(), self.today);
        // A team that was not read may have the chosen setting, so it stays.
        if !name.is_empty() && facts.row.standing().is_some_and(|standing| standing.setting(name).is_none()) {
            return;
        }
        let verdicts = self.view.conditions.iter().map(|condition| condition.verdict(&facts, today));
        let by_conditions = verdicts.min().unwrap_or(Verdict::Yes);
        let by_finding = self.view.finding.map_or(Verdict::Yes, |finding| facts.has(finding, name, today));
        match by_conditions {
            Verdict::Yes => self.count(&facts),
            Verdict::Undecided => self.count_if_unread(&facts),
            Verdict::No => {}
        }
        let verdict = match by_conditions {
            _ if !may_be_listed => Verdict::No,
            Verdict::Undecided if self.view.finding == Some(UNKNOWN) => by_finding,
            _ => by_conditions.min(by_finding),
        };
        self.summary.undecided += usize::from(verdict == Verdict::Undecided);
        if verdict == if self.view.shows_undecided { Verdict::Undecided } else { Verdict::Yes } {
            self.rows.push(facts);
        }
    }

    fn count(&mut self, facts: &TeamFacts) {
        let (name, today, summary) = (self.view.setting_name.as_str(), self.today, &mut self.summary);
        for (finding, count) in Finding::all().zip(&mut summary.counts) {
            match facts.has(finding, name, today) {
                Verdict::Yes => *count += 1,
                Verdict::Undecided if finding == Finding::PublicWrite => summary.unknown_public_write += 1,
                Verdict::Undecided | Verdict::No => {}
            }
        }
        for date in facts.row.grants(name).filter_map(|setting| setting.expiry.date()).filter(|date| *date >= today) {
            if let Some(count) = summary.expiries.get_mut(date.months_since(today) as usize) {
                *count += 1;
            }
        }
    }

    /// A team that may match adds to no finding, but the counts must not claim that all is known.
    fn count_if_unread(&mut self, facts: &TeamFacts) {
        let has = |finding: Finding| facts.has(finding, &self.view.setting_name, self.today);
        self.summary.unknown_public_write += usize::from(has(Finding::PublicWrite) == Verdict::Undecided);
        if let Some((_, count)) = Finding::all().zip(&mut self.summary.counts).find(|(finding, _)| *finding == UNKNOWN)
        {
            *count += usize::from(has(UNKNOWN) == Verdict::Yes);
        }
    }

    fn note_settings(&mut self, facts: &TeamFacts) {
        for setting in facts.row.standing().iter().flat_map(|standing| &standing.settings) {
            add_name(&mut self.summary.setting_names, &setting.name);
            let is_feature = matches!(setting.value, SettingValue::Switch(_));
            if is_feature {
                add_name(&mut self.summary.switch_names, &setting.name);
            }
            // A limit gets a column only once it runs out, so that the reason for a count is always in view.
            let is_due = setting.expiry.is_soon(self.today) || setting.expiry.has_passed(self.today);
            if self.view.setting_name.is_empty() && (is_feature || is_due) {
                add_name(&mut self.summary.setting_columns, &setting.name);
            }
        }
    }

    /// Does a few milliseconds of sorting, and says whether that was the last.
    pub(crate) fn sort_some(&mut self) -> bool {
        let (key, rows) = (&self.view.teams.sort.key, &self.rows);
        if *key == Sort::default().key {
            return true;
        }
        let sorting = self.sorting.get_or_insert_with(|| Sorting::new(rows.len()));
        let keys = |places: Range<usize>| {
            rows.get(places).unwrap_or_default().iter().map(|facts| sort_key(facts, key)).collect()
        };
        let Some(order) = sorting.step(&keys) else { return false };
        self.rows = order.into_iter().filter_map(|position| rows.get(position).cloned()).collect();
        true
    }

    pub(crate) fn finish(self) -> Summary {
        let Self { view, mut summary, mut rows, .. } = self;
        if view.teams.sort.descending {
            rows.reverse();
        }
        let filtered = view.conditions.iter().filter_map(|condition| match &condition.subject {
            Subject::Setting(name) | Subject::Expiry(name) => Some(name),
            _ => None,
        });
        for name in filtered.chain([&view.setting_name]).filter(|name| !name.is_empty()) {
            add_name(&mut summary.setting_names, name);
            add_name(&mut summary.setting_columns, name);
        }
        let mut field_columns = view.filtered_fields();
        field_columns.retain(|field| !matches!(field, Field::Name | Field::Status));
        Summary { rows: Arc::new(rows), field_columns, ..summary }
    }
}

fn sort_key(facts: &TeamFacts, key: &str) -> SortKey {
    let row = &facts.row;
    let share = |usage: fn(&Standing) -> Usage| row.standing().map(|standing| usage(standing).permille().unwrap_or(0));
    match key {
        "status" => SortKey::text(row.team.status.label()),
        "projects" => SortKey::number(share(|standing| standing.projects)),
        "members" => SortKey::number(share(|standing| standing.members)),
        "storage" => SortKey::number(share(|standing| standing.storage)),
        _ if let Some(field) = key.strip_prefix(FIELD_PREFIX).and_then(Field::from_key) => {
            SortKey::text(&facts.value(field).unwrap_or_default())
        }
        // A setting's column: soonest first, then never, then teams without it.
        name => {
            let day = |setting: &Setting| setting.expiry.date().map_or(u64::MAX - 1, |date| date.day_number().into());
            SortKey::number(Some(row.grants(name).next().map_or(u64::MAX, day)))
        }
    }
}
