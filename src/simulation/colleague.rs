//! Someone else, who works on the same teams meanwhile. The browser's clock jumps at such moments too.

use std::rc::Rc;

use serde_json::json;

use super::{
    faults::Fault,
    model_server::{Actor, COLLEAGUES_CUSTOMER, FIELDS},
    world::{HOUR_MS, World},
};
use crate::domain::team::Field;

/// The value that the user sets a field to.
pub(super) fn users_value(field: Field) -> &'static str {
    match field {
        Field::Name => "Renamed",
        Field::TotalStorage => "777",
        Field::Status => "Disabled",
        Field::AccountType => "Premium",
        Field::DataStorage => "Offline",
        // Base64 of `Pwd=secret`.
        Field::Connection => "UHdkPXNlY3JldA==",
        _ => "true",
    }
}

pub(super) async fn work(world: Rc<World>) {
    for round in 0..16 {
        // Mostly while the user is at it, and sometimes while a job waits.
        world.sleep(world.number(0..1 << world.number(5..15))).await;
        if world.clock_error_ms.get() == 0 && world.one_in(4) && world.strikes(Fault::ClockJumps) {
            world.clock_error_ms.set(if world.one_in(2) { 24 } else { -24 } * HOUR_MS as i64);
        }
        let mut server = world.server.borrow_mut();
        let Some(team) = server.teams.get(world.number(0..9) as usize).cloned() else { continue };
        if world.strikes(Fault::ColleagueEdits) {
            let (field, ..) = FIELDS[world.number(0..7) as usize];
            let first = server.first_teams.iter().find(|first| first.id == team.id).unwrap_or(&team);
            let value = match world.number(0..6) {
                0 => first.value(field).into(),
                1.. if world.one_in(5) || !matches!(field, Field::Name | Field::TotalStorage | Field::AccountType) => {
                    users_value(field).into()
                }
                _ => (9000 + round).to_string(),
            };
            world.note(|| format!("colleague sets {} of {} to {value}", field.key(), team.id));
            server.set(Actor::Colleague, &team.id, field, &value);
        } else if world.strikes(Fault::ColleagueDeletes) {
            world.note(|| format!("colleague deletes {}", team.id));
            server.delete(Actor::Colleague, &team.id);
        } else if world.strikes(Fault::ColleagueReusesSlug) {
            world.note(|| format!("colleague deletes {} and reuses {}", team.id, team.slug));
            server.delete(Actor::Colleague, &team.id);
            let successor =
                json!({ "name": "Successor", "slug": team.slug, "owner": COLLEAGUES_CUSTOMER, "totalStorage": 1 });
            server.create(Actor::Colleague, &successor).unwrap();
        }
    }
}
