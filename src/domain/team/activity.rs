//! When a team last worked, as far as its projects' dates tell.

use super::{person::Project, record::Rows};
use crate::domain::date::Date;

/// A team that has worked within this many days is pointed out before it is disabled or deleted.
pub(crate) const RECENT_DAYS: u16 = 90;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Activity {
    NoProjects,
    Undated,
    On(Date),
    /// Some projects have no date, or could not be read.
    OnOrAfter(Date),
}

impl Activity {
    pub(crate) fn of(projects: &Rows<Project>) -> Self {
        let dates: Vec<Date> =
            projects.rows.iter().filter_map(|project| project.changed.max(project.created)).collect();
        let count = projects.rows.len() + projects.unreadable;
        match dates.iter().max() {
            Some(last) if dates.len() == count => Self::On(*last),
            Some(last) => Self::OnOrAfter(*last),
            None if count == 0 => Self::NoProjects,
            None => Self::Undated,
        }
    }

    pub(crate) fn date(self) -> Option<Date> {
        match self {
            Self::On(date) | Self::OnOrAfter(date) => Some(date),
            Self::NoProjects | Self::Undated => None,
        }
    }

    pub(crate) fn is_recent(self, today: Date) -> bool {
        self.date().is_some_and(|date| today.days_since(date) <= RECENT_DAYS.into())
    }

    /// `write` writes a day.
    pub(crate) fn words(self, today: Date, write: fn(Date) -> String) -> String {
        match self {
            Self::NoProjects => t!("No projects").into(),
            Self::Undated => t!("The projects have no dates").into(),
            Self::OnOrAfter(date) => t!("{date} or later", date = write(date)),
            Self::On(date) if date >= today => write(date),
            Self::On(date) => {
                tn!(today.days_since(date), "{date}, a day ago", "{date}, {n} days ago", date = write(date))
            }
        }
    }
}

#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests {
    use super::*;
    use crate::{api::parse, fixtures::date};

    fn activity(projects: &str) -> Activity {
        Activity::of(&parse::projects(projects).unwrap())
    }

    #[test]
    fn the_latest_date_counts_and_a_missing_one_is_never_taken_for_silence() {
        let changed = r#"{"name":"a","created":"2025-01-01","changed":"2026-03-01T10:00:00"}"#;
        let unchanged = r#"{"name":"b","created":"2026-04-01","changed":"0001-01-01T00:00:00"}"#;
        assert_eq!(activity(&format!("[{changed},{unchanged}]")), Activity::On(date("2026-04-01")));
        assert_eq!(activity(&format!(r#"[{changed},{{"name":"c"}}]"#)), Activity::OnOrAfter(date("2026-03-01")));
        assert_eq!([activity("[]"), activity(r#"[{"name":"c"}]"#)], [Activity::NoProjects, Activity::Undated]);
    }

    #[test]
    fn ninety_days_are_recent() {
        let last = Activity::On(date("2026-01-01"));
        assert_eq!([last.is_recent(date("2026-04-01")), last.is_recent(date("2026-04-02"))], [true, false]);
        assert_eq!(last.words(date("2026-04-01"), Date::iso), "2026-01-01, 90 days ago");
    }
}
