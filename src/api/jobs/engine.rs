//! Works through a job's items, a few at a time, and pauses for outages and the request limit.

use std::collections::HashMap;

use futures::{StreamExt, future::LocalBoxFuture, stream::FuturesUnordered};

use super::{
    faults::Faults,
    phase::{PauseReason, Phase, StopReason},
};
use crate::{
    api::{api_error::ApiError, writing::write_error::WriteError},
    domain::progress::Step,
};

pub(crate) const WORKERS: usize = 4;
const DEFAULT_LIMIT_PAUSE_SECONDS: u64 = 60;
const LOW_ALLOWANCE_PAUSE_SECONDS: u64 = 300;
/// Timers stand still while a laptop sleeps, so a pause is taken in steps against the clock.
const PAUSE_STEP_MS: u64 = 1_000;

pub(crate) type ItemResult = Result<Step, WriteError>;

/// A job's state and items, and the world around it.
pub(crate) trait JobHost {
    fn phase(&self) -> Phase;

    fn set_phase(&self, phase: Phase);

    /// Marks the next waiting item as running, and gives it.
    fn take_item(&self) -> Option<usize>;

    fn has_waiting_items(&self) -> bool;

    fn set_step(&self, item: usize, step: Step);

    fn run_item(&self, item: usize) -> LocalBoxFuture<'_, ItemResult>;

    fn give_up(&self, item: usize, reason: String) -> LocalBoxFuture<'_, ()>;

    /// One harmless request, to see whether the API answers.
    fn probe(&self) -> LocalBoxFuture<'_, Result<(), ApiError>>;

    fn now_ms(&self) -> u64;

    /// Waits at most this long. It ends early when the phase changes, or the browser goes online or comes into view.
    fn nap(&self, ms: u64) -> LocalBoxFuture<'_, ()>;

    fn is_online(&self) -> bool;

    fn is_allowance_low(&self) -> bool;
}

struct Engine<'a> {
    host: &'a dyn JobHost,
    faults: Faults,
    /// How long to pause for the request limit, once the items under way have ended.
    limit_pause_seconds: Option<u64>,
    /// A browser that calls itself offline may still reach a server on its own machine.
    answers_offline: bool,
    /// The steps to show for suspects if the job stops before their next try.
    steps_if_stopped: HashMap<usize, Step>,
}

/// Runs until the job has finished or is stopped, and nothing is under way any more.
pub(crate) async fn run(host: &dyn JobHost) {
    let mut engine = Engine {
        host,
        faults: Faults::default(),
        limit_pause_seconds: None,
        answers_offline: false,
        steps_if_stopped: HashMap::new(),
    };
    loop {
        let is_stopped = host.phase() != Phase::Running;
        let is_finished = !host.has_waiting_items() && engine.faults.queue.is_empty();
        if is_finished {
            return host.set_phase(Phase::Finished);
        }
        if is_stopped {
            return engine.put_suspects_back();
        }
        if let Some(seconds) = engine.limit_pause_seconds.take() {
            engine.pause(seconds.clamp(1, 3600) * 1000, PauseReason::RequestLimit).await;
        } else if engine.is_offline() {
            engine.wait_until_online().await;
        } else if !engine.faults.has_just_failed() || (host.has_waiting_items() && !engine.faults.is_outage()) {
            engine.work(Round::Usual).await;
        } else {
            engine.wait_and_try_again().await;
        }
    }
}

/// Which items a round of work takes.
#[derive(Clone, Copy, PartialEq)]
enum Round {
    /// All, until the connection seems to fail.
    Usual,
    /// One, as the probe of an outage.
    One,
    /// Each suspect once.
    Suspects,
}

impl Engine<'_> {
    fn is_offline(&self) -> bool {
        !self.host.is_online() && !self.answers_offline
    }

    async fn work(&mut self, round: Round) {
        let host = self.host;
        let mut running = FuturesUnordered::new();
        // A suspect that fails again in this round waits for the next.
        let mut suspects_left = self.faults.queue.len();
        let mut may_start = if round == Round::One { 1 } else { usize::MAX };
        loop {
            let is_held_up = host.phase() != Phase::Running || self.limit_pause_seconds.is_some() || self.is_offline();
            if is_held_up || (round == Round::Usual && self.faults.is_outage()) {
                may_start = 0;
            }
            while running.len() < WORKERS && may_start > 0 {
                let Some(item) = host.take_item().or_else(|| self.take_suspect(&mut suspects_left)) else { break };
                may_start -= 1;
                running.push(async move { (item, host.run_item(item).await) });
            }
            let Some((item, result)) = running.next().await else { return };
            self.record(item, result).await;
        }
    }

    fn take_suspect(&mut self, suspects_left: &mut usize) -> Option<usize> {
        *suspects_left = suspects_left.checked_sub(1)?;
        self.faults.queue.pop_front()
    }

    async fn record(&mut self, item: usize, result: ItemResult) {
        let error = match result {
            Ok(step) => return self.record_answer(item, step),
            Err(error) => error,
        };
        let is_in_doubt = !matches!(error, WriteError::NotDone(_) | WriteError::RightsLost);
        let Some(cause) = error.cause().filter(|cause| cause.holds_up_a_job()).cloned() else {
            return self.record_answer(
                item,
                if is_in_doubt { Step::Unknown(error.message()) } else { Step::Failed(error.message()) },
            );
        };
        if is_in_doubt {
            self.steps_if_stopped.insert(item, Step::Unknown(error.message()));
        }
        match cause {
            ApiError::RateLimited { retry_after_seconds } => {
                self.limit_pause_seconds = Some(retry_after_seconds.unwrap_or(DEFAULT_LIMIT_PAUSE_SECONDS));
                self.faults.queue.push_back(item);
            }
            ApiError::Expired | ApiError::SignedOut => {
                let reason = if cause == ApiError::Expired { StopReason::SignInExpired } else { StopReason::User };
                self.host.set_phase(Phase::Stopped(reason));
                self.faults.queue.push_back(item);
            }
            cause => {
                if !self.faults.note_failure(item, cause, self.host.now_ms()) {
                    self.give_up(item, &error).await;
                }
            }
        }
    }

    async fn give_up(&self, item: usize, error: &WriteError) {
        if matches!(error, WriteError::Unknown(_)) {
            // No read has got through since its last write, so it cannot be called failed.
            return self.host.set_step(item, Step::Unknown(error.message()));
        }
        self.host.give_up(item, error.message()).await;
        self.host.set_step(item, Step::Failed(error.message()));
    }

    fn record_answer(&mut self, item: usize, step: Step) {
        self.host.set_step(item, step);
        self.faults.note_answer(item);
        // Checked after an item, so that each pause ends with a try that shows whether the allowance has recovered.
        if self.host.is_allowance_low() {
            self.limit_pause_seconds.get_or_insert(LOW_ALLOWANCE_PAUSE_SECONDS);
        }
    }

    fn put_suspects_back(mut self) {
        for item in self.faults.queue {
            self.host.set_step(item, self.steps_if_stopped.remove(&item).unwrap_or(Step::Waiting));
        }
    }

    /// Says whether the job is to go on.
    async fn pause(&self, wait_ms: u64, reason: PauseReason) -> bool {
        let (until_ms, mut was_online) = (self.host.now_ms() + wait_ms, self.host.is_online());
        let paused = Phase::Paused { until_ms, reason: reason.clone() };
        self.host.set_phase(paused.clone());
        while self.host.phase() == paused {
            let (left_ms, is_online) = (until_ms.saturating_sub(self.host.now_ms()), self.host.is_online());
            if left_ms == 0 || (is_online && !was_online && reason != PauseReason::RequestLimit) {
                self.host.set_phase(Phase::Running);
                break;
            }
            was_online = is_online;
            self.host.nap(left_ms.min(PAUSE_STEP_MS)).await;
        }
        self.host.phase() == Phase::Running
    }

    async fn wait_until_online(&mut self) {
        self.faults.note_probe(false);
        let wait_ms = self.faults.next_pause_ms();
        if self.pause(wait_ms, PauseReason::Outage(ApiError::Offline)).await {
            if self.host.is_online() {
                self.faults.note_reconnection();
            } else {
                self.answers_offline = self.host.probe().await.is_ok();
            }
        }
    }

    async fn wait_and_try_again(&mut self) {
        let (wait_ms, cause) = (self.faults.next_pause_ms(), self.faults.last.clone().unwrap_or(ApiError::Unreachable));
        if !self.pause(wait_ms, PauseReason::Outage(cause)).await {
            return;
        }
        if self.host.has_waiting_items() || !self.faults.may_blame_items() {
            // Another item each time, so that a few that always fail hold up no other.
            return self.work(Round::One).await;
        }
        // Any fault but the connection's shows that the API is there, and the items will meet that fault themselves.
        let is_answered = !self.host.probe().await.is_err_and(|error| error.is_outage());
        self.faults.note_probe(is_answered);
        if is_answered {
            self.work(Round::Suspects).await;
        }
    }
}
