//! The findings about a team.

use crate::{
    domain::{
        date::Date,
        team::{Expiry, Level, Setting, Standing, State, Team, Usage},
    },
    text::{self, isolate},
};

/// In the order in which findings are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Severity {
    /// It keeps the customer from doing something.
    Problem,
    Warning,
    Fine,
    /// Something could not be read, or is not stated.
    Unknown,
}

impl Severity {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Problem => t!("Problem"),
            Self::Warning => t!("Warning"),
            Self::Fine => t!("Fine"),
            Self::Unknown => t!("Unknown"),
        }
    }
}

pub(crate) type Sentence = (Severity, String);

/// How much of a team's account settings has been read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum SettingsRead {
    Whole,
    /// This many rows could not be read.
    Partly(usize),
    /// The text says why.
    Failed(String),
}

/// What the findings rest on.
pub(crate) struct Evidence<'a> {
    pub(crate) team: &'a Team,
    pub(crate) standing: &'a Standing,
    pub(crate) settings: &'a SettingsRead,
    pub(crate) is_unit_assumed: bool,
    pub(crate) today: Date,
    pub(crate) write_date: fn(Date) -> String,
}

impl Evidence<'_> {
    /// At least one sentence, and the gravest first.
    pub(crate) fn findings(&self) -> Vec<Sentence> {
        let mut findings: Vec<Sentence> = Vec::new();
        findings.extend(about_status(&self.team.row.status));
        findings.extend(about_database(&self.team.row.data_storage));
        findings.extend(self.about_limits());
        findings.extend(self.standing.settings.iter().filter_map(|setting| self.about_expiry(setting)));
        if self.team.public_write {
            let text = t!("Public write is on: every registered user can change the team’s projects.");
            findings.push((Severity::Warning, text.into()));
        }
        findings.extend(about_settings(self.settings));
        if findings.is_empty() {
            let text = t!("The team is active, its database is online, and no limit or expiry is near.");
            findings.push((Severity::Fine, text.into()));
        } else if findings.iter().all(|(severity, _)| *severity == Severity::Unknown) {
            findings.push((Severity::Fine, t!("Nothing is wrong in what could be read.").into()));
        }
        findings.sort_by_key(|(severity, _)| *severity);
        findings
    }

    fn about_limits(&self) -> Vec<Sentence> {
        let Standing { projects, members, storage, .. } = *self.standing;
        let of_projects = about_limit(projects, t!("no further one can be created"), |used, limit| {
            t!("{used} of {limit} projects", used = text::number(used), limit = text::number(limit))
        });
        let of_members = about_limit(members, t!("no further one can be added"), |used, limit| {
            t!("{used} of {limit} members", used = text::number(used), limit = text::number(limit))
        });
        let mut of_storage = about_limit(storage, t!("nothing more can be uploaded"), |used, limit| {
            t!("{used} of {limit} of storage", used = text::size(used), limit = text::size(limit))
        });
        if self.is_unit_assumed
            && let Some((_, text)) = &mut of_storage
        {
            *text = text::sentences(&[text, t!("The server does not state its unit of storage, so MB is assumed.")]);
        }
        let mut findings: Vec<Sentence> = [of_projects, of_members, of_storage].into_iter().flatten().collect();

        let measures = [(projects, t!("Projects")), (members, t!("Members")), (storage, t!("Storage"))];
        let unstated: Vec<&str> =
            measures.iter().filter(|(usage, _)| usage.used.is_none()).map(|(_, name)| *name).collect();
        if !unstated.is_empty() {
            findings
                .push((Severity::Unknown, t!("The server states no usage for: {what}.", what = unstated.join(", "))));
        }
        findings
    }

    fn about_expiry(&self, setting: &Setting) -> Option<Sentence> {
        if !setting.grants_something() {
            return None;
        }
        let name = isolate(&setting.name);
        match &setting.expiry {
            Expiry::On(date) if setting.expiry.has_passed(self.today) => {
                Some((Severity::Problem, t!("{name} expired on {date}.", name = name, date = (self.write_date)(*date))))
            }
            Expiry::On(date) if setting.expiry.is_soon(self.today) => {
                Some((Severity::Warning, t!("{name} expires on {date}.", name = name, date = (self.write_date)(*date))))
            }
            Expiry::Unreadable(_) => {
                Some((Severity::Unknown, t!("The date on which {name} expires could not be read.", name = name)))
            }
            Expiry::On(_) | Expiry::Never => None,
        }
    }
}

fn about_status(status: &State) -> Option<Sentence> {
    match status {
        State::Active => None,
        State::Disabled => Some((Severity::Problem, t!("The team is disabled.").into())),
        State::NotStated => Some((Severity::Unknown, t!("The server does not say whether the team is active.").into())),
        other => Some((Severity::Warning, t!("The team’s status is “{state}”.", state = isolate(other.label())))),
    }
}

fn about_database(state: &State) -> Option<Sentence> {
    match state {
        State::Online => None,
        State::Offline => Some((Severity::Problem, t!("The team’s database is offline.").into())),
        State::Preparing => Some((Severity::Problem, t!("The team’s database is still being prepared.").into())),
        State::NotStated => {
            Some((Severity::Unknown, t!("The server does not say whether the team’s database is online.").into()))
        }
        other => Some((
            Severity::Warning,
            t!("The state of the team’s database is “{state}”.", state = isolate(other.label())),
        )),
    }
}

/// `consequence` is what a limit means once it is reached, and `figures` writes what is used of how much.
fn about_limit(usage: Usage, consequence: &str, figures: fn(u64, u64) -> String) -> Option<Sentence> {
    let figures = figures(usage.used?, usage.limit?);
    if usage.is_full() || usage.level() == Level::Over {
        Some((Severity::Problem, format!("{figures}: {consequence}.")))
    } else if usage.level() == Level::Near {
        Some((Severity::Warning, format!("{figures}: {}.", t!("the limit is near"))))
    } else {
        None
    }
}

fn about_settings(read: &SettingsRead) -> Option<Sentence> {
    let text = match read {
        SettingsRead::Whole => return None,
        SettingsRead::Partly(rows) => {
            tn!(*rows, "One account setting could not be read.", "{n} account settings could not be read.")
        }
        SettingsRead::Failed(reason) => {
            text::sentences(&[t!("The limits and features in the account settings could not be read."), reason])
        }
    };
    Some((Severity::Unknown, text))
}
