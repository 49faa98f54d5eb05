//! Editing many teams, an update from a file, and undoing either.

use std::{collections::BTreeSet, rc::Rc};

use super::jobs;
use crate::{
    domain::{limits::AUTOMATIC_TEAMS, team::Field},
    simulation::{
        colleague,
        console::Preview,
        job::Job,
        judge::{Ask, Moment, Wish},
        model_server::FIELDS,
        screens::Verdict,
        tab::Tab,
        world::World,
    },
};

/// One to three fields. Where a read shows the caller's rights, the user knows better than to set them.
pub(super) fn some_fields(world: &World, with_secret: bool) -> Vec<Field> {
    let has_own_rights = !world.server.borrow().habits.shows_callers_rights;
    let is_offered = |field: &Field| {
        (with_secret || *field != Field::Connection) && (has_own_rights || *field != Field::ProjectCreate)
    };
    let mut fields: Vec<Field> = FIELDS.iter().map(|(field, ..)| *field).filter(is_offered).collect();
    let wanted = world.number(1..4) as usize;
    while fields.len() > wanted {
        fields.remove(world.number(0..fields.len() as u64) as usize);
    }
    fields
}

pub(super) async fn edit_many(world: &Rc<World>) {
    let (fields, is_from_file) = (some_fields(world, false), world.one_in(2));
    let mut asks = Vec::new();
    // The first team is no part of the plan.
    for team in &world.server.borrow().first_teams[1..] {
        for field in &fields {
            let ask = Ask::new(&team.id, Wish::Set(*field, colleague::users_value(*field).into()));
            let expected = is_from_file.then(|| team.value(*field).into());
            asks.push(Ask { expected, is_set_back: is_from_file && world.one_in(10), ..ask });
        }
    }
    let (action, tab) = (world.begin_action(true, asks.clone()), Tab::open(world));
    let mut preview = tab.preview(&asks);
    world.check_preview_is_whole(action, &preview.lines());
    if let Some(Some(job)) = tab.live(review(&tab, action, &mut preview, 0)).await {
        world.note_consent(action, &preview.lines());
        jobs::see_through(world, job).await;
        undo(world, action).await;
    }
}

/// Lets the preview read, ticks some conflicts, and presses the button as soon as that can be done.
async fn review(tab: &Tab, action: usize, preview: &mut Preview, since: usize) -> Option<Job> {
    let (world, lines) = (&tab.world, preview.lines());
    let is_few = world.actions.borrow()[action].subjects().len() <= AUTOMATIC_TEAMS;
    let read_unasked = match world.number(0..8) {
        _ if !is_few => 0,
        // The user stops the reading.
        0 => world.number(0..lines.len() as u64 + 1) as usize,
        _ => lines.len(),
    };
    preview.read(0..read_unasked).await;
    if preview.confirm(action).is_none() {
        preview.read(0..lines.len()).await;
    }
    let lines = preview.lines();
    world.check_preview(action, &lines, since);
    for (place, line) in lines.iter().enumerate() {
        if matches!(line.verdict, Verdict::Conflict | Verdict::SetBack) && world.one_in(2) {
            preview.tick(place);
        }
    }
    let job = preview.confirm(action);
    let due = preview.lines().into_iter().filter(|line| line.verdict == Verdict::WillChange);
    let teams: BTreeSet<String> = due.map(|line| line.team).collect();
    world.expect("the button counts the teams to change", preview.teams_to_change() == teams.len(), &[], || {
        format!("{lines:?}")
    });
    let has_work = !teams.is_empty();
    world.expect("a preview that is read can be confirmed", job.is_some() == has_work, &[], || format!("{lines:?}"));
    job
}

pub(super) async fn confirm_rest(tab: &Tab, action: usize, mut preview: Preview, since: usize) -> Option<Job> {
    let Some(job) = review(tab, action, &mut preview, since).await else {
        // All that is left is there already, or left as it is.
        jobs::discard(&tab.world, action).await;
        return None;
    };
    let (world, lines) = (tab.world.clone(), preview.lines());
    Some(job.on_stored(move || world.note_consent(action, &lines)))
}

/// Undoes an action, or one team's part in it, if the history offers that.
pub(super) async fn undo(world: &Rc<World>, undone: usize) {
    let tab = Tab::open(world);
    let mut teams: Vec<String> = world.actions.borrow()[undone].subjects().into_iter().collect();
    if world.one_in(5) {
        teams.truncate(1);
    }
    let prepare = async {
        if !jobs::look_at(&tab, undone, Moment::Meanwhile).await?.offers_undo {
            return None;
        }
        let since = world.server.borrow().log.len();
        let (running, runs) = world.storage.runs();
        let mut preview = tab.preview_undo(undone, &teams).await?;
        let (still_running, runs_now) = world.storage.runs();
        let goes_on =
            runs == runs_now && [running, still_running].iter().all(|jobs| jobs.contains(&world.entry_of(undone)));
        world.expect("an undo stops its job before its preview", !goes_on, &[], String::new);
        let action = world.begin_action(true, world.asks_of_undo(undone, &teams, &preview.lines(), since));
        world.actions.borrow_mut()[action].undoes = Some(undone);
        let job = review(&tab, action, &mut preview, since).await?;
        world.note_consent(action, &preview.lines());
        Some(job)
    };
    let Some(Some(job)) = tab.live(prepare).await else { return };
    let (action, own) = (job.action, world.clone());
    jobs::see_through(world, job.on_stored(move || own.actions.borrow_mut()[undone].ended.extend(teams))).await;

    let tab = Tab::open(world);
    let is_only_undo = |of: usize| {
        world.actions.borrow().iter().filter(|other| other.undoes == Some(of)).count() == usize::from(of == undone)
    };
    if let Some(entry) = jobs::look_at(&tab, undone, Moment::Meanwhile).await
        && is_only_undo(undone)
        && is_only_undo(action)
    {
        world.check_undone(&entry, jobs::look_at(&tab, action, Moment::Meanwhile).await.as_ref());
    }
}
