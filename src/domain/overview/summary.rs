//! Counts, filters and sorts the overview's teams, a few at a time.

use std::{ops::Range, sync::Arc};

use super::{
    conditions::Condition,
    findings::{Concern, Finding, TeamFacts, Verdict},
    subject::Subject,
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

/// How many teams have a finding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct FindingCount {
    pub(crate) found: usize,
    /// The teams that are known to have it or not.
    pub(crate) judged: usize,
    pub(crate) unjudged: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Summary {
    pub(crate) rows: Arc<Vec<TeamFacts>>,
    /// In the order of `Finding::all`.
    pub(crate) counts: [FindingCount; Finding::COUNT],
    /// The teams of which it is not known whether they match.
    pub(crate) undecided: usize,
    /// The teams with a setting that runs out, in this month and each one after it.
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
    pub(crate) fn count(&self, wanted: Finding) -> FindingCount {
        Finding::all()
            .zip(self.counts)
            .find(|(finding, _)| *finding == wanted)
            .map(|(_, count)| count)
            .unwrap_or_default()
    }

    /// The columns after the name, by importance: first those that show why a team is listed.
    pub(crate) fn columns(&self, view: &OverviewView) -> Vec<Subject> {
        let usages = [Subject::Projects, Subject::Members, Subject::Storage];
        let settings = self.setting_columns.iter().cloned().map(Subject::Setting);
        let shown_by = |condition: &Condition| match &condition.subject {
            Subject::Expiry(name) => Subject::Setting(name.clone()),
            other => other.clone(),
        };
        let mut wanted: Vec<Subject> = view.conditions.iter().map(shown_by).collect();
        match view.finding {
            Some(Finding::Concern(Concern::OverQuota | Concern::NearQuota)) => wanted.extend(usages.clone()),
            Some(Finding::Concern(Concern::Expiring | Concern::Expired)) => wanted.extend(settings.clone()),
            Some(Finding::PublicWrite) => wanted.push(Subject::Field(Field::PublicWrite)),
            Some(Finding::Concern(Concern::Down | Concern::Unknown)) | None => {}
        }
        if view.month.is_some() || !view.setting_name.is_empty() {
            wanted.extend(settings.clone());
        }
        let mut columns = Vec::new();
        for column in wanted.into_iter().chain([Subject::Field(Field::Status)]).chain(usages).chain(settings) {
            if column != Subject::Field(Field::Name) && !columns.contains(&column) {
                columns.push(column);
            }
        }
        columns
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
        let by_month = self.by_month(&facts);
        match by_conditions {
            Verdict::Yes => self.count(&facts),
            Verdict::Undecided => self.count_if_unread(&facts),
            Verdict::No => {}
        }
        let verdict = match by_conditions {
            _ if !may_be_listed => Verdict::No,
            Verdict::Undecided if self.view.finding == Some(UNKNOWN) => by_finding.min(by_month),
            _ => by_conditions.min(by_finding).min(by_month),
        };
        self.summary.undecided += usize::from(verdict == Verdict::Undecided);
        if verdict == if self.view.shows_undecided { Verdict::Undecided } else { Verdict::Yes } {
            self.rows.push(facts);
        }
    }

    fn by_month(&self, facts: &TeamFacts) -> Verdict {
        let Some(month) = self.view.month else { return Verdict::Yes };
        let mut expiries = facts.row.months_to_expiries(&self.view.setting_name, self.today);
        let is_met = expiries.any(|ahead| ahead == month.months_since(self.today));
        if facts.row.standing().is_some() { Verdict::of(Some(is_met)) } else { Verdict::Undecided }
    }

    fn count(&mut self, facts: &TeamFacts) {
        let (name, today, summary) = (self.view.setting_name.as_str(), self.today, &mut self.summary);
        for (finding, count) in Finding::all().zip(&mut summary.counts) {
            match facts.has(finding, name, today) {
                Verdict::Yes => (count.found, count.judged) = (count.found + 1, count.judged + 1),
                Verdict::No => count.judged += 1,
                Verdict::Undecided => count.unjudged += 1,
            }
        }
        let months: Vec<i32> = facts.row.months_to_expiries(name, today).collect();
        for (ahead, teams) in (0..).zip(&mut summary.expiries) {
            *teams += usize::from(months.contains(&ahead));
        }
    }

    /// A team that may match adds to no finding, but the counts must not claim that all is known.
    fn count_if_unread(&mut self, facts: &TeamFacts) {
        for (finding, count) in Finding::all().zip(&mut self.summary.counts) {
            match facts.has(finding, &self.view.setting_name, self.today) {
                Verdict::No => {}
                Verdict::Yes if finding == UNKNOWN => (count.found, count.judged) = (count.found + 1, count.judged + 1),
                Verdict::Yes | Verdict::Undecided => count.unjudged += 1,
            }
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
            let is_in_month = setting.expiry.date().is_some_and(|date| Some(date.month_start(0)) == self.view.month);
            let is_due = is_in_month || setting.expiry.is_soon(self.today) || setting.expiry.has_passed(self.today);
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
