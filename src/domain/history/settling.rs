//! What a later read says about a write that is in doubt.

use super::{
    record::{SlugRule, WriteKind, WriteOutcome, WriteRecord},
    recorded_field::{FieldOutcome, RecordedField},
};
use crate::domain::{
    spreadsheet::read::slug_choice::TeamToCreate,
    team::{Team, TeamRow, field},
};

/// A write that has not arrived this long after it was sent is taken never to arrive.
pub(crate) const LATEST_ARRIVAL_MS: u64 = 10 * 60_000;

impl WriteRecord {
    /// Whether `team` is the one that this create has made.
    pub(crate) fn has_made(&self, team: &TeamRow) -> bool {
        let Some((TeamToCreate { team: new, .. }, owner)) = self.team_to_create() else { return false };
        if self.other_teams.iter().any(|other| other.eq_ignore_ascii_case(team.id.as_str())) {
            return false;
        }
        if self.slug_rule == SlugRule::ServersChoice {
            return new.is_fulfilled_by(team, &owner);
        }
        // The slug was free before the try, so the team may since have been renamed.
        team.slug.as_str() == self.slug
            && (team.is_owned_by(&owner) || (team.owner.is_none() && team.name == self.name))
    }

    pub(crate) fn note_created(&mut self, team: &Team) {
        let not_taken = self.team_to_create().map(|(row, _)| row.team.not_taken(team)).unwrap_or_default();
        self.set_all(FieldOutcome::Taken);
        for field in &not_taken {
            if let Some(recorded) = self.field_mut(*field) {
                recorded.outcome = FieldOutcome::Ignored;
            }
        }
        (self.team_id, self.slug) = (team.row.key(), team.row.slug.as_str().into());
        let remark = if not_taken.is_empty() {
            String::new()
        } else {
            t!("Created without: {fields}", fields = field::labels(&not_taken))
        };
        self.end(WriteOutcome::Done, remark);
    }

    pub(crate) fn note_deleted(&mut self) {
        self.set_all(FieldOutcome::Taken);
        self.end(WriteOutcome::Done, "");
    }

    /// Takes in a read that began at `read_at`. `None` means that the API has said that there is no such team.
    pub(crate) fn settle(&mut self, team: Option<&Team>, read_at: u64) {
        if !self.is_in_doubt() || read_at < self.tried_at {
            return;
        }
        let is_overdue = read_at > self.tried_at + LATEST_ARRIVAL_MS;
        match (self.write_kind(), team) {
            (WriteKind::Create, Some(team)) if self.has_made(&team.row) => return self.note_created(team),
            (WriteKind::Create, None) if is_overdue && self.slug_rule != SlugRule::ServersChoice => {
                self.set_all(FieldOutcome::NoEffect)
            }
            // The server may have put it at a slug that no look tries, and in no list of the user's.
            (WriteKind::Create, None) if is_overdue => self.set_all(FieldOutcome::CannotBeTold),
            (WriteKind::Delete, None) if self.is_unreadable => self.set_all(FieldOutcome::CannotBeTold),
            (WriteKind::Delete, None) => return self.note_deleted(),
            (WriteKind::Delete, Some(team)) if is_overdue && self.is_about(&team.row) => {
                self.set_all(FieldOutcome::NoEffect)
            }
            (WriteKind::Save, _) if team.is_none_or(|team| self.is_about(&team.row)) => {
                self.settle_fields(team, is_overdue)
            }
            _ => {}
        }
        if !self.is_in_doubt() {
            self.conclude();
        }
    }

    fn settle_fields(&mut self, team: Option<&Team>, is_overdue: bool) {
        for recorded in self.fields.iter_mut().filter(|recorded| recorded.outcome == FieldOutcome::InDoubt) {
            let now = recorded.comparable_field().zip(team).map(|(field, team)| field.read(team));
            if now == recorded.after {
                recorded.outcome = FieldOutcome::Taken;
            } else if is_overdue && now == recorded.before {
                recorded.outcome = FieldOutcome::NoEffect;
            } else if is_overdue {
                recorded.outcome = FieldOutcome::CannotBeTold;
            }
        }
    }

    /// Draws the write's outcome from its fields, once none of them is in doubt.
    fn conclude(&mut self) {
        if self.has(FieldOutcome::CannotBeTold) {
            self.end(WriteOutcome::Unknown, t!("It was sent, but no read can show any more whether it arrived."));
        } else if !self.has(FieldOutcome::NoEffect) && !self.has(FieldOutcome::Ignored) {
            self.end(WriteOutcome::Done, "");
        } else if self.total > 0 && self.outcome == WriteOutcome::Unknown {
            self.end(WriteOutcome::Planned, "");
        } else if self.has(FieldOutcome::Taken) {
            self.end(WriteOutcome::Failed, t!("Only some of its changes have arrived."));
        } else {
            self.end(
                WriteOutcome::Failed,
                t!("It did not arrive: more than ten minutes later, a read showed no effect."),
            );
        }
    }

    /// Takes in that another write of the user's has had the same effect, so that a read no longer speaks for this one.
    pub(crate) fn give_way_to(&mut self, later: &Self) {
        if !self.is_in_doubt() || self.write_kind() != later.write_kind() || later.team_id.is_empty() {
            return;
        }
        if self.write_kind() == WriteKind::Create {
            if self.name == later.name && !self.other_teams.contains(&later.team_id) {
                self.other_teams.push(later.team_id.clone());
            }
        } else if self.team_id == later.team_id {
            for recorded in self.fields.iter_mut().filter(|recorded| recorded.outcome == FieldOutcome::InDoubt) {
                let is_same = |other: &RecordedField| {
                    other.outcome == FieldOutcome::Taken
                        && (&other.field, &other.after) == (&recorded.field, &recorded.after)
                };
                if later.fields.iter().any(is_same) {
                    recorded.outcome = FieldOutcome::CannotBeTold;
                }
            }
            if !self.is_in_doubt() {
                self.conclude();
            }
        }
    }
}
