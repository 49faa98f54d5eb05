//! What a later read, or another write, says about a write that is in doubt.

use super::{
    state::{Doubt, WriteEvent, WriteState},
    write::{self, Create, SavedField, SlugRule, Write},
    write_record::WriteRecord,
};
use crate::{
    domain::team::{Team, TeamRow},
    writing::cause::Cause,
};

/// A write that has not arrived this long after it was sent is taken never to arrive.
const LATEST_ARRIVAL_MS: u64 = 10 * 60_000;
/// A read that seems to have begun longer than this before a write did not: the clock has been set back.
const LONGEST_READ_MS: u64 = 60_000;

/// What a read shows of a write.
#[derive(Clone, Copy)]
enum Sight {
    Effect,
    OldState,
    SomethingElse,
}

impl WriteState {
    fn take_sight(&mut self, sight: Sight, sent_at: u64, read_at: u64) {
        if !self.awaits_read() {
            return;
        }
        let waiting_since = if let Self::InDoubt(Doubt::Overdue(since)) = self { *since } else { sent_at };
        let is_overdue = read_at > waiting_since.saturating_add(LATEST_ARRIVAL_MS);
        match sight {
            Sight::Effect => self.apply(WriteEvent::EffectSeen),
            Sight::OldState if is_overdue => self.apply(WriteEvent::Overdue(read_at)),
            Sight::SomethingElse if is_overdue => self.apply(WriteEvent::CannotTell(Cause::CannotBeTold)),
            Sight::OldState | Sight::SomethingElse => {}
        }
    }
}

impl Create {
    /// Whether `team` is the one that this create has made.
    pub(crate) fn has_made(&self, team: &TeamRow) -> bool {
        if self.other_teams.iter().any(|other| other.is_same(&team.id)) {
            return false;
        }
        if self.slug_rule == SlugRule::ServersChoice {
            return self.team_to_create().team.is_fulfilled_by(team, &self.owner);
        }
        // The slug was free before the try, so the team may since have been renamed.
        let row = self.team_to_create();
        self.slug.as_ref() == Some(&team.slug) && row.is_met_by(team, &self.owner) && !row.only_shares_slug_with(team)
    }
}

impl SavedField {
    fn sight(&self, team: Option<&Team>) -> Sight {
        let Some(team) = team else { return Sight::SomethingElse };
        match self.field.read(team) {
            _ if self.is_secret() => Sight::SomethingElse,
            now if now == self.after => Sight::Effect,
            now if Some(&now) == self.before.as_ref() => Sight::OldState,
            _ => Sight::SomethingElse,
        }
    }
}

impl WriteRecord {
    pub(crate) fn note_created(&mut self, team: &Team) {
        if let Write::Create(create) = &mut self.write {
            create.not_taken = create.team_to_create().team.not_taken(team);
            create.made = Some(write::named(&team.row));
            create.state.apply(WriteEvent::EffectSeen);
        }
    }

    /// Takes in a read that began at `read_at`. `None` means that the API has said that there is no such team.
    pub(crate) fn take_read(&mut self, team: Option<&Team>, read_at: u64) {
        let Some(sent_at) = self.sent_at else { return };
        if !self.awaits_read() || (sent_at.saturating_sub(LONGEST_READ_MS)..sent_at).contains(&read_at) {
            return;
        }
        let is_another_team = team.is_some_and(|team| !self.is_about(&team.row));
        match (&mut self.write, team) {
            (Write::Create(create), Some(team)) if create.has_made(&team.row) => self.note_created(team),
            (Write::Create(_), Some(_)) => {}
            // The server may have put it at a slug that no look tries, and in no list of the user's.
            (Write::Create(create), None) if create.slug_rule == SlugRule::ServersChoice => {
                create.state.take_sight(Sight::SomethingElse, sent_at, read_at)
            }
            (Write::Create(create), None) => create.state.take_sight(Sight::OldState, sent_at, read_at),
            _ if is_another_team => {}
            (Write::Delete(delete), Some(_)) => delete.state.take_sight(Sight::OldState, sent_at, read_at),
            (Write::Delete(delete), None) if delete.is_unreadable => {
                delete.state.apply(WriteEvent::CannotTell(Cause::CannotBeTold))
            }
            (Write::Delete(delete), None) => delete.state.take_sight(Sight::Effect, sent_at, read_at),
            (Write::Save(save), _) => {
                for saved in &mut save.fields {
                    let sight = saved.sight(team);
                    saved.state.take_sight(sight, sent_at, read_at);
                }
            }
        }
    }

    /// Takes in what another write of the user's has done, so that this one does not claim the same effect.
    pub(crate) fn give_way_to(&mut self, later: &Self) {
        let Some(team) = later.team() else { return };
        let is_same_team = self.is_about(team);
        // A write that was sent before ours can be seen done after it.
        let was_sent_later = later.sent_at >= self.sent_at;
        let cannot_tell = || WriteEvent::CannotTell(Cause::CannotBeTold);
        match (&mut self.write, &later.write) {
            (Write::Create(own), Write::Create(_)) if !own.other_teams.contains(&team.id) => {
                own.other_teams.push(team.id.clone())
            }
            (Write::Delete(own), Write::Delete(other)) if is_same_team && other.state == WriteState::Done => {
                own.state.apply(cannot_tell())
            }
            (Write::Save(own), Write::Save(other)) if is_same_team => {
                for done in other.fields.iter().filter(|other| other.state == WriteState::Done) {
                    let Some(saved) = own.fields.iter_mut().find(|saved| saved.field == done.field) else { continue };
                    if !saved.state.awaits_read() {
                        continue;
                    }
                    if saved.after == done.after {
                        saved.state.apply(cannot_tell());
                    } else if was_sent_later && Some(&saved.after) == done.before.as_ref() {
                        // The later write has replaced our value, so that had arrived.
                        saved.state.apply(WriteEvent::EffectSeen);
                    }
                }
            }
            _ => {}
        }
    }
}
