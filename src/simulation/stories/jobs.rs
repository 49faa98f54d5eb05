//! Seeing a job through: the user resumes it, continues it in another tab, discards or undoes it, and comes back later.

use std::rc::Rc;

use futures::{FutureExt, channel::oneshot, future::LocalBoxFuture};

use super::{changes, imports, looking};
use crate::simulation::{
    console::Rest, faults::Fault, job::Job, judge::Moment, screens::EntryScreen, tab::Tab, world::World,
};

/// Longer than any write takes to arrive, or the console waits for one.
const LATER_MS: u64 = 11 * 60_000;

pub(super) async fn think(world: &World) {
    world.sleep(world.number(0..1 << world.number(6..19))).await;
}

/// Runs a job in its own tab, and now and then resumes it there.
pub(super) async fn tend(job: &Job) {
    let world = &job.tab.world;
    let work = async {
        job.run().await;
        while job.is_stored() && !job.progress.borrow().tally().is_complete() && world.one_in(2) {
            think(world).await;
            job.tab.page.is_expired.set(false);
            job.run().await;
        }
    };
    if job.tab.live(work).await.is_none() && !job.is_stored() {
        // Nobody knows how far storing the plan has got, or ending the job that it undoes.
        let undone = world.actions.borrow()[job.action].undoes;
        for action in undone.into_iter().chain([job.action]) {
            world.trouble_all(action, Fault::StoreFails);
        }
    }
}

pub(super) fn see_through(world: &Rc<World>, job: Job) -> LocalBoxFuture<'_, ()> {
    async move {
        let (action, (tended, is_tended)) = (job.action, oneshot::channel());
        watch_from_a_second_tab(world, action);
        world.spawn(async move {
            tend(&job).await;
            _ = tended.send(());
        });
        // Meanwhile the job may be running, paused, stopped or gone with its tab.
        world.sleep(world.number(0..1 << world.number(8..13))).await;
        match world.number(0..8) {
            0 => discard(world, action).await,
            1 => changes::undo(world, action).await,
            2 | 3 => go_on(world, action).await,
            _ => {}
        }
        _ = is_tended.await;
        damage_a_record(world, action);
        finish(world, action).await;
    }
    .boxed_local()
}

pub(super) async fn finish(world: &Rc<World>, action: usize) -> Option<EntryScreen> {
    for _ in 0..world.number(0..3) {
        think(world).await;
        go_on(world, action).await;
    }
    come_back_later(world, action).await;
    go_on(world, action).await;
    come_to_rest(world, action).await
}

async fn come_back_later(world: &Rc<World>, action: usize) {
    world.sleep(world.faults.calm_from_ms.saturating_sub(world.now_ms()) + LATER_MS).await;
    let tab = Tab::open(world);
    if world.one_in(3) {
        looking::look_around(&tab, action).await;
    }
    let runs = world.storage.runs();
    tab.open_history().await;
    if world.storage.knows_user && runs.0.is_empty() && runs == world.storage.runs() {
        world.expect(
            "a tab's records join the lasting history",
            tab.page.records.borrow().is_empty(),
            &[],
            String::new,
        );
    }
}

/// Waits until nothing goes wrong any more and all that was sent has arrived.
pub(super) async fn come_to_rest(world: &Rc<World>, action: usize) -> Option<EntryScreen> {
    come_back_later(world, action).await;
    come_back_later(world, action).await;
    look_at(&Tab::open(world), action, Moment::AtRest).await
}

pub(super) async fn look_at(tab: &Tab, action: usize, moment: Moment) -> Option<EntryScreen> {
    let entry = tab.entry_screen(action).await.ok()?;
    tab.world.check_entry(action, entry.as_ref(), moment);
    entry
}

/// **Continue** or **Retry** in a new tab, if the history offers it.
pub(super) async fn go_on(world: &Rc<World>, action: usize) {
    let tab = Tab::open(world);
    let prepare = async {
        tab.open_history().await;
        let entry = look_at(&tab, action, Moment::Meanwhile).await?;
        if !entry.offers_continue && !entry.offers_retry {
            return None;
        }
        let since = world.server.borrow().log.len();
        match tab.preview_rest(action).await? {
            Rest::Changes(preview) => changes::confirm_rest(&tab, action, *preview, since).await,
            Rest::Deletes(job) => Some(*job),
            Rest::Creates(earlier) => Some(imports::confirm_rest(&tab, action, &earlier)),
        }
    };
    if let Some(Some(job)) = tab.live(prepare).await {
        world.actions.borrow_mut()[action].is_job = true;
        tend(&job).await;
    }
}

pub(super) async fn discard(world: &Rc<World>, action: usize) {
    let tab = Tab::open(world);
    if !tab.page.records.borrow().is_empty() {
        // The tab holds a part of the job, which must not be taken for all of it.
        tab.page.is_cut_off.set(world.one_in(2));
    }
    let discarded = tab.live(tab.discard(action)).await;
    note_end(world, action, discarded);
}

/// `has_ended` is `None` if the tab has died on the way.
fn note_end(world: &World, action: usize, has_ended: Option<bool>) {
    if has_ended.is_none() {
        // Nobody knows how far it has got.
        world.trouble_all(action, Fault::StoreFails);
    }
    if has_ended == Some(true) {
        world.note(|| format!("action {action} is discarded"));
        let action = &mut world.actions.borrow_mut()[action];
        action.ended = action.subjects();
    }
}

fn damage_a_record(world: &World, action: usize) {
    let place = format!(" 3\n{}\n{:06}", world.entry_of(action), world.number(0..4));
    let mut database = world.storage.database.borrow_mut();
    let Some((key, json)) = database.iter_mut().find(|(key, _)| key.ends_with(&place)) else { return };
    if world.strikes(Fault::RecordDamaged) {
        world.note_lost(key, json, Fault::RecordDamaged);
        json.truncate(40);
    }
}

/// Opens teams and the history in another tab, which settles what it can while the first is still writing.
pub(super) fn watch_from_a_second_tab(world: &Rc<World>, action: usize) {
    if !world.strikes(Fault::SecondTab) {
        return;
    }
    let tab = Tab::open(world);
    tab.page.is_watching.set(true);
    world.spawn(async move {
        let watch = async {
            for _ in 0..6 {
                tab.world.sleep(tab.world.number(0..600)).await;
                let team = tab
                    .world
                    .server
                    .borrow()
                    .teams
                    .get(tab.world.number(0..12) as usize)
                    .map(|team| team.as_read().row);
                if let Some(team) = team {
                    _ = tab.read_patiently(&team.into()).await;
                } else {
                    // The history reads for a form's write at once, since no lock says that it is under way.
                    let forms: Vec<usize> = (0..tab.world.actions.borrow().len())
                        .filter(|action| !tab.world.actions.borrow()[*action].is_job)
                        .collect();
                    for form in forms {
                        tab.world.trouble_all(form, Fault::SecondTab);
                    }
                    tab.open_history().await;
                    look_at(&tab, action, Moment::Meanwhile).await;
                }
            }
        };
        tab.live(watch).await;
    });
}
