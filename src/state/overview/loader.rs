//! Reading each team's usage and settings for the overview. It goes on while the user looks at other pages.

use std::{collections::HashMap, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use super::readings::{CachedReading, Readings};
use crate::{
    api::{api_client::ApiClient, api_error::ApiError, endpoint::Purpose},
    browser::{
        clock,
        lasting_signal::LastingSignal,
        locks::{Lock, Mode},
    },
    domain::{
        list::SharedRow,
        overview::{
            findings::{OverviewRow, REQUESTS_PER_TEAM, Reading, TeamFacts},
            kept::{self, ListUnit, StoredReading, UsageFigures},
        },
        progress::Step,
        team::{Id, Setting, TeamRow},
    },
    state::{
        history::user_history::UserHistory,
        job::{self, ItemWork, Job, Task},
        teams::directory::Directory,
    },
    writing::jobs::engine,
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

pub(crate) struct KnownTeam<'a> {
    pub(crate) facts: TeamFacts,
    pub(crate) cached: Option<&'a CachedReading>,
    /// When the team was last read in full, or failed to be.
    pub(crate) tried_at: Option<u64>,
}

/// What a reading must be like to spare reading the team again.
#[derive(Clone, Copy)]
pub(crate) struct ReadingNeed {
    pub(crate) since_ms: u64,
    /// See `OverviewView::needs_fields`.
    pub(crate) with_fields: bool,
}

impl ReadingNeed {
    fn is_met_by(self, reading: &StoredReading) -> bool {
        reading.read_at >= self.since_ms && (reading.fields.is_some() || !self.with_fields)
    }

    pub(crate) fn is_due(self, known: &KnownTeam<'_>) -> bool {
        known.tried_at < Some(self.since_ms)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct OverviewLoader {
    client: ApiClient,
    directory: Directory,
    pub(crate) readings: Readings,
    pub(crate) job: LastingSignal<Job>,
    /// Why a team could not be read, and when.
    failures: LastingSignal<HashMap<Id, (String, u64)>>,
    /// When the user last asked for everything to be read again.
    wanted_since_ms: LastingSignal<u64>,

    timing: StoredValue<Timing>,
    list_unit: StoredValue<Option<ListUnit>>,
}

impl OverviewLoader {
    pub(crate) fn new(client: ApiClient, directory: Directory, user_history: UserHistory) -> Self {
        Self {
            client,
            directory,
            readings: Readings::new(client, directory, user_history),
            job: LastingSignal::default(),
            failures: LastingSignal::default(),
            wanted_since_ms: LastingSignal::default(),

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
        job::replace(&self.job, Job::default());
        self.failures.set(HashMap::new());
        self.wanted_since_ms.set(clock::now_ms());
    }

    /// Notifies the caller when a reading or a failure comes in, or all become due.
    pub(crate) fn track(self) {
        self.readings.by_id.track();
        self.failures.track();
        self.wanted_since_ms.track();
        self.directory.all.load.track();
    }

    /// Goes through `teams` with what is known of each.
    pub(crate) fn visit(self, teams: &[SharedRow], need: ReadingNeed, mut visit: impl FnMut(KnownTeam<'_>)) {
        let (readings, failures) = (self.readings.by_id.read_untracked(), self.failures.read_untracked());
        let (counts, now_ms) = (self.directory.all.counts.read_value(), clock::now_ms());
        for team in teams {
            let (cached, failure) =
                (readings.get(&team.id).filter(|cached| !cached.kept.is_too_old(now_ms)), failures.get(&team.id));
            let row = match (cached, failure) {
                (Some(cached), _) => {
                    OverviewRow { team: cached.kept.complete(team), reading: Reading::Read(cached.standing.clone()) }
                }
                (None, Some((reason, _))) => {
                    OverviewRow { team: team.clone(), reading: Reading::Failed(reason.clone()) }
                }
                (None, None) => OverviewRow { team: team.clone(), reading: Reading::Unread },
            };
            let fields = cached.and_then(|cached| cached.kept.fields.clone());
            let lacks_fields = need.with_fields && fields.is_none();
            let read_at = if lacks_fields { None } else { cached.map(|cached| cached.kept.read_at) };
            let facts = TeamFacts { row, fields, listed_counts: counts.get(&team.id).copied() };
            visit(KnownTeam { facts, cached, tried_at: read_at.max(failure.map(|(_, at)| *at)) });
        }
    }

    /// What a reading must be like, where this many teams are covered.
    pub(crate) fn need(self, teams: usize, with_fields: bool) -> ReadingNeed {
        let fresh_since = clock::now_ms().saturating_sub(kept::freshness_ms(teams));
        ReadingNeed { since_ms: self.wanted_since_ms.get_untracked().max(fresh_since), with_fields }
    }

    /// Reads those of `teams` that are due: the unread first, then the oldest.
    pub(crate) fn read_due(self, teams: &[SharedRow], with_fields: bool) {
        let (need, mut due) = (self.need(teams.len(), with_fields), Vec::new());
        self.visit(teams, need, |known| {
            if need.is_due(&known) {
                due.push((known.tried_at, known.facts.row.team));
            }
        });
        // An empty job would take the place of one whose failures can still be retried.
        if due.is_empty() {
            return;
        }
        due.sort_by_key(|(at, _)| *at);
        self.read(due.into_iter().map(|(_, team)| team).collect(), need);
    }

    /// Reads these teams. Another tab's reading is taken over if it meets the need.
    pub(crate) fn read(self, teams: Vec<SharedRow>, need: ReadingNeed) {
        job::replace(
            &self.job,
            Job::start(self.client, teams.len(), Arc::new(ReadTeams { loader: self, teams, need })),
        );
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

    async fn figures(self, client: ApiClient, team: &TeamRow) -> Result<UsageFigures, ApiError> {
        client.read_again(team).await?;
        let (read, at) =
            self.directory.store.read_untracked().read(&team.id).ok_or(ApiError::NotFound(Purpose::Team))?;
        Ok(UsageFigures::of_team(read.team(), read.scale, at))
    }

    /// Reads a team's usage and settings, and counts the requests that this took.
    async fn ask_server(
        self,
        client: ApiClient,
        team: &TeamRow,
        with_fields: bool,
    ) -> Result<(UsageFigures, Vec<Setting>, u64), ApiError> {
        let all = self.directory.all;
        let may_use_list = !with_fields && all.read_at_ms() >= self.wanted_since_ms.get_untracked();
        let counts = if may_use_list { all.counts.read_value().get(&team.id).copied() } else { None };
        let Some(counts) = counts else {
            return Ok((self.figures(client, team).await?, Self::settings(client, team).await?, 2));
        };
        let settings = Self::settings(client, team).await?;
        if let Some(figures) =
            UsageFigures::of_list(counts, self.list_unit.get_value(), &settings, all.read_at_ms(), clock::today())
        {
            return Ok((figures, settings, 1));
        }
        let figures = self.figures(client, team).await?;
        self.list_unit.update_value(|unit| *unit = unit.or(ListUnit::learn(counts, &figures)));
        Ok((figures, settings, 2))
    }

    async fn read_one(self, client: ApiClient, team: &SharedRow, need: ReadingNeed) -> Result<(), ApiError> {
        self.directory.wait_for_lists().await;
        let mut turn = Lock::request(
            &format!("team-console:reading {} {}", client.environment().api_base, team.id.as_str()),
            Mode::Exclusive,
        );
        if let Some(turn) = &mut turn {
            clock::within(TURN_PATIENCE_MS, turn.granted()).await;
        }
        let before = self.readings.latest(&team.id).await;
        if let Some(fresh) = before.clone().filter(|reading| need.is_met_by(reading)) {
            self.readings.hold(fresh);
            return Ok(());
        }
        let began_ms = clock::now_ms();
        let (figures, settings, requests) = self.ask_server(client, team, need.with_fields).await?;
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
    need: ReadingNeed,
}

impl Task for ReadTeams {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> ItemWork {
        async move {
            let Some(team) = self.teams.get(item) else { return Ok(Step::Skipped(String::new())) };
            let outcome = self.loader.read_one(client, team, self.need).await;
            if let Some(error) = outcome.as_ref().err().filter(|error| !error.holds_up_a_job()) {
                self.loader.failures.write_untracked().insert(team.id.clone(), (error.message(), clock::now_ms()));
            }
            Ok(outcome.map(|()| Step::Done(String::new()))?)
        }
        .boxed_local()
    }

    fn give_up(self: Arc<Self>, item: usize, error: ApiError) -> LocalBoxFuture<'static, Step> {
        if let Some(team) = self.teams.get(item) {
            self.loader.failures.write().insert(team.id.clone(), (error.message(), clock::now_ms()));
        }
        async move { Step::Failed(error.message()) }.boxed_local()
    }

    fn on_idle(&self, _job: &Job) {
        self.loader.readings.by_id.notify();
        self.loader.failures.notify();
    }
}
