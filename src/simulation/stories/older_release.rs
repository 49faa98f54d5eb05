//! A job that an earlier release has left unfinished, with its records in version 2.

use std::rc::Rc;

use serde_json::{Value, json};

use super::{changes, jobs};
use crate::{
    domain::{progress::Step, team::Field},
    simulation::{
        colleague,
        faults::Fault,
        judge::{Ask, Errand, Moment, Wish},
        model_server::{self, Actor, ModelTeam, OWNERS},
        storage::USER,
        tab::Tab,
        world::World,
    },
};

const FIELD: Field = Field::TotalStorage;

/// A record's ending, its fields' outcome, and whether the write may have had an effect.
const STATES: [(&str, &str, bool); 8] = [
    ("done", "ignored", false),
    ("planned", "no-effect", false),
    ("done", "taken", true),
    ("unknown", "in-doubt", true),
    ("unknown", "cannot-be-told", true),
    ("failed", "in-doubt", true),
    ("failed", "no-effect", false),
    ("skipped", "no-effect", false),
];

fn ask(kind: &str, item: usize, team: &ModelTeam) -> Ask {
    let before = team.value(FIELD).to_owned();
    match kind {
        "edit" => {
            let ask = Ask::new(&team.id, Wish::Set(FIELD, colleague::users_value(FIELD).into()));
            Ask { expected: Some(before.clone()), agreed: vec![before], ..ask }
        }
        "delete" => Ask::new(&team.id, Wish::Delete),
        _ => Ask::new(&model_server::subject_of(&format!("New {item}"), OWNERS[0]), Wish::Create { has_slug: true }),
    }
}

/// The part of a record that says what is written. With `has_effect`, the server does it.
fn write(world: &World, actor: Actor, ask: &Ask, item: usize, team: &ModelTeam, has_effect: bool) -> Value {
    let mut server = world.server.borrow_mut();
    let (name, before) = (team.value(Field::Name), team.value(FIELD));
    match &ask.wish {
        Wish::Set(_, after) => {
            if has_effect {
                server.set(actor, &team.id, FIELD, after);
            }
            json!({ "teamId": team.id, "slug": team.slug, "name": name, "fields": [{ "field": FIELD.key(), "before": before, "after": after }] })
        }
        Wish::Delete => {
            if has_effect {
                server.delete(actor, &team.id);
            }
            json!({ "teamId": team.id, "slug": team.slug, "name": name, "fields": [{ "field": "name", "before": name, "after": null }] })
        }
        Wish::Create { .. } => {
            let (name, slug) = (format!("New {item}"), format!("new-{item}"));
            if has_effect {
                server.create(actor, &json!({ "name": name, "owner": OWNERS[0], "totalStorage": 5 })).unwrap();
            }
            let fields = [("owner", OWNERS[0]), (FIELD.key(), "5")]
                .map(|(field, after)| json!({ "field": field, "before": null, "after": after }));
            json!({ "teamId": "", "slug": slug, "name": name, "slugRule": "from-name", "line": item + 2, "fields": fields })
        }
    }
}

pub(super) async fn take_over_a_job(world: &Rc<World>) {
    if !world.storage.knows_user {
        return changes::edit_many(world).await;
    }
    let kind = ["edit", "edit", "delete", "import"][world.number(0..4) as usize];
    let teams = world.server.borrow().first_teams[1..].to_vec();
    let asks: Vec<Ask> = teams.iter().enumerate().map(|(item, team)| ask(kind, item, team)).collect();
    let action = world.begin_action(true, asks.clone());
    world.actions.borrow_mut()[action].is_older = true;
    let (entry, mut planned) = (world.entry_of(action), Vec::new());

    for (item, (team, ask)) in teams.iter().zip(&asks).enumerate() {
        let (ending, outcome, may_have_effect) = match STATES[world.number(0..STATES.len() as u64) as usize] {
            (_, "ignored" | "cannot-be-told", _) if kind != "edit" => ("planned", "no-effect", false),
            state => state,
        };
        let errand = Errand { action, subject: ask.subject.clone() };
        if ending != "planned" {
            world.watch_try(&errand, async {}).await;
            world.trouble(Some(&errand), Fault::ServerError);
        }
        world.actions.borrow_mut()[action].asks[item].is_left_out = ending == "skipped";
        let has_effect = may_have_effect && (ending == "done" || (ending == "unknown" && world.one_in(2)));
        let mut record = write(world, Actor::Console(action), ask, item, team, has_effect);
        if outcome == "cannot-be-told" {
            world.server.borrow_mut().set(Actor::Colleague, &team.id, FIELD, "8999");
        }
        for field in record["fields"].as_array_mut().unwrap() {
            field["outcome"] = outcome.into();
        }
        if kind == "import" && ending == "done" {
            record["teamId"] = world.server.borrow().teams.last().unwrap().id.clone().into();
        }
        let reason = if matches!(ending, "planned" | "done") { "" } else { "As it was put then." };
        let tried_at = if may_have_effect { world.now_ms() } else { 0 };
        let rest = json!({ "version": 2, "entry": entry, "item": item, "total": teams.len(), "occasion": kind, "ending": ending, "reason": reason, "triedAt": tried_at });
        record.as_object_mut().unwrap().extend(rest.as_object().unwrap().clone());
        let key = format!("{USER}\n{entry}\n{item:06}");
        world.storage.database.borrow_mut().insert(key.clone(), record.to_string());
        if ending == "planned" {
            planned.push((item, key, record));
        }
    }

    // While that tab still runs the job, it needs its records.
    let (lock, stored) = (world.storage.lock(&entry), world.storage.database.borrow().clone());
    let tab = Tab::open(world);
    tab.live(tab.open_history()).await;
    world.expect(
        "a job of an earlier release is left to its tab",
        *world.storage.database.borrow() == stored,
        &[],
        String::new,
    );
    drop(lock);

    move_records(world).await;
    check_waiting(world, action, planned.len()).await;

    // That tab is still open, and may discard the rest.
    if world.one_in(4) {
        for (item, key, mut record) in planned {
            (record["ending"], record["reason"]) = ("skipped".into(), "Discarded.".into());
            world.storage.database.borrow_mut().insert(key, record.to_string());
            world.actions.borrow_mut()[action].asks[item].is_left_out = true;
        }
        move_records(world).await;
        check_waiting(world, action, 0).await;
    }
    jobs::finish(world, action).await;
    changes::undo(world, action).await;
}

async fn move_records(world: &Rc<World>) {
    while world.storage.database.borrow().keys().any(|key| key.starts_with(&format!("{USER}\n"))) {
        let tab = Tab::open(world);
        tab.live(tab.open_history()).await;
        world.sleep(60_000).await;
    }
}

async fn check_waiting(world: &Rc<World>, action: usize, planned: usize) {
    let tab = Tab::open(world);
    let Some(Some(entry)) = tab.live(jobs::look_at(&tab, action, Moment::Meanwhile)).await else { return };
    let waiting = entry.rows.iter().filter(|row| row.step == Step::Waiting).count();
    world.expect("of an earlier release's job, only what was planned waits", waiting == planned, &[], || {
        format!("{entry:?}")
    });
}
