//! The stories of a job: the user starts it, and goes on with it, in whichever tab is left, until nothing is left to do.

use std::{rc::Rc, sync::Arc};

use super::{
    colleague,
    faults::Fault,
    invariants,
    model_server::{Actor, OWNERS},
    runner,
    tab::Tab,
    user::{self, ENTRY},
    world::World,
};
use crate::{
    api::writing::write_error::WriteError,
    api::{
        jobs::phase::Phase,
        writing::import::{self, Placement},
    },
    domain::{
        changes::RequestedChange,
        form::NewTeam,
        history::{ActionKind, HistoryEntry, JobPlan, WriteKind, WriteOutcome, WriteRecord},
        spreadsheet::read::slug_choice::{Claims, KnownTeams, TeamToCreate},
        team::{Field, Id, Owner, Slug, Value},
    },
};

/// Faults that must cost no item.
const OUTAGES: [Fault; 4] = [Fault::Offline, Fault::Outage, Fault::RateLimited, Fault::TokenRenewed];

fn has_had_only(world: &World, faults: &[Fault]) -> bool {
    world.fired.borrow().iter().all(|fault| faults.contains(fault))
}

/// The write for a row as a preview shows it, or why it has none.
fn preview_row(world: &World, row: &TeamToCreate, owner: &Id) -> Result<WriteRecord, String> {
    let known = KnownTeams::new(world.server.borrow().teams.iter().map(|team| Arc::new(team.as_read().row)).collect());
    match futures::FutureExt::now_or_never(import::locate(None, &known, row, owner)).unwrap().unwrap() {
        Placement::Free(slug) => Ok(WriteRecord {
            slug: slug.as_str().into(),
            ..WriteRecord::new(ActionKind::Import, "", 0).importing(row, owner, 0)
        }),
        Placement::Exists(_) | Placement::Taken => Err("Already exists".into()),
    }
}

fn plan_for_rest(world: &World, earlier: &HistoryEntry) -> JobPlan {
    match earlier.records[0].write_kind() {
        WriteKind::Save => JobPlan::continuing_changes(
            earlier,
            &user::preview_and_overrule(world, &earlier.rest().flat_map(WriteRecord::changes_left).collect::<Vec<_>>()),
        ),
        WriteKind::Delete => JobPlan::continuing_deletes(earlier),
        WriteKind::Create => JobPlan::continuing(earlier, |record| {
            let (row, owner) = record.team_to_create().unwrap();
            preview_row(world, &row, &owner)
        }),
    }
}

/// A write to a team that always fails can never be settled, so its job stays unfinished until the user discards it.
async fn discard_lone_doubt(tab: &Tab, entry: &str) {
    let Some(earlier) = tab.entry(entry) else { return };
    if earlier.tally().unknown == 1 && earlier.records.iter().all(|record| record.outcome != WriteOutcome::Planned) {
        tab.writer().store_left_out(&JobPlan::continuing(&earlier, |_| Err("Discarded".into()))).await;
    }
}

/// **Continue** in a new tab, if the history offers it. Says whether it did.
async fn continue_elsewhere(world: &Rc<World>, entry: &str) -> bool {
    let tab = Tab::open(world);
    if !tab.entry(entry).is_some_and(|entry| entry.can_be_continued()) {
        return false;
    }
    let work = async {
        if user::settle_all(&tab).await
            && let Some(earlier) = tab.entry(entry).filter(|entry| entry.records.len() == entry.tally().total)
        {
            let plan = plan_for_rest(world, &earlier);
            let is_finished = *runner::run(&tab, &plan, user::options(world)).await.phase.borrow() == Phase::Finished;
            if is_finished && world.has_had(&[Fault::BrokenTeam]) {
                discard_lone_doubt(&tab, entry).await;
            }
        }
    };
    tab.live(work).await;
    true
}

async fn see_through(world: &Rc<World>, plan: JobPlan) {
    user::watch_from_a_second_tab(world);
    let tab = Tab::open(world);
    let work = async {
        let job = runner::run(&tab, &plan, user::options(world)).await;
        let tally = job.progress.borrow().tally();
        let lost_rights =
            world.lasting.borrow().values().filter(|record| record.reason == WriteError::RightsLost.message()).count();
        let is_complete = tally.done + tally.skipped + lost_rights >= tally.total;
        world.check(!has_had_only(world, &OUTAGES) || world.server.borrow().put_ignores_status || is_complete, || {
            format!("an outage has cost items: {}", tally.summary())
        });
        let is_one_broken = has_had_only(world, &[Fault::BrokenTeam]) && !world.server.borrow().put_ignores_status;
        world.check(!is_one_broken || tally.failed + tally.done == tally.total && tally.failed <= 1, || {
            format!("one team has held up others: {}", tally.summary())
        });
        if *job.phase.borrow() != Phase::Finished && world.coin() {
            // The stopped job stays in this tab, and is resumed after another tab has taken it up.
            continue_elsewhere(world, &plan.entry).await;
        }
        while !job.progress.borrow().tally().is_complete() && world.coin() {
            job.go_on().await;
        }
    };
    tab.live(work).await;
    loop {
        world.sleep(world.number(0..1 << world.number(4..21))).await;
        if !continue_elsewhere(world, &plan.entry).await {
            break;
        }
    }
    user::come_back_later(world).await;
    // Settling can show that an item never arrived, which makes it due again.
    while continue_elsewhere(world, &plan.entry).await {
        user::come_back_later(world).await;
    }
    let is_left = world
        .lasting
        .borrow()
        .values()
        .any(|record| record.entry == plan.entry && record.outcome == WriteOutcome::Planned);
    world
        .check(!is_left || world.has_had(&[Fault::StoreFails]), || "the job has ended with items still planned".into());
}

pub(super) async fn change(world: &Rc<World>) {
    let (originals, fields) = (world.server.borrow().teams.clone(), user::some_fields(world));
    let (kind, has_expected) = if world.coin() { (ActionKind::Update, true) } else { (ActionKind::Edit, false) };
    let mut requested = Vec::new();
    // The first team is no part of the plan.
    for team in &originals[1..] {
        let row = Arc::new(team.as_read().row);
        let request = |field: &Field| RequestedChange {
            team: row.clone(),
            field: *field,
            value: colleague::users_value(*field).into(),
            expected: has_expected.then(|| team.value(*field).into()),
        };
        requested.extend(fields.iter().map(request));
    }
    see_through(world, user::plan(ENTRY.into(), kind, &user::preview(world, &requested))).await;
    user::undo(world, &originals).await;
}

pub(super) async fn delete(world: &Rc<World>) {
    let teams: Vec<_> = world.server.borrow().teams[1..].iter().map(|team| team.as_read()).collect();
    let writes = teams
        .iter()
        .map(|team| WriteRecord::new(ActionKind::Delete, "", 0).deleting(&team.row, |field| field.read(team)));
    see_through(world, JobPlan::new(ENTRY.into(), writes.collect())).await;
}

/// A file is imported twice, the first time perhaps without its first row. Some of its rows share a name.
pub(super) async fn import(world: &Rc<World>) {
    let row = |number: u64| {
        let slug = (world.number(0..4) == 0).then(|| Slug::existing(&format!("given-{number}")).unwrap());
        let owner = Owner::Id(Id::from_server(OWNERS[number as usize % 2]).unwrap());
        NewTeam {
            name: format!("New {}", number / 2),
            slug,
            owner,
            details: vec![(Field::TotalStorage, Value::Number(5))],
        }
    };
    let rows: Vec<NewTeam> = (0..world.number(2..7)).map(row).collect();
    for (entry, skipped) in [(ENTRY, world.number(0..2) as usize), ("again", 0)] {
        let mut claims = Claims::default();
        let orders =
            rows.iter().enumerate().skip(skipped).map(|(line, team)| claims.order(team.clone(), line).unwrap());
        let writes = orders
            .filter_map(|order| preview_row(world, &order, &Id::from_server(order.team.owner.as_str()).unwrap()).ok());
        let plan = JobPlan::new(entry.into(), writes.collect());
        see_through(world, plan).await;
    }
    let is_undisturbed = !world.server.borrow().log.iter().any(|line| line.actor == Actor::Colleague);
    for row in &rows {
        let made = invariants::check_made_once(world, &row.name, row.owner.as_str());
        world.check(made > 0 || !is_undisturbed || world.server.borrow().ignores_slug, || {
            format!("{} was never made", row.name)
        });
    }
}
