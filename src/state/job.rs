//! One run of a long job as signals, driven by the engine in `writing/jobs`: with stop, resume and retry.

use std::{cell::Cell, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use crate::{
    api::{api_client::ApiClient, api_error::ApiError},
    browser::{
        clock::{self, TimeSlice},
        lasting_signal, naps,
    },
    domain::progress::{Progress, Step, Tally},
    writing::jobs::{
        engine::{self, ItemResult, JobHost},
        phase::{Phase, StopReason},
    },
};

const LONGEST_TIMED_MS: u64 = 5 * 60_000;

pub(crate) type ItemWork = LocalBoxFuture<'static, ItemResult>;
/// What a job holds until it has finished or stopped, such as a lock.
pub(crate) type RunGuard = Box<dyn std::any::Any>;

/// What a job does. An item may be run again after a fault, so repeating it must be harmless.
pub(crate) trait Task: Send + Sync {
    /// Called before the first item, and again at each resume.
    fn begin(self: Arc<Self>, _job: Job) -> LocalBoxFuture<'static, Result<RunGuard, StopReason>> {
        async { Ok(Box::new(()) as RunGuard) }.boxed_local()
    }

    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> ItemWork;

    fn after_try(&self, _job: &Job, _item: usize) {}

    /// Called for an item that keeps failing while the server is well.
    fn give_up(self: Arc<Self>, _item: usize, error: ApiError) -> LocalBoxFuture<'static, Step> {
        async move { Step::Failed(error.message()) }.boxed_local()
    }

    /// Called when the job has finished or stopped and nothing is under way any more, unless it was called off.
    fn on_idle(&self, _job: &Job) {}

    /// How many requests an item usually takes.
    fn requests_each(&self) -> u64 {
        1
    }
}

/// The default is no job. Each start makes a new one, so what an earlier one still reports reaches no page.
#[derive(Clone, Default)]
pub(crate) struct Job {
    pub(crate) progress: ArcRwSignal<Progress>,
    pub(crate) phase: ArcRwSignal<Phase>,
    is_working: ArcRwSignal<bool>,
    work: Option<(ApiClient, Arc<dyn Task>)>,
    /// The items that have been timed, and how long they took together.
    timing: ArcStoredValue<(u64, u64)>,
}

impl PartialEq for Job {
    fn eq(&self, other: &Self) -> bool {
        self.phase == other.phase
    }
}

/// Puts `new` in the place of the job that `current` holds, and calls that one off.
pub(crate) fn replace(current: &(impl GetUntracked<Value = Job> + Set<Value = Job>), new: Job) {
    current.get_untracked().call_off();
    current.set(new);
}

impl Job {
    pub(crate) fn start(client: ApiClient, items: usize, task: Arc<dyn Task>) -> Self {
        Self::start_from(client, Progress::new(items), task)
    }

    /// Starts a job of which some items have ended already.
    pub(crate) fn start_from(client: ApiClient, progress: Progress, task: Arc<dyn Task>) -> Self {
        let job = Self { progress: ArcRwSignal::new(progress), work: Some((client, task)), ..Self::default() };
        job.resume();
        job
    }

    pub(crate) fn tally(&self) -> Tally {
        lasting_signal::track(&self.progress);
        self.progress.read_untracked().tally()
    }

    pub(crate) fn phase(&self) -> Phase {
        lasting_signal::track(&self.phase);
        self.phase.get_untracked()
    }

    /// Whether requests are under way or will be without the user's doing.
    pub(crate) fn is_active(&self) -> bool {
        lasting_signal::track(&self.is_working);
        self.is_working.get_untracked()
    }

    /// Lets the items under way finish, and starts no more.
    pub(crate) fn stop(&self) {
        if matches!(self.phase.get_untracked(), Phase::Running | Phase::Paused { .. }) {
            self.phase.set(Phase::Stopped(StopReason::User));
            naps::wake_all();
        }
    }

    /// Like `stop`, for a job that nobody will look at again.
    pub(crate) fn call_off(&self) {
        self.stop();
        self.phase.set(Phase::Idle);
    }

    /// Goes on with the waiting items. In a pause, it tries at once.
    pub(crate) fn resume(&self) {
        let Some((client, task)) = self.work.clone() else { return };
        self.phase.set(Phase::Running);
        if self.is_working.get_untracked() {
            return naps::wake_all();
        }
        self.is_working.set(true);
        let running =
            Running { job: self.clone(), client: client.for_job(), task, busy_since_ms: Cell::new(clock::now_ms()) };
        client.lifetime.spawn(running.drive());
    }

    pub(crate) fn retry(&self, which: fn(&Step) -> bool) {
        self.progress.write().requeue(which);
        self.resume();
    }

    /// The time for the remaining items, at the pace so far and within the allowance. Tracks the progress.
    pub(crate) fn time_left_ms(&self) -> Option<u64> {
        let (tally, (client, task)) = (self.tally(), self.work.as_ref()?);
        let (timed_items, timed_ms) = self.timing.get_value();
        let request_ms = timed_ms.checked_div(timed_items * task.requests_each() * engine::WORKERS as u64)?;
        let requests = (tally.total - tally.settled()) as u64 * task.requests_each();
        Some(client.allowance.get_untracked().time_for(requests, request_ms, clock::now_ms()))
    }
}

/// A job from its start or resume until it halts.
struct Running {
    job: Job,
    client: ApiClient,
    task: Arc<dyn Task>,
    busy_since_ms: Cell<u64>,
}

impl Running {
    async fn drive(self) {
        match self.task.clone().begin(self.job.clone()).await {
            Ok(_guard) => engine::run(&self).await,
            Err(reason) => self.set_phase(Phase::Stopped(reason)),
        }
        self.job.is_working.set(false);
        if self.phase() != Phase::Idle {
            untrack(|| self.task.on_idle(&self.job));
        }
    }
}

impl JobHost for Running {
    fn phase(&self) -> Phase {
        self.job.phase.get_untracked()
    }

    fn set_phase(&self, phase: Phase) {
        if ![&Phase::Idle, &phase].contains(&&self.phase()) {
            self.job.phase.set(phase);
        }
    }

    fn take_item(&self) -> Option<usize> {
        self.job.progress.write().take()
    }

    fn has_waiting_items(&self) -> bool {
        self.job.progress.read_untracked().has_waiting()
    }

    fn set_step(&self, item: usize, step: Step) {
        self.job.progress.write().set(item, step);
    }

    fn run_item(&self, item: usize) -> LocalBoxFuture<'_, ItemResult> {
        async move {
            let began_ms = clock::now_ms();
            let result = self.task.clone().run(self.client, item).await;
            self.task.after_try(&self.job, item);
            // A jump of the clock is no time that an item took.
            if result.is_ok() && clock::is_within(LONGEST_TIMED_MS, began_ms) {
                let (items, ms) = self.job.timing.get_value();
                self.job.timing.set_value((items + 1, ms + clock::now_ms().saturating_sub(began_ms)));
            }
            // Items that need no request never wait, and thousands in a row would freeze the page.
            if !clock::is_within(TimeSlice::SLICE_MS, self.busy_since_ms.get()) {
                clock::yield_to_page().await;
                self.busy_since_ms.set(clock::now_ms());
            }
            result
        }
        .boxed_local()
    }

    fn give_up(&self, item: usize, error: ApiError) -> LocalBoxFuture<'_, Step> {
        self.task.clone().give_up(item, error)
    }

    fn probe(&self) -> LocalBoxFuture<'_, Result<(), ApiError>> {
        async move { self.client.teams(false).await.map(drop) }.boxed_local()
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

    fn allowance_wait_ms(&self) -> u64 {
        self.client.allowance.get_untracked().wait_ms(clock::now_ms())
    }
}
