//! Runs a plan. Bulk changes, updates from a file, imports, undo and deletes are all this one task.

use std::{collections::HashMap, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use super::team_writer::TeamWriter;
use crate::{
    api::{api_client::ApiClient, api_error::ApiError},
    browser::leave_guard::LeaveGuard,
    domain::{progress::Step, team::Id},
    state::{
        history::history_changes,
        job::{ItemWork, Job, RunGuard, Task},
        notices,
    },
    writing::{
        history::{
            browser::{Browser, JobLock},
            entry::HistoryEntry,
            store::Persistence,
        },
        jobs::{
            items::{self, JobOptions},
            phase::{Phase, StopReason},
            plan::{self, Plan},
        },
        preview::REQUESTS_PER_CHANGE,
        record::WriteRecord,
        writer::Writer,
    },
};

/// How far a run has got. `T` is its complete preview.
#[derive(Clone, PartialEq)]
pub(crate) enum Stage<T> {
    /// The preview is not complete, or has nothing to write.
    Reading,
    Ready(T),
    Running,
    /// It has finished, or stopped.
    Ended,
}

impl<T> Stage<T> {
    pub(crate) fn of(started: Option<WriteJob>, ready: impl FnOnce() -> Option<T>) -> Self {
        match started {
            Some(started) if started.job.is_active() => Self::Running,
            Some(_) => Self::Ended,
            None => ready().map_or(Self::Reading, Self::Ready),
        }
    }
}

/// Called when a job has finished or stopped.
pub(crate) type OnIdle = Box<dyn Fn(&Job, &HistoryEntry) + Send + Sync>;

#[derive(Clone)]
pub(crate) struct WriteJob {
    pub(crate) job: Job,
    /// Its records as they stand.
    pub(crate) entry: ArcRwSignal<HistoryEntry>,
    /// They may change between two runs, as when the user gives an admin token.
    pub(crate) options: ArcStoredValue<Arc<JobOptions>>,
    items_by_team: Arc<HashMap<Id, usize>>,
}

impl PartialEq for WriteJob {
    fn eq(&self, other: &Self) -> bool {
        self.job == other.job
    }
}

impl WriteJob {
    pub(crate) fn start(writer: TeamWriter, plan: Plan, options: JobOptions, on_idle: OnIdle) -> Self {
        let of_team = |record: &WriteRecord| Some((record.team()?.id.clone(), record.item));
        let items_by_team = Arc::new(plan.entry.records.iter().filter_map(of_team).collect());
        let (progress, entry) = (plan.entry.progress(), ArcRwSignal::new(plan.entry.clone()));
        let options = ArcStoredValue::new(Arc::new(options));
        let unstored = ArcStoredValue::new(Some(Arc::new(plan)));
        let task = WritePlan { writer, unstored, entry: entry.clone(), options: options.clone(), on_idle };
        let job = Job::start_from(writer.client, progress, Arc::new(task));
        writer.jobs.write().push((job.clone(), entry.clone()));
        Self { job, entry, options, items_by_team }
    }

    /// The item that is about a team, and its step. Tracks that.
    pub(crate) fn step_of(&self, team: &Id) -> Option<(usize, Step)> {
        let item = *self.items_by_team.get(team)?;
        Some((item, self.step(item)))
    }

    /// Tracks it. In a pause nothing is under way, so the record says how an item stands that the engine has begun.
    pub(crate) fn step(&self, item: usize) -> Step {
        match self.job.progress.read().step(item) {
            Step::Running if matches!(self.job.phase(), Phase::Paused { .. }) => {
                self.entry.read().record(item).map_or(Step::Waiting, WriteRecord::job_step)
            }
            step => step.clone(),
        }
    }
}

struct WritePlan {
    writer: TeamWriter,
    unstored: ArcStoredValue<Option<Arc<Plan>>>,
    entry: ArcRwSignal<HistoryEntry>,
    options: ArcStoredValue<Arc<JobOptions>>,
    on_idle: OnIdle,
}

impl WritePlan {
    fn record(&self, item: usize) -> Option<WriteRecord> {
        self.entry.read_untracked().record(item).cloned()
    }

    fn keep(&self, record: WriteRecord) {
        self.entry.write().replace_record(record);
    }

    async fn store(&self, plan: &Plan, job: &Job) -> Result<JobLock, StopReason> {
        let was_lasting = self.writer.history.read(plan.entry.name()).await.persistence == Persistence::Lasting;
        let stored = self.writer.core().store_plan(plan).await?;
        if was_lasting && !stored.is_lasting {
            notices::problem(t!("The browser’s storage is full, so this job will not outlast the tab.").into(), None);
        }
        self.unstored.set_value(None);
        job.progress.set(stored.entry.progress());
        self.entry.set(stored.entry);
        Ok(stored.lock)
    }
}

impl Task for WritePlan {
    fn begin(self: Arc<Self>, job: Job) -> LocalBoxFuture<'static, Result<RunGuard, StopReason>> {
        async move {
            let (guard, history) = (LeaveGuard::new(), self.writer.history);
            if let Some(plan) = self.unstored.get_value() {
                return Ok(Box::new((guard, self.store(&plan, &job).await?)) as RunGuard);
            }
            let name = self.entry.read_untracked().name().to_owned();
            let lock = history.lock_job(&name).await.ok_or(StopReason::RunsElsewhere)?;
            history.store().list_job(&name, true).await;
            Ok(Box::new((guard, lock)) as RunGuard)
        }
        .boxed_local()
    }

    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> ItemWork {
        async move {
            let Some(mut record) = self.record(item) else { return Ok(plan::missing_step()) };
            self.writer.note_owner_address(&mut record).await;
            let tried =
                Writer::new(&client, &self.writer.history).carry_out(&mut record, &self.options.get_value()).await;
            let result = items::item_result(&record, &tried);
            self.writer.reach_if_created(&record);
            self.keep(record);
            result
        }
        .boxed_local()
    }

    /// Stops at what would meet all other items too. Another slug does so only once: after that, Resume has decided.
    fn after_try(&self, job: &Job, item: usize) {
        let entry = self.entry.read_untracked();
        let Some(record) = entry.record(item) else { return };
        let with_other_slugs = || entry.records.iter().filter(|record| record.other_slug().is_some()).count();
        if record.needs_admin_token() || (record.other_slug().is_some() && with_other_slugs() == 1) {
            job.stop();
        }
    }

    fn give_up(self: Arc<Self>, item: usize, error: ApiError) -> LocalBoxFuture<'static, Step> {
        async move {
            let Some(mut record) = self.record(item) else { return plan::missing_step() };
            let step = self.writer.core().give_up(&mut record, error).await;
            self.keep(record);
            step
        }
        .boxed_local()
    }

    fn on_idle(&self, job: &Job) {
        // The other tabs look whether the job is still running.
        history_changes::announce();
        let (entry, tally) = (self.entry.read_untracked(), job.tally());
        let is_spent = tally.settled() == tally.total || entry.records.iter().any(WriteRecord::needs_admin_token);
        // An admin token is kept no longer than it is of use.
        if is_spent && self.options.read_value().admin_token.is_some() {
            self.options.set_value(Arc::default());
        }
        (self.on_idle)(job, &entry);
    }

    fn requests_each(&self) -> u64 {
        REQUESTS_PER_CHANGE as u64
    }
}
