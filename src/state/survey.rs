//! Reading each team's usage and settings for the overview. It goes on while the user looks at other pages.

use std::{collections::HashMap, sync::Arc};

use futures::FutureExt;
use leptos::prelude::*;

use super::job::{Job, Outcome, Task};
use crate::{
    api::{client::Client, error::ApiError},
    browser::{clock, lifetime::Lifetime},
    domain::{
        list::SharedRow,
        overview::{OverviewRow, Reading},
        progress::{Step, Tally},
        team::{Id, Standing, State, TeamRow},
    },
};

#[derive(Default)]
struct Findings {
    /// With the state of the data storage, which the list of all teams lacks.
    by_team: HashMap<Id, (Reading, State)>,
    is_announcement_due: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Survey {
    lifetime: Lifetime,
    pub(crate) job: Job,
    findings: RwSignal<Findings>,
    /// When the oldest reading was made; 0 before the first.
    pub(crate) began_ms: RwSignal<u64>,
}

impl Survey {
    pub(super) fn new(client: Client) -> Self {
        Self {
            lifetime: client.lifetime,
            job: Job::new(client),
            findings: RwSignal::new(Findings::default()),
            began_ms: RwSignal::new(0),
        }
    }

    pub(crate) fn clear(self) {
        self.job.reset();
        self.findings.set(Findings::default());
        self.began_ms.set(0);
    }

    /// Tracks the readings.
    pub(crate) fn rows(self, teams: &[SharedRow]) -> Vec<OverviewRow> {
        let findings = self.findings.read();
        let row = |team: &SharedRow| match findings.by_team.get(&team.id) {
            Some((reading, data_storage)) if team.data_storage == State::NotStated => OverviewRow {
                team: Arc::new(TeamRow { data_storage: data_storage.clone(), ..TeamRow::clone(team) }),
                reading: reading.clone(),
            },
            found => OverviewRow {
                team: team.clone(),
                reading: found.map_or(Reading::Unread, |(reading, _)| reading.clone()),
            },
        };
        teams.iter().map(row).collect()
    }

    /// Tracks the readings.
    pub(crate) fn unread(self, teams: &[SharedRow]) -> Vec<SharedRow> {
        let findings = self.findings.read();
        teams.iter().filter(|team| !findings.by_team.contains_key(&team.id)).cloned().collect()
    }

    pub(crate) fn read(self, teams: Vec<SharedRow>) {
        if self.began_ms.get_untracked() == 0 {
            self.began_ms.set(clock::now_ms());
        }
        self.job.start(teams.len(), Arc::new(SurveyTask { survey: self, teams }));
    }

    /// The page works through all rows at each change, so it hears of readings in batches, which grow with the list.
    fn record(self, team: &Id, reading: Reading, data_storage: State, teams: usize) {
        let mut findings = self.findings.write_untracked();
        findings.by_team.insert(team.clone(), (reading, data_storage));
        if !std::mem::replace(&mut findings.is_announcement_due, true) {
            self.lifetime.spawn(async move {
                clock::sleep(100 + teams as u64 / 20).await;
                self.findings.write().is_announcement_due = false;
            });
        }
    }
}

struct SurveyTask {
    survey: Survey,
    teams: Vec<SharedRow>,
}

async fn read_standing(client: Client, row: &TeamRow) -> Result<(Standing, State), ApiError> {
    let team = client.team(&row.slug).await?;
    let settings = client.settings(&row.id, &[]).await?;
    // The row that could not be read may be the very limit that the team is over.
    if settings.unreadable > 0 {
        return Err(ApiError::Unreadable);
    }
    Ok((Standing::new(&team, &settings.rows, client.environment().storage_unit, clock::today()), team.row.data_storage))
}

impl Task for SurveyTask {
    fn run(self: Arc<Self>, client: Client, item: usize) -> Outcome {
        async move {
            let Some(row) = self.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let (reading, data_storage, outcome) = match read_standing(client, row).await {
                Ok((standing, data_storage)) => {
                    (Reading::Read(Arc::new(standing)), data_storage, Ok(Step::Done(String::new())))
                }
                Err(error) if error.holds_up_a_job() => return Err(error.into()),
                Err(error) => (Reading::Failed(error.message()), State::NotStated, Err(error.into())),
            };
            if self.survey.began_ms.get_untracked() != 0 {
                self.survey.record(&row.id, reading, data_storage, self.teams.len());
            }
            outcome
        }
        .boxed_local()
    }

    fn rest(&self, _tally: Tally) {
        self.survey.findings.notify();
    }
}
