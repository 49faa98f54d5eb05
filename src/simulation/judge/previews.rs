//! What a preview must show, and what the user has agreed to by confirming it.

use super::{Ask, Exemption, Wish};
use crate::{
    domain::team::Field,
    simulation::{
        faults::Fault,
        model_server::{Actor, Oddity},
        screens::{PreviewLine, Verdict},
        world::World,
    },
};

fn is_for(ask: &Ask, line: &PreviewLine) -> bool {
    ask.subject == line.team && ask.field() == Some(line.field)
}

impl World {
    /// Checks a preview in which nothing is ticked. Its reads began when the log had the length `since`.
    pub(in crate::simulation) fn check_preview(&self, action: usize, lines: &[PreviewLine], since: usize) {
        let (server, action) = (self.server.borrow(), &self.actions.borrow()[action]);
        for line in lines {
            let describe = || format!("{line:?}");
            let ask = action
                .asks
                .iter()
                .find(|ask| is_for(ask, line) && ask.wish == Wish::Set(line.field, line.after.clone()));
            let is_lost = (Exemption::StorageFailed, action.has_lost_records_of(&line.team));
            self.expect("a preview has only what was asked", ask.is_some(), &[is_lost], describe);
            let Some(ask) = ask else { continue };
            let may_be_unreadable = server.team(&line.team).is_none()
                || server.oddity_of(&line.team) == Some(Oddity::Unreadable)
                || self.faults.chance(Fault::ReadRefused) > 0;
            if line.verdict == Verdict::NotRead || (line.verdict == Verdict::Skipped && may_be_unreadable) {
                continue;
            }
            let values = server.values_since(since, &line.team, line.field);
            let before = line.before.as_deref().unwrap_or("nothing");
            self.expect("a preview shows the team's value", values.contains(&before), &[], describe);
            let verdict = match &ask.expected {
                _ if before == line.after && line.verdict == Verdict::SeemsSet => Verdict::SeemsSet,
                _ if before == line.after => Verdict::AlreadySet,
                _ if line.field == Field::DataStorage && line.after == "Preparing" => Verdict::Skipped,
                _ if ask.is_set_back => Verdict::SetBack,
                Some(expected) if expected != before => Verdict::Conflict,
                _ => Verdict::WillChange,
            };
            self.expect("a preview tells a colleague's value from ours", line.verdict == verdict, &[is_lost], describe);
            let is_a_choice = matches!(line.verdict, Verdict::Conflict | Verdict::SetBack);
            self.expect(
                "only a conflict and a set-back can be ticked",
                line.has_tick_box == is_a_choice,
                &[],
                describe,
            );
        }
    }

    /// Checks that the preview of a new action has a line for all that was asked, before it has read anything.
    pub(in crate::simulation) fn check_preview_is_whole(&self, action: usize, lines: &[PreviewLine]) {
        let asks = &self.actions.borrow()[action].asks;
        let is_whole = asks.len() == lines.len() && asks.iter().zip(lines).all(|(ask, line)| is_for(ask, line));
        self.expect("a preview has all that was asked", is_whole, &[], || format!("{lines:?}"));
        for (ask, line) in asks.iter().zip(lines) {
            let is_listed =
                ask.expected.is_none() && matches!(line.field, Field::Name | Field::Status | Field::DataStorage);
            let is_right = line.verdict != Verdict::NotRead || !is_listed;
            self.expect("what the list has needs no read", is_right, &[], || format!("{line:?}"));
        }
    }

    /// Notes that the user has confirmed `lines`.
    pub(in crate::simulation) fn note_consent(&self, action: usize, lines: &[PreviewLine]) {
        let asks = &mut self.actions.borrow_mut()[action].asks;
        for line in lines {
            let Some(ask) = asks.iter_mut().find(|ask| is_for(ask, line)) else { continue };
            match line.verdict {
                Verdict::WillChange | Verdict::SeemsSet => {
                    ask.agreed.extend(line.before.clone());
                    ask.expected.clone_from(&line.before);
                    ask.is_set_back = false;
                }
                // Nothing has told the user that it would be left out.
                Verdict::NotRead => {}
                _ => ask.is_left_out = true,
            }
        }
        asks.retain(|ask| !ask.is_set_back);
    }

    /// What the user asks for by undoing `action` for these teams, given the `lines` of its preview. They must have every
    /// effect of the action's, and nothing that it has not tried.
    pub(in crate::simulation) fn asks_of_undo(
        &self,
        number: usize,
        teams: &[String],
        lines: &[PreviewLine],
        since: usize,
    ) -> Vec<Ask> {
        let (server, action) = (self.server.borrow(), &self.actions.borrow()[number]);
        let mut asks = Vec::new();
        for ask in
            action.asks.iter().filter(|ask| teams.contains(&ask.subject) && ask.field() != Some(Field::Connection))
        {
            let Wish::Set(field, value) = &ask.wish else { continue };
            let is_shown = lines.iter().any(|line| is_for(ask, line));
            let effect = server.log[..since]
                .iter()
                .position(|line| line.actor == Actor::Console(number) && ask.is_fulfilled_by(line));
            let is_changed_again =
                effect.is_some_and(|place| server.values_since(place + 1, &ask.subject, *field).len() > 1);
            let exemptions = [
                (Exemption::StorageFailed, action.has_lost_records_of(&ask.subject)),
                (Exemption::ChangedAgainByAnother, is_changed_again),
                (
                    Exemption::ChangedBetweenReadAndSend,
                    server.values_since(action.began_at, &ask.subject, *field).len() > 2,
                ),
            ];
            self.expect("an undo has every effect", is_shown || effect.is_none(), &exemptions, || format!("{ask:?}"));
            if is_shown
                && action.tried_at.contains_key(&ask.subject)
                && let Some(before) = ask.agreed.last()
            {
                asks.push(Ask {
                    expected: Some(value.clone()),
                    ..Ask::new(&ask.subject, Wish::Set(*field, before.clone()))
                });
            }
        }
        asks
    }
}
