//! Runs a plan on the real engine, as `state/job.rs` and `state/writing/planned_job.rs` do in the page.

use std::cell::RefCell;

use futures::{FutureExt, future::LocalBoxFuture};

use super::{faults::Fault, tab::Tab};
use crate::{
    api::{
        api_error::ApiError,
        jobs::{
            engine::{self, ItemResult, JobHost},
            phase::{Phase, StopReason},
        },
        writing::{planned::JobOptions, writer::Server},
    },
    domain::{
        history::{JobPlan, WriteOutcome},
        progress::{Progress, Step},
    },
};

pub(super) struct RunningJob<'a> {
    tab: &'a Tab,
    plan: &'a JobPlan,
    options: JobOptions,
    pub(super) progress: RefCell<Progress>,
    pub(super) phase: RefCell<Phase>,
}

/// Stores the plan and runs it, until it has finished or the user stops it.
pub(super) async fn run<'a>(tab: &'a Tab, plan: &'a JobPlan, options: JobOptions) -> RunningJob<'a> {
    tab.consent.borrow_mut().writes =
        plan.items.iter().filter(|record| record.outcome == WriteOutcome::Planned).cloned().collect();
    if plan.left_out.is_none() {
        tab.store_plan(&plan.items).await;
    }
    tab.writer().store_left_out(plan).await;
    let job =
        RunningJob { tab, plan, options, progress: RefCell::new(plan.progress()), phase: RefCell::new(Phase::Running) };
    engine::run(&job).await;
    job
}

impl RunningJob<'_> {
    /// **Resume** and **Retry failed** in one.
    pub(super) async fn go_on(&self) {
        self.progress.borrow_mut().requeue(|step| matches!(step, Step::Failed(_) | Step::Unknown(_)));
        self.phase.replace(Phase::Running);
        engine::run(self).await;
    }
}

impl JobHost for RunningJob<'_> {
    fn phase(&self) -> Phase {
        self.phase.borrow().clone()
    }

    fn set_phase(&self, phase: Phase) {
        self.tab.world.note(|| format!("the job is {phase:?}"));
        self.phase.replace(phase);
    }

    fn take_item(&self) -> Option<usize> {
        self.progress.borrow_mut().take()
    }

    fn has_waiting_items(&self) -> bool {
        self.progress.borrow().has_waiting()
    }

    fn set_step(&self, item: usize, step: Step) {
        self.tab.world.note(|| format!("item {item} is {step:?}"));
        self.progress.borrow_mut().set(item, step);
        if self.tab.world.strikes(Fault::UserStops) {
            self.set_phase(Phase::Stopped(StopReason::User));
        }
    }

    fn run_item(&self, item: usize) -> LocalBoxFuture<'_, ItemResult> {
        async move {
            let mut record = self.plan.items[item].clone();
            self.tab.writer().carry_out(&mut record, &self.options).await.map(|_| record.job_step())
        }
        .boxed_local()
    }

    fn give_up(&self, item: usize, reason: String) -> LocalBoxFuture<'_, ()> {
        async move { self.tab.writer().give_up(&self.plan.items[item], &reason).await }.boxed_local()
    }

    fn probe(&self) -> LocalBoxFuture<'_, Result<(), ApiError>> {
        self.tab.get_list(false).map(|listed| listed.map(drop)).boxed_local()
    }

    fn now_ms(&self) -> u64 {
        self.tab.now_ms()
    }

    fn nap(&self, ms: u64) -> LocalBoxFuture<'_, ()> {
        // Timers stand still while a laptop sleeps, so a nap may take much longer than was asked.
        let overslept_ms = if self.tab.world.number(0..8) == 0 { self.tab.world.number(0..300_000) } else { 0 };
        self.tab.sleep(ms + overslept_ms)
    }

    fn is_online(&self) -> bool {
        let is_offline = self.tab.world.outage() == Some(Fault::Offline);
        if is_offline {
            self.tab.world.fire(Fault::Offline);
        }
        !is_offline
    }

    fn is_allowance_low(&self) -> bool {
        false
    }
}
