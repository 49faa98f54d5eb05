//! What must hold, checked against the model server's own log. Each exception is one that `docs/guarantees.md` admits.

use super::{
    faults::Fault,
    model_server::{Actor, Happening, LogLine, ModelServer},
    world::World,
};
use crate::domain::{
    history::{FieldOutcome, SlugRule, WriteKind, WriteOutcome, WriteRecord},
    team::Field,
};

/// What the user has agreed to, as it goes along with a request.
#[derive(Clone, Default)]
pub(super) struct Consent {
    /// The writes that the user has confirmed, with the values that the preview showed.
    pub(super) writes: Vec<WriteRecord>,
    /// What the server has logged from here on happened after the try's read.
    pub(super) blind_from: usize,
}

/// Checks what one request has done, which the log has from `logged` on.
pub(super) fn check_write(world: &World, logged: usize, consent: &Consent) {
    let server = world.server.borrow();
    for LogLine { team, what, .. } in &server.log[logged..] {
        let confirmed = consent.writes.iter().find(|write| write.team_id == *team);
        match what {
            Happening::Created { name, .. } => world
                .check(consent.writes.iter().any(|write| write.name == *name), || {
                    format!("{name} was not in the plan")
                }),
            Happening::Deleted => world.check(confirmed.is_some(), || format!("{team} was deleted outside the plan")),
            Happening::Set { field, from, .. } => {
                let since_the_read = &server.log[consent.blind_from.min(logged)..logged];
                // A PUT goes by slug, which another team can take over between the read and the send.
                if since_the_read
                    .iter()
                    .any(|line| line.team == *team && matches!(line.what, Happening::Created { .. }))
                {
                    continue;
                }
                world.check(confirmed.is_some(), || format!("{team} was changed outside the plan"));
                let was_shown = confirmed.is_some_and(|write| {
                    write.changes().iter().any(|change| change.field == *field && change.base.as_ref() == Some(from))
                });
                let is_in_the_window =
                    server.changes_of(team, *field).any(|(place, ..)| (consent.blind_from..logged).contains(&place));
                world.check(was_shown || is_in_the_window, || {
                    format!("{from} in {} of {team} was overwritten unseen", field.key())
                });
            }
        }
    }
}

fn has_happened(server: &ModelServer, team: &str, actor: Option<Actor>, is_it: impl Fn(&Happening) -> bool) -> bool {
    server
        .log
        .iter()
        .any(|line| line.team == team && actor.is_none_or(|actor| actor == line.actor) && is_it(&line.what))
}

/// Checks a record as it is stored: what it calls done has happened, and it has lost nothing that it knew.
pub(super) fn check_claim(world: &World, before: Option<&WriteRecord>, record: &WriteRecord) {
    let (server, team) = (world.server.borrow(), record.team_id.as_str());
    match record.write_kind() {
        WriteKind::Create if record.outcome == WriteOutcome::Done => {
            let is_ours =
                has_happened(&server, team, Some(Actor::Console), |what| matches!(what, Happening::Created { .. }));
            world.check(is_ours, || format!("{team} is called created, but the console did not create it"));
        }
        WriteKind::Delete if record.outcome == WriteOutcome::Done => {
            world.check(server.team(team).is_none(), || format!("{team} is called deleted, but is there"))
        }
        WriteKind::Create | WriteKind::Delete => {}
        WriteKind::Save => {
            for (change, recorded) in record.changes().iter().zip(&record.fields) {
                // A read cannot tell our write from a colleague's that sets the same value.
                let has_value = server.changes_of(team, change.field).any(|(.., to)| to == change.value.comparable());
                world.check(recorded.outcome != FieldOutcome::Taken || has_value, || {
                    format!("{} of {team} is called changed, but never was", recorded.field)
                });
                let is_settled = matches!(recorded.outcome, FieldOutcome::Taken | FieldOutcome::AlreadySet);
                world.check(record.outcome != WriteOutcome::Done || is_settled, || {
                    format!("{team} is called done without its {}", recorded.field)
                });
            }
        }
    }
    for known in before
        .iter()
        .filter(|_| !world.has_had(&[Fault::StoreFails]))
        .flat_map(|before| &before.fields)
        .filter(|field| field.outcome == FieldOutcome::Taken)
    {
        let is_kept = record
            .fields
            .iter()
            .any(|field| (&field.field, &field.before, field.outcome) == (&known.field, &known.before, known.outcome));
        let was_colleagues = Field::from_key(&known.field)
            .is_some_and(|field| server.changes_of(team, field).any(|(_, actor, _)| actor == Actor::Colleague));
        let is_deleted_by_colleague =
            has_happened(&server, team, Some(Actor::Colleague), |what| *what == Happening::Deleted);
        world.check(is_kept || was_colleagues || is_deleted_by_colleague, || {
            format!("the record of {team} has lost that {} was changed", known.field)
        });
    }
}

/// Once all has arrived and been settled: each effect of the console's is in the history, and no doubt is left.
pub(super) fn check_history(world: &World) {
    let (server, records) = (world.server.borrow(), world.lasting.borrow());
    world.check(!records.values().any(WriteRecord::is_in_doubt), || "a record is still in doubt".into());
    // What the store has refused ends with its tab.
    if world.has_had(&[Fault::StoreFails]) {
        return;
    }
    for LogLine { team, what, .. } in server.log.iter().filter(|line| line.actor == Actor::Console) {
        let mut own = records.values().filter(|record| record.team_id == *team);
        match what {
            Happening::Deleted => world.check(
                // Of a team that no read has shown, the answer to a repeat says only that it is gone.
                own.any(|record| {
                    record.has(FieldOutcome::Taken) || record.has(FieldOutcome::CannotBeTold) || record.is_unreadable
                }),
                || format!("the delete of {team} is not in the history"),
            ),
            Happening::Created { name, .. } => {
                // A colleague can delete or rename a team before any read, or free its slug for a POST that arrives late.
                let mut namesakes = server.log.iter().filter(|line| line.what == *what);
                let is_lost = namesakes.any(|line| has_happened(&server, &line.team, Some(Actor::Colleague), |_| true))
                    || may_double(world);
                world.check(own.any(|record| record.outcome == WriteOutcome::Done) || is_lost, || {
                    format!("the create of {name} is not in the history")
                });
            }
            Happening::Set { field, to, .. } => {
                let mut fields = own
                    .flat_map(|record| &record.fields)
                    .filter(|recorded| recorded.field == field.key() && recorded.after.as_ref() == Some(to))
                    .peekable();
                // Others are side effects, which `check_write` has judged.
                if fields.peek().is_some() {
                    // A PUT that arrives late carries old values, and can set the field back before a read shows it.
                    let is_shared = server
                        .changes_of(team, *field)
                        .any(|(_, actor, value)| actor == Actor::Colleague || value != to);
                    let is_in_place = server.team(team).is_some();
                    let is_recorded = fields.any(|recorded| {
                        if is_in_place { recorded.outcome == FieldOutcome::Taken } else { recorded.may_be_ours() }
                    });
                    world.check(is_recorded || is_shared, || {
                        format!("the change of {} of {team} is not in the history", field.key())
                    });
                }
            }
        }
    }
}

/// Nobody changes the rights of the first teams, so they have to be as they were.
pub(super) fn check_rights(world: &World) {
    let server = world.server.borrow();
    let harmless =
        [Fault::ColleagueEdits, Fault::ColleagueDeletes, Fault::StoreFails, Fault::SecondTab, Fault::UserStops];
    let is_reset_seen =
        !server.rights_follow_caller && world.fired.borrow().iter().all(|fault| harmless.contains(fault));
    if !server.put_merges && !is_reset_seen {
        return;
    }
    for team in &server.teams {
        let is_new = has_happened(&server, &team.id, None, |what| matches!(what, Happening::Created { .. }));
        world.check(is_new || !team.may_create, || format!("the rights of {} were overwritten", team.id));
    }
}

/// Without a slug that the server honours, nothing can refuse a request that arrives twice.
fn may_double(world: &World) -> bool {
    let has_no_slug = world.server.borrow().has_chosen_a_slug;
    world.server.borrow().ignores_slug
        || (has_no_slug && world.has_had(&[Fault::BrowserResends, Fault::ArrivesLate, Fault::TabDies]))
}

/// How many teams with this name and owner the console has made that are still there, and no colleague has touched.
pub(super) fn check_made_once(world: &World, name: &str, owner: &str) -> usize {
    let server = world.server.borrow();
    let created = Happening::Created { name: name.into(), owner: owner.into() };
    let is_ours = |line: &&LogLine| line.actor == Actor::Console && line.what == created;
    let made = server
        .log
        .iter()
        .filter(is_ours)
        .filter(|line| !has_happened(&server, &line.team, Some(Actor::Colleague), |_| true))
        .count();
    world.check(made <= 1 || may_double(world), || format!("{name} was made {made} times for {owner}"));
    made
}
