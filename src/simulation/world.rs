//! One run's clock, chance and trace, with the server and the storage that all its tabs share.

use std::{
    cell::{Cell, RefCell},
    collections::{BTreeMap, BTreeSet},
    ops::Range,
    rc::Rc,
};

use fastrand::Rng;
use futures::{FutureExt, channel::oneshot, executor::LocalPool, future::LocalBoxFuture, task::LocalSpawnExt};

use super::{
    faults::{Fault, FaultPlan},
    judge::{Action, Exemption},
    model_server::ModelServer,
    storage::Storage,
};
use crate::domain::config::{self, Environment};

pub(super) const HOUR_MS: u64 = 3_600_000;
const START_MS: u64 = 1_000 * HOUR_MS;
/// A run that takes longer would never end.
const LONGEST_RUN_MS: u64 = 72 * HOUR_MS;
/// A run that sets more timers is going round in circles, and its trace would fill the memory.
const MOST_TIMERS: u64 = 100_000;

pub(super) struct World {
    now_ms: Cell<u64>,
    /// How far the browser's clock has jumped.
    pub(super) clock_error_ms: Cell<i64>,
    /// By when they ring, and then by when they were set.
    timers: RefCell<BTreeMap<(u64, u64), oneshot::Sender<()>>>,
    timers_set: Cell<u64>,
    new_tasks: RefCell<Vec<LocalBoxFuture<'static, ()>>>,
    random: RefCell<Rng>,
    pub(super) environment: Environment,
    pub(super) faults: FaultPlan,
    pub(super) server: RefCell<ModelServer>,
    pub(super) storage: Storage,
    /// What the user has asked for, which the judge goes by.
    pub(super) actions: RefCell<Vec<Action>>,
    pub(super) fired: RefCell<BTreeSet<Fault>>,
    pub(super) exemptions: RefCell<BTreeSet<Exemption>>,
    /// The first rule that was broken, and how.
    pub(super) violation: RefCell<Option<(&'static str, String)>>,
    is_traced: bool,
    pub(super) trace: RefCell<Vec<String>>,
}

impl World {
    fn new(seed: u64, is_traced: bool) -> Self {
        let mut random = Rng::with_seed(seed);
        let server = ModelServer::new(&mut random);
        let (put_merges, administration) = (server.habits.put_merges && random.bool(), random.bool());
        let config = format!(
            r#"{{"environments":[{{"name":"Model","apiBase":"/v2","putMerges":{put_merges},"administration":{administration}}}]}}"#
        );
        Self {
            now_ms: Cell::new(START_MS),
            clock_error_ms: Cell::default(),
            timers: RefCell::default(),
            timers_set: Cell::default(),
            new_tasks: RefCell::default(),
            environment: config::read_config(&config).unwrap().remove(0),
            faults: FaultPlan::new(&mut random, START_MS),
            storage: Storage::new(random.u8(..8) > 0),
            random: RefCell::new(random),
            server: RefCell::new(server),
            actions: RefCell::default(),
            fired: RefCell::default(),
            exemptions: RefCell::default(),
            violation: RefCell::default(),
            is_traced,
            trace: RefCell::default(),
        }
    }

    /// Runs `story` to its end, moving the clock on whenever every task waits.
    pub(super) fn run<F: Future<Output = ()> + 'static>(
        seed: u64,
        is_traced: bool,
        story: impl FnOnce(Rc<Self>) -> F,
    ) -> Rc<Self> {
        let (world, mut pool) = (Rc::new(Self::new(seed, is_traced)), LocalPool::new());
        world.note(|| format!("{:?}, outage: {:?}", world.server.borrow().habits, world.faults.outage));
        let mut story = pool.spawner().spawn_local_with_handle(story(world.clone())).unwrap();
        while world.violation.borrow().is_none() {
            pool.run_until_stalled();
            if (&mut story).now_or_never().is_some() {
                break;
            }
            let tasks = world.new_tasks.take();
            if tasks.is_empty() {
                world.ring_next_timer();
            }
            for task in tasks {
                pool.spawner().spawn_local(task).unwrap();
            }
        }
        world.new_tasks.take();
        world.timers.take();
        world
    }

    fn ring_next_timer(&self) {
        let next = self.timers.borrow_mut().pop_first();
        match next {
            Some(((at_ms, _), timer)) if at_ms < START_MS + LONGEST_RUN_MS && self.timers_set.get() < MOST_TIMERS => {
                self.now_ms.set(at_ms);
                _ = timer.send(());
            }
            _ => self.expect("all work ends", false, &[], String::new),
        }
    }

    pub(super) fn spawn(&self, task: impl Future<Output = ()> + 'static) {
        self.new_tasks.borrow_mut().push(task.boxed_local());
    }

    pub(super) fn now_ms(&self) -> u64 {
        self.now_ms.get()
    }

    pub(super) fn age_ms(&self) -> u64 {
        self.now_ms() - START_MS
    }

    /// The time by the browser's clock.
    pub(super) fn clock_ms(&self) -> u64 {
        self.now_ms().saturating_add_signed(self.clock_error_ms.get())
    }

    pub(super) async fn sleep(&self, ms: u64) {
        let (timer, rung) = oneshot::channel();
        self.timers_set.set(self.timers_set.get() + 1);
        self.timers.borrow_mut().insert((self.now_ms() + ms, self.timers_set.get()), timer);
        _ = rung.await;
    }

    pub(super) fn number(&self, range: Range<u64>) -> u64 {
        self.random.borrow_mut().u64(range)
    }

    pub(super) fn one_in(&self, odds: u64) -> bool {
        self.number(0..odds) == 0
    }

    pub(super) fn is_calm(&self) -> bool {
        self.now_ms() >= self.faults.calm_from_ms
    }

    /// Whether `fault` strikes just now.
    pub(super) fn strikes(&self, fault: Fault) -> bool {
        let chance = self.faults.chance(fault);
        let strikes = chance > 0 && !self.is_calm() && self.number(0..100) < chance.into();
        if strikes {
            self.fire(fault);
        }
        strikes
    }

    pub(super) fn fire(&self, fault: Fault) {
        self.note(|| format!("FAULT {fault:?}"));
        self.fired.borrow_mut().insert(fault);
    }

    pub(super) fn outage(&self) -> Option<Fault> {
        self.faults.outage.as_ref().filter(|(_, time)| time.contains(&self.now_ms())).map(|(kind, _)| *kind)
    }

    pub(super) fn note(&self, line: impl FnOnce() -> String) {
        if self.is_traced {
            self.trace.borrow_mut().push(format!("{:>10.3} s  {}", self.age_ms() as f64 / 1000.0, line()));
        }
    }
}
