//! One run's clock, chance and trace, with the server and the lasting store that all its tabs share.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
    ops::Range,
    rc::Rc,
};

use fastrand::Rng;
use futures::{FutureExt, channel::oneshot, executor::LocalPool, future::LocalBoxFuture, task::LocalSpawnExt};

use super::{
    faults::{Fault, FaultPlan},
    model_server::ModelServer,
};
use crate::domain::{
    config::{self, Environment},
    history::WriteRecord,
};

const START_MS: u64 = 1_000_000;
/// A run that takes longer would never end.
const LONGEST_RUN_MS: u64 = 48 * 3_600_000;

pub(super) type Records = BTreeMap<(String, usize), WriteRecord>;

pub(super) struct World {
    now_ms: Cell<u64>,
    /// By when they ring, and then by when they were set.
    timers: RefCell<BTreeMap<(u64, u64), oneshot::Sender<()>>>,
    timers_set: Cell<u64>,
    new_tasks: RefCell<Vec<LocalBoxFuture<'static, ()>>>,
    random: RefCell<Rng>,
    pub(super) environment: Environment,
    pub(super) faults: FaultPlan,
    pub(super) server: RefCell<ModelServer>,
    pub(super) lasting: RefCell<Records>,
    pub(super) knows_rights_are_reset: Cell<bool>,
    pub(super) fired: RefCell<Vec<Fault>>,
    pub(super) violation: RefCell<Option<String>>,
    is_traced: bool,
    pub(super) trace: RefCell<Vec<String>>,
}

impl World {
    fn new(seed: u64, is_traced: bool) -> Self {
        let mut random = Rng::with_seed(seed);
        let server = ModelServer::new(&mut random);
        let (put_merges, administration) = (server.put_merges && random.bool(), random.bool());
        let config = format!(
            r#"{{"environments":[{{"name":"Model","apiBase":"/v2","putMerges":{put_merges},"administration":{administration}}}]}}"#
        );
        Self {
            now_ms: Cell::new(START_MS),
            timers: RefCell::default(),
            timers_set: Cell::default(),
            new_tasks: RefCell::default(),
            environment: config::read_config(&config).unwrap().remove(0),
            faults: FaultPlan::new(&mut random, START_MS),
            random: RefCell::new(random),
            server: RefCell::new(server),
            lasting: RefCell::default(),
            knows_rights_are_reset: Cell::default(),
            fired: RefCell::default(),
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
        world.note(|| format!("{}, outage: {:?}", world.server.borrow().describe(), world.faults.outage));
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
        world
    }

    fn ring_next_timer(&self) {
        let next = self.timers.borrow_mut().pop_first();
        match next {
            Some(((at_ms, _), timer)) if at_ms < START_MS + LONGEST_RUN_MS => {
                self.now_ms.set(at_ms);
                _ = timer.send(());
            }
            _ => self.check(false, || "the work never ends".into()),
        }
    }

    pub(super) fn spawn(&self, task: impl Future<Output = ()> + 'static) {
        self.new_tasks.borrow_mut().push(task.boxed_local());
    }

    pub(super) fn now_ms(&self) -> u64 {
        self.now_ms.get()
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

    pub(super) fn coin(&self) -> bool {
        self.number(0..2) == 0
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
        self.fired.borrow_mut().push(fault);
    }

    pub(super) fn has_had(&self, faults: &[Fault]) -> bool {
        self.fired.borrow().iter().any(|fault| faults.contains(fault))
    }

    pub(super) fn outage(&self) -> Option<Fault> {
        self.faults.outage.as_ref().filter(|(_, time)| time.contains(&self.now_ms())).map(|(kind, _)| *kind)
    }

    pub(super) fn note(&self, line: impl FnOnce() -> String) {
        if self.is_traced {
            self.trace.borrow_mut().push(format!("{:>10.3} s  {}", (self.now_ms() - START_MS) as f64 / 1000.0, line()));
        }
    }

    pub(super) fn check(&self, holds: bool, complaint: impl FnOnce() -> String) {
        if !holds && self.violation.borrow().is_none() {
            self.violation.replace(Some(complaint()));
        }
    }
}
