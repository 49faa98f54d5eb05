//! Reading each team's usage and settings for the overview. It goes on while the user looks at other pages.

use std::{collections::HashMap, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use super::readings::Readings;
use crate::{
    api::{api_client::ApiClient, api_error::ApiError, jobs::engine},
    browser::{
        clock,
        locks::{Lock, Mode},
    },
    domain::{
        list::SharedRow,
        overview::{
            OverviewRow, REQUESTS_PER_TEAM, Reading,
            kept::{self, ListUnit, StoredReading, UsageFigures},
        },
        progress::{Step, Tally},
        team::{Id, Setting, TeamRow},
    },
    state::{
        history::store::HistoryStore,
        job::{Job, Outcome, Task},
        teams::directory::Directory,
    },
};

/// How long a team is left to another tab, which may be frozen.
const TURN_PATIENCE_MS: u64 = 60_000;
/// The time of one request with four under way, until some have been timed.
const USUAL_REQUEST_MS: u64 = 60;

/// The teams read so far, and the requests and time that they took.
#[derive(Clone, Copy, Default)]
struct Timing {
    teams: u64,
    requests: u64,
    ms: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct OverviewLoader {
    client: ApiClient,
    directory: Directory,
    pub(crate) readings: Readings,
    pub(crate) job: Job,
    /// Why a team could not be read, and when.
    failures: RwSignal<HashMap<Id, (String, u64)>>,
    /// When the user last asked for everything to be read again.
    wanted_since_ms: RwSignal<u64>,

    timing: StoredValue<Timing>,
    list_unit: StoredValue<Option<ListUnit>>,
}

impl OverviewLoader {
    pub(crate) fn new(client: ApiClient, directory: Directory, history_store: HistoryStore) -> Self {
        Self {
            client,
            directory,
            readings: Readings::new(client, history_store),
            job: Job::new(client),
            failures: RwSignal::default(),
            wanted_since_ms: RwSignal::default(),

            timing: StoredValue::default(),
            list_unit: StoredValue::default(),
        }
    }

    pub(crate) fn load(self) {
        self.client.lifetime.spawn(self.readings.load());
    }

    /// Drops the readings from memory.
    pub(crate) fn clear(self) {
        self.want_again();
        self.readings.by_id.set(HashMap::new());
    }

    /// Makes every team due. The readings stay in view until they are replaced.
    pub(crate) fn want_again(self) {
        self.job.reset();
        self.failures.set(HashMap::new());
        self.wanted_since_ms.set(clock::now_ms());
    }

    /// A row for each team, with its reading if it has one. Tracks the readings.
    pub(crate) fn rows(self, teams: &[SharedRow]) -> Vec<OverviewRow> {
        let (readings, failures, now_ms) = (self.readings.by_id.read(), self.failures.read(), clock::now_ms());
        let row = |team: &SharedRow| match readings.get(&team.id).filter(|held| !held.kept.is_too_old(now_ms)) {
            Some(held) => OverviewRow { team: held.kept.complete(team), reading: Reading::Read(held.standing.clone()) },
            None => OverviewRow {
                team: team.clone(),
                reading: failures.get(&team.id).map_or(Reading::Unread, |(reason, _)| Reading::Failed(reason.clone())),
            },
        };
        teams.iter().map(row).collect()
    }

    /// The earliest time of a reading that will do, where this many teams are covered.
    fn fresh_since(self, teams: usize) -> u64 {
        self.wanted_since_ms.get().max(clock::now_ms().saturating_sub(kept::freshness_ms(teams)))
    }

    /// The teams that are due to be read, with when each was last tried. Tracks the readings.
    pub(crate) fn due(self, teams: &[SharedRow]) -> Vec<(Option<u64>, SharedRow)> {
        let (readings, failures, since) =
            (self.readings.by_id.read(), self.failures.read(), self.fresh_since(teams.len()));
        let tried = |id: &Id| readings.get(id).map(|held| held.kept.read_at).max(failures.get(id).map(|(_, at)| *at));
        teams
            .iter()
            .map(|team| (tried(&team.id), team))
            .filter(|(at, _)| *at < Some(since))
            .map(|(at, team)| (at, team.clone()))
            .collect()
    }

    /// Reads those of `teams` that are due: the unread first, then the oldest.
    pub(crate) fn read_due(self, teams: &[SharedRow]) {
        let mut due = untrack(|| self.due(teams));
        due.sort_by_key(|(at, _)| *at);
        self.read(due.into_iter().map(|(_, team)| team).collect(), untrack(|| self.fresh_since(teams.len())));
    }

    /// Reads these teams. A reading that another tab has made since `fresh_since` is taken over.
    pub(crate) fn read(self, teams: Vec<SharedRow>, fresh_since: u64) {
        self.job.start(teams.len(), Arc::new(ReadTeams { loader: self, teams, fresh_since }));
    }

    /// The time that this many more teams take, at the pace so far and within the allowance. Tracks the allowance.
    pub(crate) fn time_for(self, teams: usize) -> u64 {
        let Timing { teams: timed, requests, ms } = self.timing.get_value();
        let needed = (teams as u64 * requests).checked_div(timed).unwrap_or((teams * REQUESTS_PER_TEAM) as u64);
        let each_ms = ms.checked_div(requests * engine::WORKERS as u64).unwrap_or(USUAL_REQUEST_MS);
        self.client.allowance.get().time_for(needed, each_ms, clock::now_ms())
    }

    async fn settings(client: ApiClient, team: &TeamRow) -> Result<Vec<Setting>, ApiError> {
        let settings = client.settings(&team.id, &[]).await?;
        // The row that could not be read may be the very limit that the team is over.
        if settings.unreadable > 0 { Err(ApiError::Unreadable) } else { Ok(settings.rows) }
    }

    async fn figures(client: ApiClient, team: &TeamRow) -> Result<UsageFigures, ApiError> {
        let fresh = client.read_again(team).await?;
        Ok(UsageFigures::of_team(&fresh.team, fresh.scale, clock::now_ms()))
    }

    /// Reads a team's usage and settings, and counts the requests that this took.
    async fn ask_server(
        self,
        client: ApiClient,
        team: &TeamRow,
    ) -> Result<(UsageFigures, Vec<Setting>, u64), ApiError> {
        let all = self.directory.all;
        let counts = all
            .counts
            .read_value()
            .get(&team.id)
            .copied()
            .filter(|_| all.read_at_ms() >= self.wanted_since_ms.get_untracked());
        let Some(counts) = counts else {
            return Ok((Self::figures(client, team).await?, Self::settings(client, team).await?, 2));
        };
        let settings = Self::settings(client, team).await?;
        if let Some(figures) =
            UsageFigures::of_list(counts, self.list_unit.get_value(), &settings, all.read_at_ms(), clock::today())
        {
            return Ok((figures, settings, 1));
        }
        let figures = Self::figures(client, team).await?;
        self.list_unit.update_value(|unit| *unit = unit.or(ListUnit::learn(counts, &figures)));
        Ok((figures, settings, 2))
    }

    async fn read_one(self, client: ApiClient, team: &SharedRow, fresh_since: u64) -> Result<(), ApiError> {
        self.directory.settled().await;
        let mut turn = Lock::request(
            &format!("team-console:reading {} {}", client.environment().api_base, team.id.as_str()),
            Mode::Exclusive,
        );
        if let Some(turn) = &mut turn {
            clock::within(TURN_PATIENCE_MS, turn.granted()).await;
        }
        let before = self.readings.latest(&team.id).await;
        if let Some(fresh) = before.clone().filter(|reading| reading.read_at >= fresh_since) {
            self.readings.hold(fresh);
            return Ok(());
        }
        let began_ms = clock::now_ms();
        let (figures, settings, requests) = self.ask_server(client, team).await?;
        let now_ms = clock::now_ms();
        self.timing.update_value(|so_far| {
            *so_far = Timing {
                teams: so_far.teams + 1,
                requests: so_far.requests + requests,
                ms: so_far.ms + now_ms.saturating_sub(began_ms),
            };
        });
        let reading =
            StoredReading::new(team, figures, &settings, now_ms).judged(team, before.as_ref(), clock::today());
        self.readings.keep(&team.id, reading).await;
        Ok(())
    }
}

struct ReadTeams {
    loader: OverviewLoader,
    teams: Vec<SharedRow>,
    fresh_since: u64,
}

impl Task for ReadTeams {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> Outcome {
        async move {
            let Some(team) = self.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let outcome = self.loader.read_one(client, team, self.fresh_since).await;
            if let Some(error) = outcome.as_ref().err().filter(|error| !error.holds_up_a_job()) {
                self.loader.failures.write_untracked().insert(team.id.clone(), (error.message(), clock::now_ms()));
            }
            Ok(outcome.map(|()| Step::Done(String::new()))?)
        }
        .boxed_local()
    }

    fn give_up(self: Arc<Self>, item: usize, reason: String) -> LocalBoxFuture<'static, ()> {
        if let Some(team) = self.teams.get(item) {
            self.loader.failures.write().insert(team.id.clone(), (reason, clock::now_ms()));
        }
        async {}.boxed_local()
    }

    fn on_idle(&self, _tally: Tally) {
        self.loader.readings.by_id.notify();
        self.loader.failures.notify();
    }
}
