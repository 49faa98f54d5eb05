//! What the unit tests share.

use crate::domain::{
    config::StorageUnit,
    spreadsheet::read::{
        new_teams::{self, Import},
        options::ReadOptions,
        source::Source,
    },
};

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

pub(crate) const OWNER: &str = "a3c1e7d2-4b6f-fe19-0a20-91d5c0f7b344";
pub(crate) const MB: StorageUnit = StorageUnit::Megabytes;

#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn seeded() -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(2026);
    proptest::test_runner::Config { rng_seed, failure_persistence: None, ..Default::default() }
}

#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn team(json: &str) -> crate::domain::team::Team {
    parse_team(json, MB).unwrap()
}

/// `more` is further members of the team's JSON, each after a comma.
#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn row(id: &str, name: &str, more: &str) -> crate::domain::list::SharedRow {
    let name = serde_json::Value::from(name);
    team(&format!(r#"{{"id":"{id}","slug":"slug-{id}","name":{name},"owner":"{OWNER}"{more}}}"#)).row.into()
}

#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn date(text: &str) -> crate::domain::date::Date {
    crate::domain::date::Date::parse(text).unwrap()
}

#[cfg(target_arch = "wasm32")]
pub(crate) const STAFF: &str = "sandbox-staff-token";
#[cfg(target_arch = "wasm32")]
pub(crate) const MEMBER: &str = "sandbox-member-token";

/// The API of one of the sandboxes that `tests/browser/run.js` has started: `sample`, `empty` or `forbidding`.
#[cfg(target_arch = "wasm32")]
pub(crate) async fn sandbox_api(name: &str) -> String {
    crate::api::fetch::get_text(&format!("/target/sandbox-{name}.txt")).await.unwrap() + "/v2"
}

/// Waits for a condition, and fails if it does not come.
#[cfg(target_arch = "wasm32")]
pub(crate) async fn until(condition: impl Fn() -> bool) {
    until_or(condition, || "the condition never held".into()).await;
}

/// Like `until`, with the words to fail with.
#[cfg(target_arch = "wasm32")]
pub(crate) async fn until_or(condition: impl Fn() -> bool, complaint: impl Fn() -> String) {
    use crate::browser::clock;
    let deadline = clock::now_ms() + 20_000;
    while !condition() {
        assert!(clock::now_ms() < deadline, "{}", complaint());
        clock::sleep(5).await;
    }
}

/// The teams to create that a file holds.
pub(crate) fn read_import(bytes: &[u8], unit: StorageUnit) -> Result<Import, String> {
    new_teams::check_size(bytes.len())?;
    Ok(new_teams::from_source(&Source::read(bytes, "")?, &ReadOptions::default(), unit)?.0)
}

#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn parse_team(
    json: &str,
    unit: StorageUnit,
) -> Result<crate::domain::team::Team, crate::api::api_error::ApiError> {
    Ok(crate::api::parse::scaled_team(json, crate::domain::team::StorageScale::configured(unit, true))?.0)
}

#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn standing(
    team: &crate::domain::team::Team,
    settings: &[crate::domain::team::Setting],
    unit: StorageUnit,
    today: crate::domain::date::Date,
) -> crate::domain::team::Standing {
    let scale = crate::domain::team::StorageScale::configured(unit, true);
    crate::domain::team::Standing::of([team.projects, team.members, team.storage], settings, scale, today)
}
