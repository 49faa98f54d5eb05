//! Deleting many teams.

use std::rc::Rc;

use super::jobs;
use crate::{
    domain::progress::Step,
    simulation::{
        faults::Fault,
        job::Job,
        judge::{Ask, Exemption, Wish},
        screens::EntryScreen,
        tab::Tab,
        world::World,
    },
};

fn ask_to_delete(world: &Rc<World>) -> Job {
    // The first team is no part of the plan.
    let teams: Vec<String> = world.server.borrow().first_teams[1..].iter().map(|team| team.id.clone()).collect();
    let action = world.begin_action(true, teams.iter().map(|team| Ask::new(team, Wish::Delete)).collect());
    Tab::open(world).delete(action, &teams)
}

/// Now and then the user does not take the job up again, but first deletes the same teams anew.
pub(super) async fn delete(world: &Rc<World>) {
    let first = ask_to_delete(world);
    if !world.one_in(3) {
        return jobs::see_through(world, first).await;
    }
    jobs::tend(&first).await;
    jobs::think(world).await;
    let second = ask_to_delete(world);
    jobs::tend(&second).await;
    let actions = [first.action, second.action];
    let mut entries = Vec::new();
    for action in actions {
        entries.extend(jobs::finish(world, action).await);
    }
    check_claims(world, second.action, &entries);
}

fn check_claims(world: &World, second: usize, entries: &[EntryScreen]) {
    let rows = entries.iter().flat_map(|entry| &entry.rows);
    let deleted: Vec<&String> = rows.filter(|row| matches!(row.step, Step::Done(_))).map(|row| &row.subject).collect();
    for team in &deleted {
        // A read cannot tell two deletes apart that are both in doubt.
        let is_unwatched = world.actions.borrow()[second].is_troubled()
            || world.server.borrow().oddity_of(team).is_some()
            || [Fault::TabDies, Fault::StoreFails].iter().any(|fault| world.fired.borrow().contains(fault));
        let claims = deleted.iter().filter(|other| *other == team).count();
        world.expect(
            "two entries never claim one effect",
            claims == 1,
            &[(Exemption::SameEffectByAnother, is_unwatched)],
            || (*team).clone(),
        );
    }
}
