//! The rules and the API's JSON, natively.
#![cfg(test)]
#![cfg(not(target_arch = "wasm32"))]

mod addresses;
mod answers;
mod config;
mod import;
mod jobs;
mod list;
mod merge;
mod quota;
mod slugs;
mod texts;
mod values;

use std::sync::Arc;

use proptest::test_runner::{Config, RngSeed};
use team_console::{
    api::read,
    domain::{date::Date, environment::StorageUnit, index::SharedRow, team::Team},
    json::quote,
};

const OWNER: &str = "a3c1e7d2-4b6f-fe19-0a20-91d5c0f7b344";
const MB: StorageUnit = StorageUnit::Megabytes;

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

fn team(json: &str) -> Team {
    read::team(json, MB).unwrap()
}

/// `more` is further members of the team's JSON, each after a comma.
fn row(id: &str, name: &str, more: &str) -> SharedRow {
    Arc::new(team(&format!(r#"{{"id":"{id}","slug":"slug-{id}","name":{},"owner":"{OWNER}"{more}}}"#, quote(name))).row)
}

fn date(text: &str) -> Date {
    Date::parse(text).unwrap()
}
