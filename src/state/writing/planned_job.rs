//! Runs a stored plan. Bulk changes, updates from a file, imports, undo and deletes are all this one task.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering},
};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use super::{
    job_lock,
    team_writer::{StartedJob, TeamWriter},
};
use crate::{
    api::{
        api_client::ApiClient,
        jobs::phase::{Phase, StopReason},
        writing::{planned::JobOptions, write_error::WriteError, writer::Writer},
    },
    browser::{clock::TimeSlice, leave_guard::LeaveGuard},
    domain::{
        changes::REQUESTS_PER_CHANGE,
        history::{JobPlan, WriteOutcome, WriteRecord},
        progress::{Step, Tally},
    },
    state::{
        history::{
            history_changes,
            store::{HistoryPersistence, HistoryStore},
        },
        job::{Job, Outcome, RunGuard, Task},
        notices,
    },
};

/// The feature that has started a job.
pub(crate) trait JobStarter: Send + Sync + 'static {
    /// Asked for each item, since the user may give an admin token midway.
    fn options(&self) -> Arc<JobOptions>;

    /// Called after each try of an item, with its record before and after.
    fn after_item(&self, _planned: &WriteRecord, _record: &WriteRecord, _error: Option<&WriteError>) {}

    /// Called when the job has finished or stopped.
    fn on_idle(&self, tally: Tally);
}

struct PlannedJob {
    writer: TeamWriter,
    plan: JobPlan,
    is_stored: AtomicBool,
    starter: Box<dyn JobStarter>,
}

/// Makes the plan of a new job, and lets the page work in between. `None` if `job` was started or reset meanwhile.
pub(crate) async fn plan_for(job: Job, writes: impl Iterator<Item = WriteRecord>) -> Option<JobPlan> {
    let (run_number, mut slice, mut records) = (untrack(|| job.run_number()), TimeSlice::new(), Vec::new());
    for write in writes {
        records.push(write);
        slice.yield_if_due().await;
    }
    let is_still_wanted = untrack(|| job.run_number() == run_number && job.tally().total == 0);
    is_still_wanted.then(|| JobPlan::new(HistoryStore::new_entry(), records))
}

impl TeamWriter {
    pub(crate) fn start_job(self, job: Job, plan: JobPlan, starter: impl JobStarter) {
        let (entry, progress) = (plan.entry.clone(), plan.progress());
        job.start_from(
            progress,
            Arc::new(PlannedJob { writer: self, plan, is_stored: AtomicBool::new(false), starter: Box::new(starter) }),
        );
        let mut jobs = self.jobs.write();
        jobs.retain(|started| untrack(|| started.is_current()));
        jobs.push(StartedJob { entry, job, run_number: untrack(|| job.run_number()) });
    }

    /// Drops what a job has not written yet, unless a tab is running it.
    pub(crate) async fn discard_rest(self, name: &str) -> Result<(), String> {
        let _lock = job_lock::take(name).await.ok_or(t!("This job is running in another tab."))?;
        let Some(entry) = self.history.entry(name).await else { return Ok(()) };
        let mut rest: Vec<WriteRecord> =
            entry.rest().filter(|record| record.outcome != WriteOutcome::Failed).cloned().collect();
        for record in &mut rest {
            record.leave_out(t!("The rest of the job was discarded."));
        }
        self.history.keep_plan(&rest).await;
        for started in
            self.jobs.get_untracked().iter().filter(|started| started.entry == name && untrack(|| started.is_current()))
        {
            for record in &rest {
                started.job.progress.write().set(record.item, record.job_step());
            }
            started.job.phase.set(Phase::Finished);
        }
        Ok(())
    }
}

impl PlannedJob {
    async fn store_plan(&self) {
        if self.plan.left_out.is_some() {
            return self.writer.core().store_left_out(&self.plan).await;
        }
        let history = self.writer.history;
        let was_lasting = history.persistence().await == HistoryPersistence::Lasting;
        if !history.keep_plan(&self.plan.items).await && was_lasting {
            notices::problem(t!("The browser’s storage is full, so this job will not outlast the tab.").into(), None);
        }
    }
}

impl Task for PlannedJob {
    fn begin(self: Arc<Self>) -> LocalBoxFuture<'static, Result<RunGuard, StopReason>> {
        async move {
            let guard = LeaveGuard::new();
            let lock = job_lock::take(&self.plan.entry).await.ok_or(StopReason::RunsElsewhere)?;
            if !self.is_stored.swap(true, Ordering::Relaxed) {
                self.store_plan().await;
            }
            Ok(Box::new((guard, lock)) as RunGuard)
        }
        .boxed_local()
    }

    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> Outcome {
        async move {
            let Some(planned) = self.plan.items.get(item) else { return Ok(Step::Skipped(String::new())) };
            let mut record = planned.clone();
            let result =
                Writer::new(&client, &self.writer.history).carry_out(&mut record, &self.starter.options()).await;
            if let Ok(team) = &result {
                self.writer.reach_if_created(&record, team.as_ref());
            }
            self.starter.after_item(planned, &record, result.as_ref().err());
            result.map(|_| record.job_step())
        }
        .boxed_local()
    }

    fn give_up(self: Arc<Self>, item: usize, reason: String) -> LocalBoxFuture<'static, ()> {
        async move {
            if let Some(record) = self.plan.items.get(item) {
                self.writer.core().give_up(record, &reason).await;
            }
        }
        .boxed_local()
    }

    fn on_idle(&self, tally: Tally) {
        // The other tabs look whether the job is still running.
        history_changes::announce();
        self.starter.on_idle(tally);
    }

    fn requests_each(&self) -> u64 {
        REQUESTS_PER_CHANGE as u64
    }
}
