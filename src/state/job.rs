//! The one engine of all long jobs: a few items at a time, with stop, resume, retry, and pauses for the request limit.

use std::sync::Arc;

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use crate::{
    api::{api_client::ApiClient, api_error::ApiError, write_calls::WriteError},
    browser::{clock, leave_guard::LeaveGuard},
    domain::progress::{Progress, Step, Tally},
};

pub(crate) const WORKERS: usize = 4;
const LONGEST_BUSY_MS: u64 = 10;
const DEFAULT_PAUSE_SECONDS: u64 = 60;
const LOW_ALLOWANCE_PAUSE_SECONDS: u64 = 300;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Idle,
    Running,
    /// For the request limit. It goes on by itself.
    Paused {
        until_ms: u64,
    },
    /// By the user, or by a fault that would fail every further item.
    Stopped(Option<ApiError>),
    Finished,
}

pub(crate) type Outcome = LocalBoxFuture<'static, Result<Step, WriteError>>;

/// What a job does.
pub(crate) trait Task: Send + Sync {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> Outcome;

    /// Called when the job has finished or stopped and nothing is under way any more.
    fn on_idle(&self, _tally: Tally) {}

    /// Whether closing the tab midway should ask first.
    fn writes(&self) -> bool {
        false
    }
}

#[derive(Default)]
struct Workers {
    task: Option<Arc<dyn Task>>,
    /// Counts starts, so that a worker from an earlier one reports nothing.
    run: usize,
    count: usize,
    guard: Option<LeaveGuard>,
}

#[derive(Clone, Copy)]
pub(crate) struct Job {
    client: ApiClient,
    pub(crate) progress: RwSignal<Progress>,
    pub(crate) phase: RwSignal<Phase>,
    workers: RwSignal<Workers>,
}

impl Job {
    pub(crate) fn new(client: ApiClient) -> Self {
        Self {
            client,
            progress: RwSignal::new(Progress::default()),
            phase: RwSignal::new(Phase::Idle),
            workers: RwSignal::new(Workers::default()),
        }
    }

    pub(crate) fn tally(self) -> Tally {
        self.progress.read().tally()
    }

    /// Whether requests are under way or will be without the user's doing.
    pub(crate) fn is_active(self) -> bool {
        self.workers.read().count > 0 || matches!(*self.phase.read(), Phase::Running | Phase::Paused { .. })
    }

    pub(crate) fn reset(self) {
        let run = self.workers.read_untracked().run + 1;
        self.workers.set(Workers { run, ..Workers::default() });
        self.progress.set(Progress::default());
        self.phase.set(Phase::Idle);
    }

    pub(crate) fn start(self, items: usize, task: Arc<dyn Task>) {
        self.reset();
        self.workers.write().task = Some(task);
        self.progress.set(Progress::new(items));
        self.resume();
    }

    /// Lets the items under way finish, and starts no more.
    pub(crate) fn stop(self) {
        if matches!(self.phase.get_untracked(), Phase::Running | Phase::Paused { .. }) {
            self.phase.set(Phase::Stopped(None));
            self.finish_if_idle();
        }
    }

    pub(crate) fn resume(self) {
        let mut workers = self.workers.write();
        let Some(task) = workers.task.clone() else { return };
        self.phase.set(Phase::Running);
        workers.guard = task.writes().then(LeaveGuard::new);
        while workers.count < WORKERS {
            workers.count += 1;
            self.client.lifetime.spawn(self.work(task.clone(), workers.run));
        }
    }

    pub(crate) fn retry(self, which: fn(&Step) -> bool) {
        self.progress.write().requeue(which);
        self.resume();
    }

    async fn work(self, task: Arc<dyn Task>, run: usize) {
        let is_current = || self.workers.read_untracked().run == run;
        let mut busy_since_ms = clock::now_ms();
        while is_current() && self.phase.get_untracked() == Phase::Running {
            let Some(item) = self.progress.write().take() else { break };
            let outcome = run_with_yield(task.clone().run(self.client.for_job(), item), &mut busy_since_ms).await;
            if is_current() {
                self.record(item, outcome);
            }
        }
        if is_current() {
            self.workers.write().count -= 1;
            self.finish_if_idle();
        }
    }

    fn record(self, item: usize, outcome: Result<Step, WriteError>) {
        let step = match outcome {
            Ok(step) => step,
            Err(WriteError::NotDone(ApiError::RateLimited { retry_after_seconds })) => {
                self.pause(retry_after_seconds.unwrap_or(DEFAULT_PAUSE_SECONDS));
                Step::Waiting
            }
            Err(WriteError::NotDone(error)) if error.holds_up_a_job() => {
                self.phase.set(Phase::Stopped(Some(error)));
                Step::Waiting
            }
            Err(error @ WriteError::NotDone(_)) => Step::Failed(error.message()),
            Err(error) => Step::Unknown(error.message()),
        };
        self.progress.write().set(item, step);
        // Checked after an item, so that each resume learns whether the allowance has recovered.
        if self.client.allowance.get_untracked().is_low() {
            self.pause(LOW_ALLOWANCE_PAUSE_SECONDS);
        }
    }

    fn pause(self, seconds: u64) {
        if self.phase.get_untracked() != Phase::Running {
            return;
        }
        let wait_ms = seconds.clamp(1, 3600) * 1000;
        let paused = Phase::Paused { until_ms: clock::now_ms() + wait_ms };
        self.phase.set(paused.clone());
        self.client.lifetime.spawn(async move {
            clock::sleep(wait_ms).await;
            if self.phase.get_untracked() == paused {
                self.resume();
            }
        });
    }

    fn finish_if_idle(self) {
        if self.workers.read_untracked().count > 0 {
            return;
        }
        let tally = untrack(|| self.tally());
        if tally.settled() == tally.total {
            self.phase.set(Phase::Finished);
        }
        if matches!(self.phase.get_untracked(), Phase::Finished | Phase::Stopped(_)) {
            self.workers.write().guard = None;
            let task = self.workers.read_untracked().task.clone();
            if let Some(task) = task {
                task.on_idle(tally);
            }
        }
    }
}

/// Items that need no request never wait, and thousands in a row would freeze the page, so this pauses now and then.
/// The others get no pause, since timers crawl in a background tab.
async fn run_with_yield(mut running: Outcome, busy_since_ms: &mut u64) -> Result<Step, WriteError> {
    let outcome = match (&mut running).now_or_never() {
        Some(outcome) if clock::now_ms() < *busy_since_ms + LONGEST_BUSY_MS => return outcome,
        Some(outcome) => clock::sleep(1).map(|()| outcome).await,
        None => running.await,
    };
    *busy_since_ms = clock::now_ms();
    outcome
}
