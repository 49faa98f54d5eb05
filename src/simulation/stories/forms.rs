//! The form: the user sends it, and again after each fault, in whichever tab is left.

use std::rc::Rc;

use super::{changes, jobs};
use crate::{
    api::{api_error::ApiError, endpoint::Endpoint},
    domain::{
        changes::Change,
        form::NewTeam,
        progress::Step,
        team::{Field, Id, Owner, Secret, Slug, Value},
    },
    simulation::{
        colleague, console,
        faults::Fault,
        job,
        judge::{Ask, Exemption, Moment, Wish},
        model_server::{self, Actor, Happening, LogLine, OWNERS},
        screens::EntryScreen,
        tab::Tab,
        world::World,
    },
    writing::{
        cause::Cause,
        form_create::{CreateMode, CreateRequest, Creation},
        record::{ActionKind, Create, Outcome, Save, Write, WriteRecord},
        save::{SaveRequest, Saved},
    },
};

/// The user gives up after this many tries.
const MOST_TRIES: u64 = 6;

fn users_value(field: Field) -> Value {
    match field {
        Field::Connection => Value::Secret(Secret::from_plain("Pwd=secret")),
        _ => field.value_of(colleague::users_value(field)),
    }
}

/// The record that the draft still waits for.
async fn earlier_record(tab: &Tab, action: Option<usize>) -> Option<WriteRecord> {
    let entry = tab.writer().store.entry(&tab.world.entry_of(action?)).await.ok()?;
    entry.records.last().filter(|record| record.awaits_read()).cloned()
}

async fn next_tab(tab: Tab) -> Tab {
    jobs::think(&tab.world).await;
    tab.page.is_expired.set(false);
    if tab.is_dead() { Tab::open(&tab.world) } else { tab }
}

pub(super) async fn save(world: &Rc<World>) {
    let mut seen = world.server.borrow().first_teams[world.number(0..2) as usize].clone();
    let mut fields = changes::some_fields(world, true);
    let (mut tab, mut actions) = (Tab::open(world), Vec::new());
    for _ in 0..world.number(1..MOST_TRIES) {
        fields.retain(|field| seen.value(*field) != colleague::users_value(*field));
        if fields.is_empty() {
            break;
        }
        let team = seen.as_read();
        let changes: Vec<Change> = fields
            .iter()
            .map(|&field| Change { field, base: Some(field.read(&team)), value: users_value(field) })
            .collect();
        let new = Save::of_changes(&team.row, &changes);
        let Some(earlier) = tab.live(earlier_record(&tab, actions.last().copied())).await else {
            tab = next_tab(tab).await;
            continue;
        };
        if let Some(earlier) = &earlier {
            check_repeat(world, earlier, &fields, earlier.is_repeated_by(&new));
        }
        // Now and then the user discards the draft, and types it again.
        if !earlier.is_some_and(|earlier| earlier.is_repeated_by(&new)) || world.one_in(5) {
            let asks =
                fields.iter().map(|field| Ask::new(&seen.id, Wish::Set(*field, colleague::users_value(*field).into())));
            actions.push(world.begin_action(false, asks.collect()));
            jobs::watch_from_a_second_tab(world, *actions.last().unwrap());
        }
        let action = *actions.last().unwrap();
        for ask in
            world.actions.borrow_mut()[action].asks.iter_mut().filter(|ask| fields.contains(&ask.field().unwrap()))
        {
            ask.expected = Some(seen.value(ask.field().unwrap()).into());
            ask.agreed.extend(ask.expected.clone());
        }

        let (form, why) = (tab.on(action, &seen.id), job::justification(&tab));
        let mut record = WriteRecord::of_form(tab.user_action(action, ActionKind::Edit), 0, Write::Save(new));
        record.note = world.type_note(action);
        let request = SaveRequest { team: &team.row, changes: &changes, why: why.as_ref() };
        let since = world.server.borrow().log.len();
        let saved = tab
            .live(world.watch_try(form.errand.as_ref().unwrap(), form.writer().save_from_form(&mut record, request)))
            .await;
        match saved {
            Some(Ok(Saved::Verified(_, missing))) => {
                for field in &fields {
                    let has_been_so = world
                        .server
                        .borrow()
                        .values_since(world.actions.borrow()[action].began_at, &seen.id, *field)
                        .contains(&colleague::users_value(*field));
                    world.expect(
                        "what the form calls saved has been so",
                        missing.contains(field) || has_been_so,
                        &[],
                        || field.key().into(),
                    );
                }
                world.check_row(action, &console::row(&record, record.job_step()), Moment::Meanwhile);
                fields = missing;
            }
            Some(Ok(Saved::Conflicts(_, conflicts))) => {
                for conflict in conflicts {
                    let is_true = world
                        .server
                        .borrow()
                        .values_since(since, &seen.id, conflict.field)
                        .iter()
                        .any(|value| *value != seen.value(conflict.field));
                    world.expect("a conflict is a colleague's value", is_true, &[], || format!("{conflict:?}"));
                    // The user keeps theirs, or takes the colleague's.
                    if world.one_in(2) || conflict.field == Field::Connection {
                        fields.retain(|field| *field != conflict.field);
                    } else {
                        seen.set(conflict.field, &conflict.theirs);
                    }
                }
            }
            Some(Err(Cause::Api(ApiError::Forbidden(purpose))))
                if purpose == Endpoint::set_status(&team.row.id).purpose =>
            {
                world.expect(
                    "a form that has saved some is not just refused",
                    !record.has_done_some(),
                    &[],
                    String::new,
                );
            }
            Some(Err(_)) | None => {}
        }
        tab = next_tab(tab).await;
    }
    let mut entries = Vec::new();
    for action in &actions {
        entries.extend(jobs::come_to_rest(world, *action).await);
    }
    check_claims(world, &seen.id, &entries);
    if let Some(action) = actions.last() {
        jobs::go_on(world, *action).await;
        changes::undo(world, *action).await;
    }
}

/// Sending a draft again goes on with its entry exactly if that has all of these fields left to do.
fn check_repeat(world: &World, earlier: &WriteRecord, fields: &[Field], is_repeat: bool) {
    let shown = console::row(earlier, earlier.job_step()).fields;
    let is_left = |field: &Field| {
        let is_open = |step: &Step| !matches!(step, Step::Done(_) | Step::Skipped(_));
        *field != Field::Connection && shown.iter().any(|(other, step)| other == field && is_open(step))
    };
    world.expect("the same draft stays one entry", is_repeat == fields.iter().all(is_left), &[], || {
        format!("{shown:?}")
    });
}

/// No more entries call a field done than there were changes to it.
fn check_claims(world: &World, team: &str, entries: &[EntryScreen]) {
    let done = entries.iter().flat_map(|entry| &entry.rows).flat_map(|row| &row.fields);
    let done: Vec<Field> = done.filter(|(_, step)| matches!(step, Step::Done(_))).map(|(field, _)| *field).collect();
    for field in &done {
        let sets_it = |line: &&LogLine| {
            line.team == team && matches!(&line.what, Happening::Set { field: set, .. } if set == field)
        };
        let changes = world.server.borrow().log.iter().filter(sets_it).count();
        let is_unwatched = [Fault::SecondTab, Fault::StoreFails, Fault::TabDies]
            .iter()
            .any(|fault| world.fired.borrow().contains(fault));
        // A read cannot tell two writes apart that are both in doubt.
        let were_both_in_doubt = world.actions.borrow().iter().filter(|action| action.is_troubled()).count() > 1
            || world.server.borrow().oddity_of(team).is_some();
        let claims = done.iter().filter(|other| *other == field).count();
        world.expect(
            "two entries never claim one effect",
            claims <= changes,
            &[(Exemption::SameEffectByAnother, is_unwatched || were_both_in_doubt)],
            || field.key().into(),
        );
    }
}

/// Half of the time, the owner has a team of that name already.
pub(super) async fn create(world: &Rc<World>) {
    let owner = Id::from_server(OWNERS[0]).unwrap();
    let name = if world.one_in(2) { "Old 0" } else { "New" };
    let slug = if world.one_in(2) { Slug::existing("given") } else { None };
    let mut details =
        vec![(Field::TotalStorage, Value::Number(5)), (Field::AccountType, users_value(Field::AccountType))];
    let has_secret = world.one_in(3);
    if has_secret {
        details.push((Field::Connection, users_value(Field::Connection)));
    }
    let subject = model_server::subject_of(name, OWNERS[0]);
    let ask = Ask::new(&subject, Wish::Create { has_slug: slug.is_some() });
    let whole = NewTeam { name: name.into(), slug, owner: Owner::Id(owner.clone()), details };
    let action = world.begin_action(false, vec![ask]);
    jobs::watch_from_a_second_tab(world, action);

    let (mut tab, mut mode, mut new) = (Tab::open(world), CreateMode::FirstTime, whole.clone());
    for _ in 0..MOST_TRIES {
        let form = tab.on(action, &subject);
        let send = async {
            let entry = form.writer().store.entry(&world.entry_of(action)).await.ok();
            let earlier = entry.as_ref().and_then(|entry| entry.records.last());
            // A draft that no record speaks for is new to the user, who sees what it lacks.
            let new = if earlier.is_some() { &new } else { &whole };
            let write = Write::Create(Create::new(new, &owner));
            let mut record = WriteRecord::of_form(
                tab.user_action(action, ActionKind::Create),
                earlier.map_or(0, |earlier| earlier.item),
                write,
            );
            record.note = world.type_note(action);
            let creation = form
                .writer()
                .create_from_form(&mut record, CreateRequest { new, owner: &owner, mode, loaded: &[] })
                .await;
            (creation, record)
        };
        let since = world.server.borrow().log.len();
        let sent = tab.live(world.watch_try(form.errand.as_ref().unwrap(), send)).await;
        if matches!(sent, Some((Ok(Creation::NotFound | Creation::SlugTaken), _)))
            && whole.slug.is_some()
            && mode != CreateMode::Twin
        {
            check_not_overlooked(world, action, &subject, since);
        }
        mode = match sent {
            // The user opens the twin, and asks for a second team only if it is the old one.
            Some((Ok(Creation::Twin(twin)), _)) if twin.id.as_str() == "id1" && !sees_a_new_team(world) => {
                CreateMode::Twin
            }
            Some((Ok(Creation::Done(team)), record)) => {
                check_created(world, action, &record, &whole, team.row.slug.as_str());
                break;
            }
            Some((Ok(Creation::Twin(_) | Creation::SlugTaken), _)) => break,
            Some((Ok(Creation::LacksSecret), _)) => {
                new = whole.clone();
                CreateMode::SendAgain
            }
            _ if world.one_in(4) => CreateMode::LookOnly,
            _ => CreateMode::SendAgain,
        };
        if world.one_in(6) {
            lose_history(&form);
        }
        if tab.is_dead() {
            new.details.retain(|(field, _)| *field != Field::Connection);
        }
        tab = next_tab(tab).await;
    }
    jobs::come_to_rest(world, action).await;
    let server = world.server.borrow();
    for team in server
        .teams
        .iter()
        .skip_while(|team| server.first_teams.iter().any(|first| first.id == team.id))
        .filter(|team| team.owner == OWNERS[0])
    {
        let is_whole = !has_secret || !team.value(Field::Connection).is_empty();
        let exemptions = [(Exemption::StorageFailed, world.fired.borrow().contains(&Fault::StoreFails))];
        world.expect("a team is made on the database that was asked for", is_whole, &exemptions, || team.id.clone());
    }
}

/// The user clears the history, or the browser evicts it, while the draft lives on.
fn lose_history(form: &Tab) {
    form.world.storage.database.borrow_mut().clear();
    form.page.records.borrow_mut().clear();
    form.world.fire(Fault::StoreFails);
    form.world.trouble(form.errand.as_ref(), Fault::StoreFails);
}

/// A form that has sent a slug finds its team again, even without its record.
fn check_not_overlooked(world: &World, action: usize, subject: &str, since: usize) {
    let server = world.server.borrow();
    let is_made =
        |line: &&LogLine| line.actor == Actor::Console(action) && line.what == Happening::Created(subject.into());
    let Some(made) = server.log[..since].iter().find(is_made) else { return };
    let exemptions = [
        (
            Exemption::ChangedAgainByAnother,
            server.log.iter().any(|line| line.team == made.team && line.actor == Actor::Colleague),
        ),
        (Exemption::NoSlugToFindItBy, server.habits.ignores_slug),
        (Exemption::TeamUnreadable, world.actions.borrow()[action].has_had(subject, &[Fault::ReadRefused])),
    ];
    world.expect("a form finds the team that it has made", false, &exemptions, || made.team.clone());
}

/// A team that was made otherwise than asked says so.
fn check_created(world: &World, action: usize, record: &WriteRecord, asked: &NewTeam, slug: &str) {
    world.check_row(action, &console::row(record, record.job_step()), Moment::Meanwhile);
    let (reason, is_undisturbed) = (record.reason(), !world.fired.borrow().contains(&Fault::ColleagueEdits));
    let has_other_slug = asked.slug.as_ref().is_some_and(|asked| asked.as_str() != slug);
    let is_ignored = world.server.borrow().habits.ignored_field == Some(Field::AccountType);
    let is_told =
        reason.contains(slug) == has_other_slug && (reason.contains("Account type") == is_ignored || !is_undisturbed);
    let is_lost = (Exemption::StorageFailed, world.fired.borrow().contains(&Fault::StoreFails));
    world.expect(
        "a create says how its team differs",
        is_told && record.outcome() == Outcome::Done,
        &[is_lost],
        || reason.clone(),
    );
}

/// Where the database has lost the record, the user looks at the list before asking for a second team.
fn sees_a_new_team(world: &World) -> bool {
    world.fired.borrow().contains(&Fault::StoreFails)
        && world.server.borrow().log.iter().any(|line| line.actor != Actor::Colleague)
}
