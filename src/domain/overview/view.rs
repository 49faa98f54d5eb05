//! What the overview shows, as it stands in the URL.

use super::{conditions::Condition, findings::Finding, subject::Subject};
use crate::{
    domain::{
        date::Date,
        list::TeamQuery,
        params::Params,
        team::{Field, FoundIn},
    },
    text::isolate,
};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct OverviewView {
    /// Which teams are covered, and the table's order.
    pub(crate) teams: TeamQuery,
    pub(crate) finding: Option<Finding>,
    /// The first day of the month in which a setting has to run out.
    pub(crate) month: Option<Date>,
    pub(crate) setting_name: String,
    pub(crate) only_new: bool,
    pub(crate) conditions: Vec<Condition>,
    /// Filters in the URL that mean nothing. They are pointed out, since without them more teams match.
    pub(crate) unreadable_conditions: Vec<String>,
    /// Shows the teams of which it is not known whether they match, in place of those that do.
    pub(crate) shows_undecided: bool,
}

fn flag(is_on: bool) -> &'static str {
    if is_on { "1" } else { "" }
}

impl OverviewView {
    pub(crate) fn from_params(params: &Params) -> Self {
        let mut view = Self {
            teams: TeamQuery::from_params(params),
            finding: Finding::all().find(|finding| finding.key() == params.get("show")),
            month: Date::parse(&format!("{}-01", params.get("month"))),
            setting_name: params.get("settingName").into(),
            only_new: params.get("new") == "1",
            shows_undecided: params.get("undecided") == "1",
            ..Self::default()
        };
        for text in params.all("where") {
            match Condition::parse(&text) {
                Some(condition) => view.add(condition),
                None => view.unreadable_conditions.push(text),
            }
        }
        view
    }

    pub(crate) fn to_params(&self) -> Params {
        let conditions: Vec<String> = self.conditions.iter().map(Condition::to_text).collect();
        self.teams
            .to_params()
            .with("show", self.finding.map_or("", Finding::key))
            .with("month", self.month.map(Date::iso).unwrap_or_default().get(..7).unwrap_or_default())
            .with("settingName", &self.setting_name)
            .with("new", flag(self.only_new))
            .with_all("where", &conditions)
            .with_all("where", &self.unreadable_conditions)
            .with(
                "undecided",
                flag(
                    self.shows_undecided && (self.finding.is_some() || self.month.is_some() || !conditions.is_empty()),
                ),
            )
    }

    pub(crate) fn add(&mut self, condition: Condition) {
        if !self.conditions.contains(&condition) {
            self.conditions.push(condition);
        }
    }

    /// The fields that are filtered by, each once.
    pub(crate) fn filtered_fields(&self) -> Vec<Field> {
        let is_filtered = |field: &Field| {
            self.conditions.iter().any(|condition| condition.subject == Subject::Field(*field))
                || (*field == Field::PublicWrite && self.finding == Some(Finding::PublicWrite))
        };
        Field::ALL.into_iter().filter(is_filtered).collect()
    }

    /// Whether the filters need what only the team itself has, so that its settings and the list will not do.
    pub(crate) fn needs_fields(&self) -> bool {
        self.filtered_fields()
            .iter()
            .any(|field| matches!(field.description().found, FoundIn::Team(_)) || *field == Field::DataStorage)
    }

    /// Each condition in words. `date` writes a day, and `month` a month with its year.
    pub(crate) fn words(&self, date: fn(Date) -> String, month: fn(Date) -> String) -> Vec<String> {
        let mut words = self.teams.conditions();
        words.extend(self.finding.map(|finding| finding.label().into()));
        words.extend(self.month.map(|start| t!("Expires in {month}", month = month(start))));
        if !self.setting_name.is_empty() {
            words.push(format!("{}: {}", t!("Setting"), isolate(&self.setting_name)));
        }
        words.extend(self.conditions.iter().map(|condition| condition.words(date)));
        if self.only_new {
            words.push(t!("New").into());
        }
        if self.shows_undecided {
            words.push(t!("Not known whether they match").into());
        }
        words
    }
}
