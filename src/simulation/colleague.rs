//! Someone else, who works on the same teams meanwhile.

use std::rc::Rc;

use serde_json::json;

use super::{
    faults::Fault,
    model_server::{Actor, COLLEAGUES_CUSTOMER, FIELDS},
    world::World,
};
use crate::domain::team::Field;

/// The value that the user sets a field to.
pub(super) fn users_value(field: Field) -> &'static str {
    match field {
        Field::Name => "Renamed",
        Field::TotalStorage => "777",
        Field::Status => "Disabled",
        _ => "Premium",
    }
}

pub(super) async fn work(world: Rc<World>) {
    for round in 0..12 {
        // Mostly while the user is at it, and sometimes while a job waits.
        world.sleep(world.number(0..1 << world.number(5..14))).await;
        let mut server = world.server.borrow_mut();
        let Some(team) = server.teams.get(world.number(0..8) as usize).cloned() else { continue };
        if world.strikes(Fault::ColleagueEdits) {
            let (field, ..) = FIELDS[world.number(0..4) as usize];
            let value = if field == Field::Status || world.number(0..5) == 0 {
                users_value(field).into()
            } else {
                (9000 + round).to_string()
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
