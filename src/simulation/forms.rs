//! The stories of the form: the user sends it, and again after each fault, in whichever tab is left.

use std::rc::Rc;

use super::{
    colleague,
    faults::Fault,
    invariants,
    model_server::{Actor, OWNERS},
    tab::Tab,
    user::{self, ENTRY},
    world::World,
};
use crate::{
    api::writing::{
        form_create::{CreateMode, CreateRequest, Creation},
        save::SaveRequest,
    },
    domain::{
        changes::Change,
        form::NewTeam,
        history::{ActionKind, WriteRecord},
        team::{Field, Id, Owner, Slug, Value},
    },
};

/// The user gives up after this many tries.
const MOST_TRIES: u64 = 6;

async fn think(world: &World) {
    world.sleep(world.number(100..1 << world.number(8..19))).await;
}

pub(super) async fn save(world: &Rc<World>) {
    let originals = world.server.borrow().teams.clone();
    let (team, why) = (originals[0].as_read(), user::options(world).why);
    let change = |field: Field| Change {
        field,
        base: Some(field.read(&team)),
        value: field.value_of(colleague::users_value(field)),
    };
    let changes: Vec<Change> = user::some_fields(world).into_iter().map(change).collect();
    let planned = WriteRecord::new(ActionKind::Edit, ENTRY, 0).saving(&team.row, &changes);
    user::watch_from_a_second_tab(world);
    let mut tab = Tab::open(world);
    for _ in 0..world.number(1..MOST_TRIES) {
        tab.consent.borrow_mut().writes = vec![planned.clone()];
        let request = SaveRequest { team: &team.row, changes: &changes, why: why.as_ref() };
        tab.live(tab.writer().save(&mut planned.clone(), request)).await;
        think(world).await;
        if tab.is_dead() {
            tab = Tab::open(world);
        }
    }
    user::come_back_later(world).await;
    user::undo(world, &originals).await;
}

/// Half of the time, the owner has a team of that name already.
pub(super) async fn create(world: &Rc<World>) {
    let owner = Id::from_server(OWNERS[0]).unwrap();
    let (name, slug) = (if world.coin() { "Old 0" } else { "New" }, Slug::existing("given").filter(|_| world.coin()));
    let new = NewTeam {
        name: name.into(),
        slug,
        owner: Owner::Id(owner.clone()),
        details: vec![(Field::TotalStorage, Value::Number(5))],
    };
    let planned = WriteRecord::new(ActionKind::Create, ENTRY, 0).creating(&new, &owner);
    user::watch_from_a_second_tab(world);
    let (mut tab, mut mode) = (Tab::open(world), CreateMode::FirstTime);
    for _ in 0..MOST_TRIES {
        tab.consent.borrow_mut().writes = vec![planned.clone()];
        let request = CreateRequest { new: &new, owner: &owner, mode, loaded: &[] };
        mode = match tab.live(tab.writer().create_from_form(&mut planned.clone(), request)).await {
            // The user opens the twin, and asks for a second team only if it is the old one.
            Some(Ok(Creation::Twin(twin))) if twin.id.as_str() == "id1" && !has_made_one(world) => CreateMode::Twin,
            Some(Ok(Creation::Done(_) | Creation::Twin(_) | Creation::SlugTaken)) => break,
            _ if world.number(0..4) == 0 => CreateMode::LookOnly,
            _ => CreateMode::SendAgain,
        };
        think(world).await;
        if tab.is_dead() {
            tab = Tab::open(world);
        }
    }
    user::come_back_later(world).await;
    invariants::check_made_once(world, name, owner.as_str());
}

/// Where the store has lost the record, the user looks at the list before asking for a second team.
fn has_made_one(world: &World) -> bool {
    world.has_had(&[Fault::StoreFails]) && world.server.borrow().log.iter().any(|line| line.actor == Actor::Console)
}
