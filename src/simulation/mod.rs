//! Runs the real code of `api/writing` and `api/jobs` against a model server, with simulated time and faults.
//!
//! A seed fixes everything, so a failing one replays exactly. `SEEDS` and `FIRST_SEED` choose the runs.

mod colleague;
mod faults;
mod forms;
mod invariants;
mod jobs;
mod model_server;
mod network;
mod runner;
mod tab;
mod user;
mod world;

use std::{collections::BTreeMap, env, rc::Rc, thread};

use self::{faults::Fault, world::World};

/// Enough for `cargo test`. `scripts/test simulation` runs many more.
const USUAL_SEEDS: u64 = 200;

fn run(seed: u64, is_traced: bool) -> Rc<World> {
    World::run(seed, is_traced, |world| async move {
        world.spawn(colleague::work(world.clone()));
        match world.number(0..8) {
            0 => forms::save(&world).await,
            1 => forms::create(&world).await,
            2 => jobs::delete(&world).await,
            3 | 4 => jobs::import(&world).await,
            _ => jobs::change(&world).await,
        }
        invariants::check_rights(&world);
    })
}

/// How often each fault fired, or the first seed that broke an invariant.
fn run_all(seeds: impl Iterator<Item = u64>) -> Result<BTreeMap<Fault, u64>, u64> {
    let mut fired = BTreeMap::new();
    for seed in seeds {
        let world = run(seed, false);
        if world.violation.borrow().is_some() {
            return Err(seed);
        }
        for fault in world.fired.borrow().iter() {
            *fired.entry(*fault).or_default() += 1;
        }
    }
    Ok(fired)
}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number")))
}

#[test]
fn what_is_said_of_every_write_is_true() {
    let (first, count) = (setting("FIRST_SEED", 0), setting("SEEDS", USUAL_SEEDS));
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let shares = (0..threads as u64)
        .map(|offset| thread::spawn(move || run_all((first + offset..first + count).step_by(threads))));
    let results: Vec<_> = shares.collect::<Vec<_>>().into_iter().map(|share| share.join().unwrap()).collect();
    if let Some(seed) = results.iter().filter_map(|result| result.as_ref().err()).min() {
        let world = run(*seed, true);
        panic!(
            "{}\n\nSeed {seed} breaks an invariant: {}",
            world.trace.borrow().join("\n"),
            world.violation.take().unwrap()
        );
    }
    println!("{count} seeds ran, from {first}. The faults fired this often:");
    for fault in Fault::ALL {
        let times: u64 = results.iter().flatten().filter_map(|fired| fired.get(&fault)).sum();
        println!("{times:>10}  {fault:?}");
        assert!(times > 0 || count < USUAL_SEEDS, "{fault:?} never fired, so nothing has been shown about it");
    }
}
