//! What the user does in every story: previewing, watching from a second tab, coming back later, and undoing.

use std::{rc::Rc, sync::Arc};

use super::{
    faults::Fault,
    invariants,
    model_server::{Actor, FIELDS, ModelTeam},
    runner,
    tab::Tab,
    world::World,
};
use crate::{
    api::{
        request_body::Justification,
        writing::{planned::JobOptions, reading, writer::RecordStore},
    },
    domain::{
        changes::{ChangeSet, Overrulings, RequestedChange},
        history::{ActionKind, JobPlan, settling::LATEST_ARRIVAL_MS},
        team::{Field, Id},
    },
};

pub(super) const ENTRY: &str = "action";

pub(super) fn some_fields(world: &World) -> Vec<Field> {
    let chosen = world.number(1..16);
    FIELDS.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1).map(|(_, (field, ..))| *field).collect()
}

pub(super) fn options(world: &World) -> JobOptions {
    let why = Justification { admin: Id::from_server("admin").unwrap(), reason: "Asked for".into() };
    JobOptions { why: world.environment.administration.then_some(why), ..JobOptions::default() }
}

pub(super) fn preview(world: &World, requested: &[RequestedChange]) -> ChangeSet {
    let server = world.server.borrow();
    let current = |request: &RequestedChange| {
        server.team(request.team.id.as_str()).map(|team| Arc::new(team.as_read())).ok_or("Gone".into())
    };
    ChangeSet::new(requested.iter().map(|request| request.judge(Some(&current(request)))).collect())
}

pub(super) fn plan(entry: String, kind: ActionKind, set: &ChangeSet) -> JobPlan {
    JobPlan::new(entry, JobPlan::writes_of(set, kind).collect())
}

/// Like `preview`, where the user overrules some of the conflicts.
pub(super) fn preview_and_overrule(world: &World, requested: &[RequestedChange]) -> ChangeSet {
    let (mut set, mut overruled) = (preview(world, requested), Overrulings::default());
    for change in set.changes.iter_mut().filter(|change| change.is_contested()) {
        overruled.set(change, world.coin());
        overruled.apply_to(change);
    }
    set
}

/// Opens teams and the history in another tab, which settles what it can while the first is still writing.
pub(super) fn watch_from_a_second_tab(world: &Rc<World>) {
    if !world.strikes(Fault::SecondTab) {
        return;
    }
    let tab = Tab::open(world);
    world.spawn(async move {
        let watch = async {
            for _ in 0..6 {
                tab.world.sleep(tab.world.number(0..600)).await;
                let team =
                    tab.world.server.borrow().teams.get(tab.world.number(0..10) as usize).map(ModelTeam::as_read);
                let read_at = tab.world.now_ms();
                match team {
                    Some(team) if let Ok(Some(fresh)) = reading::team_at(&tab, &team.row.slug).await => {
                        drop(tab.writer().settle_by(&fresh.team, read_at).await)
                    }
                    _ => drop(settle_all(&tab).await),
                }
            }
        };
        tab.live(watch).await;
    });
}

/// Says whether every record that is in doubt could be read for.
pub(super) async fn settle_all(tab: &Tab) -> bool {
    for mut record in tab.in_doubt().await {
        if tab.writer().settle(&mut record).await.is_err() {
            return false;
        }
    }
    true
}

/// Opens the history once nothing goes wrong any more and all that was sent has arrived.
pub(super) async fn come_back_later(world: &Rc<World>) {
    world.sleep(world.faults.calm_from_ms.saturating_sub(world.now_ms()) + LATEST_ARRIVAL_MS + 1_000).await;
    settle_all(&Tab::open(world)).await;
    invariants::check_history(world);
}

/// Undoes the action, and checks that each field which nobody else has changed is as it was in `originals`.
pub(super) async fn undo(world: &Rc<World>, originals: &[ModelTeam]) {
    let tab = Tab::open(world);
    let reverse = tab.entry(ENTRY).map(|entry| entry.reverse()).unwrap_or_default();
    runner::run(&tab, &plan("undo".into(), ActionKind::Undo, &preview_and_overrule(world, &reverse)), options(world))
        .await;
    if world.has_had(&[Fault::StoreFails]) {
        return;
    }
    let server = world.server.borrow();
    for (original, now) in originals.iter().filter_map(|original| Some((original, server.team(&original.id)?))) {
        for (field, ..) in FIELDS {
            let is_shared = server.changes_of(&now.id, field).any(|(_, actor, _)| actor == Actor::Colleague);
            world.check(is_shared || now.value(field) == original.value(field), || {
                format!("the undo has left {} of {} at {}", field.key(), now.id, now.value(field))
            });
        }
    }
}
