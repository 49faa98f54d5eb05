//! Works through a job's items, a few at a time, and pauses for outages and the request limit.
//!
//! An item that meets a fault which may be the connection's becomes a suspect, and waits behind all others. Once only
//! suspects are left, the rule is: probe, then three tries.

use std::collections::VecDeque;

use futures::{FutureExt, StreamExt, future::LocalBoxFuture, stream::FuturesUnordered};

use super::phase::{PauseReason, Phase, StopReason};
use crate::{api::api_error::ApiError, domain::progress::Step};

pub(crate) const WORKERS: usize = 4;
/// How often a suspect may fail although the server has just answered a probe.
const MOST_TRIES: u32 = 3;
const FIRST_PAUSE_MS: u64 = 1_000;
const LONGEST_PAUSE_MS: u64 = 60_000;
const LONGEST_ASKED_WAIT_SECONDS: u64 = 3_600;
/// Timers stand still while a laptop sleeps, so a pause is taken in steps against the clock.
const PAUSE_STEP_MS: u64 = 1_000;

/// A try that has not ended its item.
pub(crate) struct ItemFault {
    pub(crate) error: ApiError,
    /// What to show for the item if the job stops before its next try.
    pub(crate) step: Step,
}

impl From<ApiError> for ItemFault {
    fn from(error: ApiError) -> Self {
        Self { error, step: Step::Waiting }
    }
}

pub(crate) type ItemResult = Result<Step, ItemFault>;

/// A job's state and items, and the world around it.
pub(crate) trait JobHost {
    fn phase(&self) -> Phase;
    fn set_phase(&self, phase: Phase);
    /// Marks the next waiting item as running, and gives it.
    fn take_item(&self) -> Option<usize>;
    fn has_waiting_items(&self) -> bool;
    fn set_step(&self, item: usize, step: Step);
    fn run_item(&self, item: usize) -> LocalBoxFuture<'_, ItemResult>;
    /// Ends an item that keeps failing while the server is well.
    fn give_up(&self, item: usize, error: ApiError) -> LocalBoxFuture<'_, Step>;
    /// One harmless request, to see whether the API answers.
    fn probe(&self) -> LocalBoxFuture<'_, Result<(), ApiError>>;
    fn now_ms(&self) -> u64;
    /// Waits at most this long. It ends early when the phase changes, or the browser goes online or comes into view.
    fn nap(&self, ms: u64) -> LocalBoxFuture<'_, ()>;
    fn is_online(&self) -> bool;
    /// See `Allowance::wait_ms`.
    fn allowance_wait_ms(&self) -> u64;
}

struct Suspect {
    item: usize,
    step: Step,
    /// Those that came after a probe.
    tries: u32,
}

/// Which items a round of work takes.
#[derive(Clone, Copy, PartialEq)]
enum Round {
    /// All that wait, until the connection seems to fail.
    Usual,
    /// One, to see whether an outage is over.
    One,
    /// Each suspect once, after a probe.
    Suspects,
}

struct Engine<'a> {
    host: &'a dyn JobHost,
    suspects: VecDeque<Suspect>,
    /// How many seconds the server has asked to be left alone, and why.
    asked_wait: Option<(u64, PauseReason)>,
    /// Whether only the user's reserve is left of the hour's requests.
    is_at_reserve: bool,
    last_fault: ApiError,
    faults_in_a_row: usize,
    pauses_in_a_row: u32,
    /// Whether the server has dealt with an item since there have been suspects.
    has_answered_others: bool,
}

/// Runs until the job has finished or is stopped, and nothing is under way any more.
pub(crate) async fn run(host: &dyn JobHost) {
    let mut engine = Engine {
        host,
        suspects: VecDeque::new(),
        asked_wait: None,
        is_at_reserve: false,
        last_fault: ApiError::Unreachable,
        faults_in_a_row: 0,
        pauses_in_a_row: 0,
        has_answered_others: false,
    };
    while host.has_waiting_items() || !engine.suspects.is_empty() {
        if host.phase() != Phase::Running {
            for Suspect { item, step, .. } in engine.suspects {
                host.set_step(item, step);
            }
            return;
        }
        engine.go_on().await;
    }
    host.set_phase(Phase::Finished);
}

impl Engine<'_> {
    async fn go_on(&mut self) {
        let host = self.host;
        if let Some((seconds, reason)) = self.asked_wait.take() {
            self.pause(seconds.clamp(1, LONGEST_ASKED_WAIT_SECONDS) * 1000, reason, &|| false).await;
        } else if self.is_at_reserve {
            self.is_at_reserve = false;
            // The user's own requests may show sooner that the server's hour has turned.
            self.pause(host.allowance_wait_ms(), PauseReason::RequestLimit, &|| host.allowance_wait_ms() == 0).await;
        } else if host.has_waiting_items() && !self.is_outage() {
            self.work(Round::Usual).await;
        } else {
            if self.faults_in_a_row > 0 {
                self.back_off().await;
            }
            if host.phase() == Phase::Running {
                self.try_again().await;
            }
        }
    }

    /// One fault may be an item's own. Two in a row are taken for the connection's.
    fn is_outage(&self) -> bool {
        self.faults_in_a_row >= 2
    }

    async fn back_off(&mut self) {
        let (host, was_online) = (self.host, self.host.is_online());
        let wait_ms = LONGEST_PAUSE_MS.min(FIRST_PAUSE_MS << self.pauses_in_a_row.min(10));
        self.pauses_in_a_row += 1;
        self.pause(wait_ms, PauseReason::Outage(self.last_fault.clone()), &|| !was_online && host.is_online()).await;
    }

    async fn try_again(&mut self) {
        let host = self.host;
        // A probe only reads. Where many items have failed and none has worked, all writes may be failing.
        let may_blame_items = self.has_answered_others || self.suspects.len() <= WORKERS;
        if host.has_waiting_items() || !may_blame_items {
            return self.work(Round::One).await;
        }
        match host.probe().await {
            Err(error) if error.holds_up_a_job() => self.note_fault(error),
            Ok(()) | Err(_) => self.work(Round::Suspects).await,
        }
    }

    async fn work(&mut self, round: Round) {
        let (host, mut running) = (self.host, FuturesUnordered::new());
        // A suspect that fails again in this round waits for the next.
        let mut suspects_left = if round == Round::Usual { 0 } else { self.suspects.len() };
        let mut may_start = if round == Round::One { 1 } else { usize::MAX };
        loop {
            let must_wait = self.asked_wait.is_some() || self.is_at_reserve;
            if host.phase() != Phase::Running || must_wait || (round == Round::Usual && self.is_outage()) {
                may_start = 0;
            }
            while running.len() < WORKERS && may_start > 0 {
                let Some((item, tries)) = self.next_item(&mut suspects_left) else { break };
                let tries = if round == Round::Suspects { tries + 1 } else { tries };
                may_start -= 1;
                running.push(host.run_item(item).map(move |result| (item, tries, result)));
            }
            let Some((item, tries, result)) = running.next().await else { return };
            self.take_result(item, tries, result).await;
        }
    }

    /// A waiting item or else a suspect, with its tries.
    fn next_item(&mut self, suspects_left: &mut usize) -> Option<(usize, u32)> {
        if let Some(item) = self.host.take_item() {
            return Some((item, 0));
        }
        *suspects_left = suspects_left.checked_sub(1)?;
        self.suspects.pop_front().map(|suspect| (suspect.item, suspect.tries))
    }

    async fn take_result(&mut self, item: usize, tries: u32, result: ItemResult) {
        match result {
            Ok(step) => self.note_answer(item, step),
            Err(ItemFault { error, .. }) if !error.holds_up_a_job() => {
                self.note_answer(item, Step::Failed(error.message()))
            }
            Err(ItemFault { error, .. }) if tries >= MOST_TRIES && error.may_be_an_items_own() => {
                self.host.set_step(item, self.host.give_up(item, error).await)
            }
            Err(ItemFault { error, step }) => {
                if self.suspects.is_empty() {
                    self.has_answered_others = false;
                }
                let tries = if error.may_be_an_items_own() { tries } else { 0 };
                self.suspects.push_back(Suspect { item, step, tries });
                self.note_fault(error);
            }
        }
    }

    /// Notes that the server has dealt with an item, by doing it or by refusing it.
    fn note_answer(&mut self, item: usize, step: Step) {
        self.host.set_step(item, step);
        self.faults_in_a_row = 0;
        self.pauses_in_a_row = 0;
        self.has_answered_others = true;
        // Checked after an item, so that a job of a few teams counts as the user's ordinary work.
        self.is_at_reserve |= self.host.allowance_wait_ms() > 0;
    }

    fn note_fault(&mut self, error: ApiError) {
        match error {
            ApiError::Expired => self.host.set_phase(Phase::Stopped(StopReason::SignInExpired)),
            ApiError::SignedOut => self.host.set_phase(Phase::Stopped(StopReason::User)),
            ApiError::RateLimited { retry_after_seconds } => {
                let seconds = retry_after_seconds.unwrap_or(LONGEST_PAUSE_MS / 1000);
                self.wait_at_least(seconds, PauseReason::RequestLimit);
            }
            ApiError::Unavailable { retry_after_seconds } => {
                self.wait_at_least(retry_after_seconds, PauseReason::Outage(error))
            }
            _ => {
                self.faults_in_a_row += 1;
                self.last_fault = error;
            }
        }
    }

    fn wait_at_least(&mut self, seconds: u64, reason: PauseReason) {
        if self.asked_wait.as_ref().is_none_or(|(asked, _)| *asked < seconds) {
            self.asked_wait = Some((seconds, reason));
        }
    }

    /// Ends early if `is_over`, or if the user stops or resumes the job.
    async fn pause(&self, wait_ms: u64, reason: PauseReason, is_over: &dyn Fn() -> bool) {
        let host = self.host;
        let (mut now_ms, mut until_ms) = (host.now_ms(), host.now_ms() + wait_ms);
        while now_ms < until_ms && !is_over() {
            host.set_phase(Phase::Paused { until_ms, reason: reason.clone() });
            host.nap(PAUSE_STEP_MS.min(until_ms - now_ms)).await;
            if !matches!(host.phase(), Phase::Paused { .. }) {
                return;
            }
            // If the clock has been set back, the end of the pause moves with it.
            until_ms -= now_ms.saturating_sub(host.now_ms());
            now_ms = host.now_ms();
        }
        host.set_phase(Phase::Running);
    }
}
