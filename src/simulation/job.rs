//! Runs a plan on the real engine, as `state/job.rs` and `state/writing/write_job.rs` do in the page.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
};

use futures::{FutureExt, future::LocalBoxFuture};

use super::{
    console,
    faults::Fault,
    judge::{Exemption, Moment},
    tab::Tab,
    world::HOUR_MS,
};
use crate::{
    api::{api_error::ApiError, endpoint::Purpose, request_body::Justification, server::Server},
    domain::{
        progress::{Progress, Step},
        team::Id,
        token::Token,
    },
    writing::{
        cause::Cause,
        history::browser::Browser,
        jobs::{
            engine::{self, ItemResult, JobHost},
            items::{self, JobOptions},
            phase::{Phase, StopReason},
            plan::Plan,
        },
        record::{Outcome, Write, WriteRecord},
    },
};

pub(super) struct Job {
    pub(super) tab: Tab,
    pub(super) action: usize,
    plan: RefCell<Option<Plan>>,
    records: RefCell<BTreeMap<usize, WriteRecord>>,
    pub(super) progress: RefCell<Progress>,
    phase: RefCell<Phase>,
    pub(super) pace: RefCell<Pace>,
    /// Called once the plan is stored.
    on_stored: Cell<Option<Box<dyn FnOnce()>>>,
}

/// What the judge needs to know of one run of the engine.
#[derive(Default)]
pub(super) struct Pace {
    under_way: usize,
    /// No request may begin before then, by the true time.
    not_before_ms: u64,
    /// For each item, its faults since a probe was first answered.
    faults_after_probe: BTreeMap<usize, u32>,
    is_probed: bool,
    /// When the present run of faults began, and how many it has.
    faults_in_a_row: Option<(u64, u64)>,
}

pub(super) fn justification(tab: &Tab) -> Option<Justification> {
    let why = Justification { admin: Id::from_server("admin").unwrap(), reason: "Asked for".into() };
    tab.world.environment.administration.then_some(why)
}

/// Where the server wants one for a delete, the user has mostly given it.
fn admin_token(tab: &Tab, record: &WriteRecord) -> Option<Token> {
    let is_needed = matches!(record.write, Write::Delete(_)) && tab.world.server.borrow().habits.deletes_only_for_admin;
    if is_needed && !tab.world.strikes_at(Fault::AdminTokenMissing, tab.errand.as_ref()) {
        Token::parse("admin")
    } else {
        None
    }
}

impl Job {
    pub(super) fn new(tab: &Tab, action: usize, plan: Plan) -> Self {
        let plan = plan.with_note(tab.world.type_note(action));
        Self {
            tab: tab.clone(),
            action,
            records: RefCell::default(),
            progress: RefCell::new(plan.entry.progress()),
            plan: RefCell::new(Some(plan)),
            phase: RefCell::default(),
            pace: RefCell::default(),
            on_stored: Cell::default(),
        }
    }

    pub(super) fn on_stored(self, work: impl FnOnce() + 'static) -> Self {
        self.on_stored.set(Some(Box::new(work)));
        self
    }

    pub(super) fn is_stored(&self) -> bool {
        !self.records.borrow().is_empty()
    }

    /// Runs until it has finished or is stopped. After the first time, this is **Resume** and **Retry failed** in one.
    pub(super) async fn run(&self) {
        let (world, entry) = (&self.tab.world, self.tab.world.entry_of(self.action));
        let _lock = if let Some(plan) = self.plan.take() {
            let stored = self.tab.writer().store_plan(&plan).await;
            let Ok(stored) = stored else { return drop(self.plan.replace(Some(plan))) };
            self.progress.replace(stored.entry.progress());
            self.records.replace(stored.entry.records.into_iter().map(|record| (record.item, record)).collect());
            self.check_start();
            if let Some(work) = self.on_stored.take() {
                work();
            }
            stored.lock
        } else {
            let Some(lock) = self.tab.lock_job(&entry).await else { return };
            self.progress.borrow_mut().requeue(|step| matches!(step, Step::Failed(_) | Step::Unknown(_)));
            lock
        };
        world.storage.jobs_to_stop.borrow_mut().remove(&entry);
        self.pace.take();
        self.phase.replace(Phase::Running);
        engine::run(self).await;
        self.check_halt();
    }

    fn check_start(&self) {
        let is_done = |record: &&WriteRecord| record.outcome() == Outcome::Done;
        let (done, tally) = (self.records.borrow().values().filter(is_done).count(), self.progress.borrow().tally());
        self.tab.world.expect("a job goes on from what is done", tally.done == done, &[], || format!("{tally:?}"));
    }

    fn check_halt(&self) {
        let (world, progress, phase) = (&self.tab.world, self.progress.borrow(), self.phase.borrow());
        let tally = progress.tally();
        world.check_total(self.action, tally);
        let is_running = (0..tally.total).any(|item| *progress.step(item) == Step::Running);
        let is_at_rest = match *phase {
            Phase::Finished => tally.settled() == tally.total,
            Phase::Stopped(_) => !is_running,
            _ => false,
        };
        world.expect("a job ends finished or stopped", is_at_rest, &[], || format!("{phase:?}: {progress:?}"));
    }

    /// A request is about to begin.
    fn check_pace(&self) {
        let (world, pace) = (&self.tab.world, self.pace.borrow());
        let is_early = world.now_ms() < pace.not_before_ms;
        let has_jumped = (Exemption::ClockJumped, world.clock_error_ms.get() != 0);
        world.expect("a job waits as asked, and leaves the reserve", !is_early, &[has_jumped], String::new);
        world.expect(
            "a job that is not running starts nothing",
            *self.phase.borrow() == Phase::Running,
            &[],
            String::new,
        );
        world.expect("a job works on four teams at most", pace.under_way < 4, &[], String::new);
    }

    fn note_fault(&self, error: &ApiError) {
        let (world, mut pace) = (&self.tab.world, self.pace.borrow_mut());
        if let Some(seconds) = error.retry_after_seconds() {
            pace.not_before_ms = pace.not_before_ms.max(world.now_ms() + seconds * 1000);
            return;
        }
        let (since_ms, faults) = pace.faults_in_a_row.get_or_insert((world.now_ms(), 0));
        *faults += 1;
        // After the first few pauses, a minute brings a probe and a try of each suspect at most.
        let most = 12 + 3 * self.records.borrow().len() as u64 + (world.now_ms() - *since_ms) / 50_000;
        world.expect("a job slows down in an outage", *faults <= most, &[], String::new);
    }
}

impl JobHost for Job {
    fn phase(&self) -> Phase {
        let world = &self.tab.world;
        if !world.storage.jobs_to_stop.borrow().is_empty()
            && world.storage.jobs_to_stop.borrow_mut().remove(&world.entry_of(self.action))
        {
            self.set_phase(Phase::Stopped(StopReason::User));
        }
        self.phase.borrow().clone()
    }

    fn set_phase(&self, phase: Phase) {
        if self.phase.replace(phase.clone()) != phase {
            self.tab.world.note(|| format!("the job is {phase:?}"));
        }
    }

    fn take_item(&self) -> Option<usize> {
        self.progress.borrow_mut().take()
    }

    fn has_waiting_items(&self) -> bool {
        self.progress.borrow().has_waiting()
    }

    fn set_step(&self, item: usize, step: Step) {
        let world = &self.tab.world;
        if let Some(record) = self.records.borrow().get(&item) {
            let moment = if *self.phase.borrow() == Phase::Running { Moment::AfterTry } else { Moment::Meanwhile };
            world.check_row(self.action, &console::row(record, step.clone()), moment);
        }
        self.progress.borrow_mut().set(item, step);
        if world.strikes(Fault::UserStops) {
            self.set_phase(Phase::Stopped(StopReason::User));
        }
    }

    fn run_item(&self, item: usize) -> LocalBoxFuture<'_, ItemResult> {
        self.check_pace();
        self.pace.borrow_mut().under_way += 1;
        async move {
            let world = &self.tab.world;
            let Some(mut record) = self.records.borrow().get(&item).cloned() else {
                self.pace.borrow_mut().under_way -= 1;
                return Ok(Step::Unknown(String::new()));
            };
            let tab = self.tab.on(self.action, &console::subject(&record));
            let admin_token = admin_token(&tab, &record);
            let options = JobOptions { why: justification(&tab), admin_token, ..JobOptions::default() };
            let tried =
                world.watch_try(tab.errand.as_ref().unwrap(), tab.writer().carry_out(&mut record, &options)).await;
            if tried.as_ref().err().and_then(Cause::api_error) == Some(&ApiError::Forbidden(Purpose::Delete)) {
                world.expect("a refused delete asks for the admin token", record.needs_admin_token(), &[], || {
                    format!("{record:?}")
                });
            }
            let result = items::item_result(&record, &tried);
            self.records.borrow_mut().insert(item, record);

            self.pace.borrow_mut().under_way -= 1;
            match &result {
                Ok(_) => {
                    let mut pace = self.pace.borrow_mut();
                    pace.faults_in_a_row = None;
                    if self.tab.page.allowance.get().is_low() && world.age_ms() < HOUR_MS {
                        pace.not_before_ms = pace.not_before_ms.max(world.now_ms() - world.age_ms() + HOUR_MS);
                    }
                }
                Err(fault) => {
                    self.note_fault(&fault.error);
                    let mut pace = self.pace.borrow_mut();
                    *pace.faults_after_probe.entry(item).or_default() += u32::from(pace.is_probed);
                }
            }
            result
        }
        .boxed_local()
    }

    fn give_up(&self, item: usize, error: ApiError) -> LocalBoxFuture<'_, Step> {
        async move {
            let has_had_its_tries = self.pace.borrow().faults_after_probe.get(&item) >= Some(&3);
            self.tab.world.expect(
                "an item is given up only after a probe and three tries",
                has_had_its_tries,
                &[],
                String::new,
            );
            let mut record = self.records.borrow()[&item].clone();
            let step = self.tab.on(self.action, &console::subject(&record)).writer().give_up(&mut record, error).await;
            self.records.borrow_mut().insert(item, record);
            step
        }
        .boxed_local()
    }

    fn probe(&self) -> LocalBoxFuture<'_, Result<(), ApiError>> {
        self.check_pace();
        async move {
            let answer = self.tab.get_list(false).await.map(drop);
            match &answer {
                Ok(()) => self.pace.borrow_mut().is_probed = true,
                Err(error) => self.note_fault(error),
            }
            answer
        }
        .boxed_local()
    }

    fn now_ms(&self) -> u64 {
        self.tab.now_ms()
    }

    fn nap(&self, ms: u64) -> LocalBoxFuture<'_, ()> {
        // Timers stand still while a laptop sleeps, so a nap may take much longer than was asked.
        let overslept_ms = if self.tab.world.one_in(8) { self.tab.world.number(0..300_000) } else { 0 };
        self.tab.sleep(ms + overslept_ms)
    }

    fn is_online(&self) -> bool {
        self.tab.world.outage() != Some(Fault::Offline)
    }

    fn allowance_wait_ms(&self) -> u64 {
        self.tab.page.allowance.get().wait_ms(self.now_ms())
    }
}
