//! The last activity of the teams that a dialog is about. It costs a request for each.

use futures::FutureExt;
use leptos::prelude::*;

use super::read_each::{Outcomes, ReadEach};
use crate::{
    api::{api_client::ApiClient, api_error::ApiError},
    browser::{calendar, locale},
    domain::{
        changes::loss,
        list::SharedRow,
        team::{Activity, Id, activity::RECENT_DAYS},
    },
    state::job::{self, Job},
    text::{self, isolate},
};

pub(crate) type ActivityRead = Result<Activity, ApiError>;

/// The day, or why it is not known.
pub(crate) fn words(read: &ActivityRead) -> String {
    match read {
        Ok(activity) => activity.words(calendar::today(), locale::date),
        Err(ApiError::NotFound(_)) => t!("Not known: the server does not list the projects.").into(),
        Err(error) => t!("Not known: {reason}", reason = error.message()),
    }
}

#[derive(Clone, Default)]
pub(crate) struct Activities {
    by_team: Outcomes<ActivityRead>,
    pub(crate) job: ArcRwSignal<Job>,
}

impl Activities {
    /// Reads those of `teams` that have not been read, in place of any that are still waiting.
    pub(crate) fn read(&self, client: ApiClient, teams: &[SharedRow]) {
        let is_unread = |team: &&SharedRow| !self.by_team.read_untracked().contains_key(&team.id);
        let teams: Vec<SharedRow> = teams.iter().filter(is_unread).cloned().collect();
        let read = |client: ApiClient, team: SharedRow| read_activity(client, team).boxed_local();
        job::replace(&self.job, ReadEach { teams, read, outcomes: self.by_team.clone() }.start(client));
    }

    pub(crate) fn call_off(&self) {
        job::replace(&self.job, Job::default());
    }

    /// `None` until the team has been read. Tracks that.
    pub(crate) fn of(&self, team: &Id) -> Option<ActivityRead> {
        self.by_team.read().get(team).cloned().map(Result::flatten)
    }

    /// The latest activity of any of `teams`, and for how many it is not known.
    pub(crate) fn latest_in_words(&self, teams: &[SharedRow]) -> String {
        let reads: Vec<ActivityRead> = teams.iter().filter_map(|team| self.of(&team.id)).collect();
        let known: Vec<Activity> = reads.iter().flatten().copied().collect();
        match (known.iter().max_by_key(|activity| activity.date()), reads.first()) {
            (Some(latest), _) => loss::with_unknown(words(&Ok(*latest)), teams.len() - known.len()),
            (None, Some(failure)) => words(failure),
            (None, None) => loss::with_unknown(String::new(), teams.len()),
        }
    }

    pub(crate) fn is_recent(&self, team: &Id) -> bool {
        matches!(self.of(team), Some(Ok(activity)) if activity.is_recent(calendar::today()))
    }

    /// Points out those of `teams` that are still in use. Empty if none is known.
    pub(crate) fn warning(&self, teams: &[SharedRow]) -> String {
        let recent: Vec<&SharedRow> = teams.iter().filter(|team| self.is_recent(&team.id)).collect();
        let Some(first) = recent.first() else { return String::new() };
        tn!(
            recent.len(),
            "“{name}” has worked within the last {days} days.",
            "{n} teams have worked within the last {days} days, among them “{name}”.",
            name = isolate(first.title()),
            days = text::number(RECENT_DAYS.into())
        )
    }
}

/// A team whose projects are not listed is an answer, and no failure of the job.
async fn read_activity(client: ApiClient, team: SharedRow) -> Result<ActivityRead, ApiError> {
    match client.projects(&team.slug).await {
        Err(error) if error.holds_up_a_job() => Err(error),
        read => Ok(read.map(|projects| Activity::of(&projects))),
    }
}
