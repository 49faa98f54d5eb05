//! A long job as signals, driven by the engine in `api/jobs`: with stop, resume and retry.

use std::{cell::Cell, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use crate::{
    api::{
        api_client::ApiClient,
        api_error::ApiError,
        jobs::{
            engine::{self, ItemResult, JobHost},
            phase::{Phase, StopReason},
        },
    },
    browser::{
        clock::{self, TimeSlice},
        lasting_signal::LastingSignal,
        naps,
    },
    domain::progress::{Progress, Step, Tally},
};

pub(crate) type Outcome = LocalBoxFuture<'static, ItemResult>;

/// What a run holds until it has finished or stopped, such as a lock.
pub(crate) type RunGuard = Box<dyn std::any::Any>;

/// What a job does. An item may be run again after a fault, so repeating it must be harmless.
pub(crate) trait Task: Send + Sync {
    /// Called before the first item, and again at each resume.
    fn begin(self: Arc<Self>) -> LocalBoxFuture<'static, Result<RunGuard, StopReason>> {
        async { Ok(Box::new(()) as RunGuard) }.boxed_local()
    }

    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> Outcome;

    /// Called for an item that keeps failing while the server is well.
    fn give_up(self: Arc<Self>, _item: usize, _reason: String) -> LocalBoxFuture<'static, ()> {
        async {}.boxed_local()
    }

    /// Called when the job has finished or stopped and nothing is under way any more.
    fn on_idle(&self, _tally: Tally) {}

    /// How many requests an item usually takes.
    fn requests_each(&self) -> u64 {
        1
    }
}

#[derive(Default)]
struct Run {
    task: Option<Arc<dyn Task>>,
    /// Counts starts, so that the engine of an earlier one reports nothing.
    number: usize,
    is_working: bool,
    /// The items that have been timed, and how long they took together.
    timed_items: u64,
    timed_ms: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Job {
    client: ApiClient,
    pub(crate) progress: LastingSignal<Progress>,
    pub(crate) phase: LastingSignal<Phase>,
    run: LastingSignal<Run>,
}

impl Job {
    pub(crate) fn new(client: ApiClient) -> Self {
        Self {
            client,
            progress: LastingSignal::default(),
            phase: LastingSignal::new(Phase::Idle),
            run: LastingSignal::default(),
        }
    }

    pub(crate) fn tally(self) -> Tally {
        self.progress.read().tally()
    }

    /// Whether requests are under way or will be without the user's doing.
    pub(crate) fn is_active(self) -> bool {
        self.run.read().is_working
    }

    /// A number that changes with each start and reset. Tracks that.
    pub(crate) fn run_number(self) -> usize {
        self.run.read().number
    }

    pub(crate) fn reset(self) {
        let number = self.run.read_untracked().number + 1;
        self.run.set(Run { number, ..Run::default() });
        self.progress.set(Progress::default());
        self.phase.set(Phase::Idle);
    }

    pub(crate) fn start(self, items: usize, task: Arc<dyn Task>) {
        self.start_from(Progress::new(items), task);
    }

    /// Starts a job of which some items have ended already.
    pub(crate) fn start_from(self, progress: Progress, task: Arc<dyn Task>) {
        self.reset();
        self.run.write().task = Some(task);
        self.progress.set(progress);
        self.resume();
    }

    /// Lets the items under way finish, and starts no more.
    pub(crate) fn stop(self) {
        if matches!(self.phase.get_untracked(), Phase::Running | Phase::Paused { .. }) {
            self.phase.set(Phase::Stopped(StopReason::User));
            naps::wake_all();
        }
    }

    /// Goes on with the waiting items. In a pause, it tries at once.
    pub(crate) fn resume(self) {
        let mut run = self.run.write();
        let Some(task) = run.task.clone() else { return };
        self.phase.set(Phase::Running);
        if run.is_working {
            return naps::wake_all();
        }
        run.is_working = true;
        let running = Running { job: self, task, number: run.number, busy_since_ms: Cell::new(clock::now_ms()) };
        self.client.lifetime.spawn(running.drive());
    }

    pub(crate) fn retry(self, which: fn(&Step) -> bool) {
        self.progress.write().requeue(which);
        self.resume();
    }

    /// The time for the remaining items, at the pace so far and within the allowance. Tracks the progress.
    pub(crate) fn time_left_ms(self) -> Option<u64> {
        let (tally, run) = (self.tally(), self.run.read_untracked());
        let requests_each = run.task.as_ref()?.requests_each();
        let request_ms = run.timed_ms.checked_div(run.timed_items * requests_each * engine::WORKERS as u64)?;
        let requests = (tally.total - tally.settled()) as u64 * requests_each;
        Some(self.client.allowance.get_untracked().time_for(requests, request_ms, clock::now_ms()))
    }
}

/// One run of the engine. After a reset it finds nothing to do, and what it reports is dropped.
struct Running {
    job: Job,
    task: Arc<dyn Task>,
    number: usize,
    busy_since_ms: Cell<u64>,
}

impl Running {
    fn is_current(&self) -> bool {
        self.job.run.read_untracked().number == self.number
    }

    async fn drive(self) {
        match self.task.clone().begin().await {
            Ok(_guard) => engine::run(&self).await,
            Err(reason) => self.set_phase(Phase::Stopped(reason)),
        }
        if self.is_current() {
            self.job.run.write().is_working = false;
            self.task.on_idle(untrack(|| self.job.tally()));
        }
    }
}

impl JobHost for Running {
    fn phase(&self) -> Phase {
        if self.is_current() { self.job.phase.get_untracked() } else { Phase::Stopped(StopReason::User) }
    }

    fn set_phase(&self, phase: Phase) {
        if self.is_current() {
            self.job.phase.set(phase);
        }
    }

    fn take_item(&self) -> Option<usize> {
        if self.is_current() { self.job.progress.write().take() } else { None }
    }

    fn has_waiting_items(&self) -> bool {
        self.is_current() && self.job.progress.read_untracked().has_waiting()
    }

    fn set_step(&self, item: usize, step: Step) {
        if self.is_current() {
            self.job.progress.write().set(item, step);
        }
    }

    fn run_item(&self, item: usize) -> LocalBoxFuture<'_, ItemResult> {
        async move {
            let began_ms = clock::now_ms();
            let result = self.task.clone().run(self.job.client.for_job(), item).await;
            if result.is_ok() && self.is_current() {
                let mut run = self.job.run.write_untracked();
                run.timed_items += 1;
                run.timed_ms += clock::now_ms().saturating_sub(began_ms);
            }
            // Items that need no request never wait, and thousands in a row would freeze the page.
            if clock::now_ms() >= self.busy_since_ms.get() + TimeSlice::SLICE_MS {
                clock::yield_to_page().await;
                self.busy_since_ms.set(clock::now_ms());
            }
            result
        }
        .boxed_local()
    }

    fn give_up(&self, item: usize, reason: String) -> LocalBoxFuture<'_, ()> {
        self.task.clone().give_up(item, reason)
    }

    fn probe(&self) -> LocalBoxFuture<'_, Result<(), ApiError>> {
        async move { self.job.client.for_job().teams(false).await.map(drop) }.boxed_local()
    }

    fn now_ms(&self) -> u64 {
        clock::now_ms()
    }

    fn nap(&self, ms: u64) -> LocalBoxFuture<'_, ()> {
        naps::nap(ms).boxed_local()
    }

    fn is_online(&self) -> bool {
        window().navigator().on_line()
    }

    fn is_allowance_low(&self) -> bool {
        self.job.client.allowance.get_untracked().is_low()
    }
}
