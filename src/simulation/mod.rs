//! Runs the real code of `writing` against a model server, with simulated time, faults, storage and locks.
//!
//! `stories` play the user, `console` does what the pages do, and `judge` checks what is sent and shown. A seed fixes
//! everything, so a failing one replays exactly. `SEEDS` and `FIRST_SEED` choose the runs.

mod colleague;
mod console;
mod faults;
mod job;
mod judge;
mod model_server;
mod network;
mod screens;
mod storage;
mod stories;
mod tab;
mod world;

use std::{collections::BTreeMap, env, fmt::Debug, rc::Rc, thread};

use self::{faults::Fault, judge::Exemption, world::World};
use crate::writing::history::keys;

/// Enough for `cargo test`. `scripts/test simulation` runs many more.
const USUAL_SEEDS: u64 = 200;
/// With this many seeds, every fault has fired.
const THOROUGH_SEEDS: u64 = 5_000;
/// A thread that has seen this many seeds fail need not go on.
const MOST_FAILURES: usize = 50;

#[derive(Default)]
struct Totals {
    /// In how many runs each occurred.
    faults: BTreeMap<Fault, u64>,
    exemptions: BTreeMap<Exemption, u64>,
    /// The seeds that broke a rule, and the rule.
    failures: BTreeMap<u64, &'static str>,
}

fn run(seed: u64, is_traced: bool) -> Rc<World> {
    World::run(seed, is_traced, |world| async move {
        world.spawn(colleague::work(world.clone()));
        stories::play_one(&world).await;
        world.check_rights();
        let stored: Vec<String> = world.storage.database.borrow().keys().cloned().collect();
        let pruned = keys::surplus(&stored, world.now_ms());
        world.expect("nothing recent is pruned", pruned.is_empty(), &[], || format!("{pruned:?}"));
    })
}

fn run_all(seeds: impl Iterator<Item = u64>) -> Totals {
    let mut totals = Totals::default();
    for seed in seeds {
        let world = run(seed, false);
        for fault in world.fired.take() {
            *totals.faults.entry(fault).or_default() += 1;
        }
        for exemption in world.exemptions.take() {
            *totals.exemptions.entry(exemption).or_default() += 1;
        }
        if let Some((rule, _)) = world.violation.take() {
            println!("Seed {seed} fails: {rule}");
            totals.failures.insert(seed, rule);
        }
        if totals.failures.len() >= MOST_FAILURES {
            break;
        }
    }
    totals
}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number")))
}

fn print_counts<K: Debug + Ord + Copy>(heading: &str, shares: Vec<&BTreeMap<K, u64>>) -> BTreeMap<K, u64> {
    let mut counts = BTreeMap::new();
    for (key, count) in shares.into_iter().flatten() {
        *counts.entry(*key).or_default() += count;
    }
    println!("{heading}");
    for (key, count) in &counts {
        println!("{count:>10}  {key:?}");
    }
    counts
}

#[test]
fn what_is_sent_and_shown_is_right() {
    let (first, count) = (setting("FIRST_SEED", 0), setting("SEEDS", USUAL_SEEDS));
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let start = |offset: u64| thread::spawn(move || run_all((first + offset..first + count).step_by(threads)));
    let running: Vec<_> = (0..threads as u64).map(start).collect();
    let shares: Vec<Totals> = running.into_iter().map(|share| share.join().unwrap()).collect();

    let failures: BTreeMap<u64, &str> = shares.iter().flat_map(|share| share.failures.clone()).collect();
    if let Some(seed) = failures.keys().next() {
        let world = run(*seed, true);
        let first_seeds: BTreeMap<&str, u64> = failures.iter().rev().map(|(seed, rule)| (*rule, *seed)).collect();
        let (rule, complaint) = world.violation.take().unwrap();
        let trace = world.trace.borrow().join("\n");
        panic!(
            "{trace}\n\nSeed {seed} breaks the rule “{rule}”: {complaint}\nEach broken rule's first seed: {first_seeds:#?}"
        );
    }

    println!("{count} seeds ran, from {first}.");
    let fired = print_counts("Runs with each fault:", shares.iter().map(|share| &share.faults).collect());
    print_counts("Runs that needed each exemption:", shares.iter().map(|share| &share.exemptions).collect());
    for fault in Fault::ALL {
        assert!(
            fired.contains_key(&fault) || count < THOROUGH_SEEDS,
            "{fault:?} never fired, so nothing is shown about it"
        );
    }
}
