//! What the console may do to the server's teams.

use super::{Errand, Exemption, Wish};
use crate::{
    domain::team::Field,
    simulation::{
        faults::Fault,
        model_server::{Actor, Happening, LogLine},
        world::World,
    },
};

fn is_about_rights(line: &LogLine) -> bool {
    matches!(line.what, Happening::RightsReset | Happening::Set { field: Field::ProjectCreate, .. })
}

impl World {
    /// Checks a write as it leaves.
    pub(in crate::simulation) fn check_send(&self, errand: Option<&Errand>) {
        self.expect("only a try writes", errand.is_some(), &[], String::new);
        let Some(Errand { action, subject }) = errand else { return };
        let action = &self.actions.borrow()[*action];
        let exemptions = [(Exemption::StorageFailed, action.has_lost_records_of(subject))];
        self.expect("an ended job sends nothing", !action.ended.contains(subject), &exemptions, || subject.clone());
    }

    /// Checks what one request has done, which the log has from `logged` on. It rests on a read from `blind_from`.
    pub(in crate::simulation) fn check_effects(&self, logged: usize, blind_from: usize) {
        let (server, actions) = (self.server.borrow(), self.actions.borrow());
        let (before, unseen) = (&server.log[..logged], &server.log[blind_from.min(logged)..logged]);
        for line in &server.log[logged..] {
            let Actor::Console(number) = line.actor else { continue };
            let action = &actions[number];
            let ask = action.asks.iter().find(|ask| ask.is_fulfilled_by(line));
            let was_unseen = |is_it: &dyn Fn(&Happening) -> bool| {
                unseen.iter().any(|other| other.team == line.team && is_it(&other.what))
            };
            let is_successor = was_unseen(&|what| matches!(what, Happening::Created(_)));
            let describe = || format!("{line:?}");
            match &line.what {
                Happening::Deleted => self.expect("only what was asked is deleted", ask.is_some(), &[], describe),
                Happening::Created(subject) => {
                    self.expect("only what was asked is created", ask.is_some(), &[], describe);
                    let is_untouched =
                        |team: &str| !before.iter().any(|other| other.team == team && other.actor == Actor::Colleague);
                    let is_second = before.iter().any(|other| other.what == line.what && is_untouched(&other.team));
                    let may_repeat =
                        action.has_had(subject, &[Fault::BrowserResends, Fault::ArrivesLate, Fault::TabDies]);
                    let has_no_slug = ask.is_some_and(|ask| ask.wish == Wish::Create { has_slug: false });
                    let exemptions =
                        [(Exemption::NoSlugToFindItBy, server.habits.ignores_slug || (has_no_slug && may_repeat))];
                    self.expect("no team is made twice", !is_second, &exemptions, describe);
                }
                Happening::RightsReset => {
                    let mut seen = server.log[..blind_from.min(logged)]
                        .iter()
                        .skip_while(|other| other.what != Happening::RightsReset);
                    let has_learned = seen.next().is_some_and(|reset| {
                        seen.any(|other| {
                            other.team == reset.team
                                && other.actor == reset.actor
                                && matches!(other.what, Happening::Set { field: Field::ProjectCreate, .. })
                        })
                    });
                    self.expect("rights are sent once a PUT has reset them", !has_learned, &[], describe);
                }
                Happening::Set { field, from, .. } => {
                    let is_agreed = ask.is_some_and(|ask| ask.agreed.contains(from));
                    let last_of_rights = before.iter().rfind(|other| other.team == line.team && is_about_rights(other));
                    let restores_rights = is_about_rights(line)
                        && last_of_rights.is_some_and(|other| other.what == Happening::RightsReset);
                    let is_in_the_window = was_unseen(&|what| match what {
                        Happening::Set { field: changed, .. } => changed == field,
                        other => *other == Happening::RightsReset && *field == Field::ProjectCreate,
                    });
                    let exemptions = [
                        (Exemption::SlugTakenOver, is_successor),
                        (Exemption::ChangedBetweenReadAndSend, is_in_the_window),
                    ];
                    self.expect("no value is overwritten unseen", is_agreed || restores_rights, &exemptions, describe);
                }
            }
        }
    }

    pub(super) fn has_reset_rights(&self, action: usize, team: &str) -> bool {
        let server = self.server.borrow();
        let last = server.log.iter().rfind(|line| line.team == team && is_about_rights(line));
        last.is_some_and(|line| line.what == Happening::RightsReset && line.actor == Actor::Console(action))
    }

    /// At the end, no team is left with rights that a PUT has reset.
    pub(in crate::simulation) fn check_rights(&self) {
        let (server, actions) = (self.server.borrow(), self.actions.borrow());
        for team in &server.teams {
            let Some(last) = server.log.iter().rfind(|line| line.team == team.id && is_about_rights(line)) else {
                continue;
            };
            let Actor::Console(action) = last.actor else { continue };
            let is_troubled =
                actions[action].troubles.contains_key(&team.id) || actions[action].under_way.contains(&team.id);
            let exemptions = [(Exemption::RightsReset, server.habits.shows_callers_rights || is_troubled)];
            self.expect("reset rights are put back", last.what != Happening::RightsReset, &exemptions, || {
                team.id.clone()
            });
        }
    }
}
