//! What the user does in a run.

mod changes;
mod deletes;
mod forms;
mod imports;
mod jobs;
mod looking;
mod older_release;

use std::rc::Rc;

use super::world::World;

pub(super) async fn play_one(world: &Rc<World>) {
    match world.number(0..12) {
        0 | 1 => forms::save(world).await,
        2 => forms::create(world).await,
        3 | 4 => imports::import_twice(world).await,
        5 => older_release::take_over_a_job(world).await,
        6 | 7 => deletes::delete(world).await,
        _ => changes::edit_many(world).await,
    }
}
