//! An import of new teams.

use std::{collections::HashMap, rc::Rc, sync::Arc};

use futures::FutureExt;

use super::jobs;
use crate::{
    domain::{
        form::NewTeam,
        spreadsheet::read::slug_choice::{Claims, KnownTeams, TeamToCreate},
        team::{Field, Id, Owner, Slug, Value},
    },
    simulation::{
        console,
        job::Job,
        judge::{Ask, Exemption, Wish},
        model_server::{self, Actor, Happening, OWNERS},
        tab::Tab,
        world::World,
    },
    writing::{
        cause::Cause,
        history::entry::HistoryEntry,
        import::{self, Placement},
        jobs::plan::{Plan, Replanned},
        record::{ActionKind, Create, Write},
    },
};

/// The last two have the same slug, since a slug has no Cyrillic letters.
const NAMES: [&str; 4] = ["New 0", "New 1", "Башня BIM", "Мост BIM"];

/// What the preview says of a row, by the lists as they are now.
fn preview_row(world: &World, row: &TeamToCreate) -> Placement {
    let server = world.server.borrow();
    let known = KnownTeams::new(server.teams.iter().map(|team| Arc::new(team.as_read().row)).collect());
    let owner = row.team.owner.as_str();
    let placement =
        import::locate(None, &known, row, &Id::from_server(owner).unwrap()).now_or_never().unwrap().unwrap();

    let made = Happening::Created(model_server::subject_of(&row.team.name, owner));
    let namesakes = || server.log.iter().filter(|line| line.what == made);
    let is_true = match &placement {
        Placement::Exists(slug) => namesakes().any(|line| line.team == server.team(slug.as_str()).unwrap().id),
        Placement::Free(slug) => server.team(slug.as_str()).is_none(),
        Placement::Taken => true,
    };
    let is_renamed = server
        .log
        .iter()
        .any(|line| line.actor == Actor::Colleague && matches!(line.what, Happening::Set { field: Field::Name, .. }));
    let exemptions =
        [(Exemption::ChangedAgainByAnother, is_renamed), (Exemption::NoSlugToFindItBy, server.habits.ignores_slug)];
    world.expect("a row exists only if its own team does", is_true, &exemptions, || format!("{row:?}"));
    placement
}

/// A file is imported twice, the first time perhaps without some rows. Some of its rows share a name.
pub(super) async fn import_twice(world: &Rc<World>) {
    let row = |number: u64| NewTeam {
        name: NAMES[number as usize / 2].into(),
        slug: if world.one_in(4) { Slug::existing(&format!("given-{number}")) } else { None },
        owner: Owner::Id(Id::from_server(OWNERS[number as usize % 2]).unwrap()),
        details: vec![(Field::TotalStorage, Value::Number(5))],
    };
    let rows: Vec<NewTeam> = (0..world.number(2..9)).map(row).collect();
    for is_first in [true, false] {
        let (mut claims, mut asks, mut writes) = (Claims::default(), Vec::new(), Vec::new());
        for (line, team) in rows.iter().enumerate() {
            if is_first && world.one_in(4) {
                continue;
            }
            let (row, owner) = (claims.order(team.clone(), line).unwrap(), team.owner.as_str());
            if let Placement::Free(slug) = preview_row(world, &row) {
                asks.push(Ask::new(&model_server::subject_of(&team.name, owner), Wish::Create { has_slug: true }));
                writes.push(Write::Create(Create::of_row(&row, &Id::from_server(owner).unwrap(), slug, line)));
            }
        }
        if !writes.is_empty() {
            let (action, tab) = (world.begin_action(true, asks), Tab::open(world));
            jobs::see_through(
                world,
                Job::new(&tab, action, Plan::new(tab.user_action(action, ActionKind::Import), writes)),
            )
            .await;
        }
    }
}

pub(super) fn confirm_rest(tab: &Tab, action: usize, earlier: &HistoryEntry) -> Job {
    let mut replanned = HashMap::new();
    for record in earlier.rest() {
        let Write::Create(create) = &record.write else { unreachable!() };
        let cause = match preview_row(&tab.world, &create.team_to_create()) {
            Placement::Free(_) => continue,
            Placement::Exists(_) => Cause::AlreadyExists,
            Placement::Taken => Cause::SlugTaken,
        };
        replanned.insert(record.item, Replanned::LeftOut(cause));
        for ask in &mut tab.world.actions.borrow_mut()[action].asks {
            ask.is_left_out |= ask.subject == console::subject(record);
        }
    }
    Job::new(tab, action, Plan::of_rest(earlier, replanned))
}
