//! A save. Each try reads, merges, sends and looks, and nothing waits between the read and the send.

use super::{
    fresh_team::FreshTeam,
    reading,
    write_error::WriteError,
    writer::{Sender, Writer},
};
use crate::{
    api::{
        api_error::ApiError,
        endpoint::Endpoint,
        request_body::{self, Justification},
    },
    domain::{
        changes::{Change, Conflict, merge, set},
        history::{FieldOutcome, RecordedField, WriteKind, WriteOutcome, WriteRecord},
        team::{Field, Team, TeamRow, field},
    },
};

pub enum Saved {
    /// The team as read back, and the changes that it does not show.
    Verified(Team, Vec<Field>),
    /// The team as a colleague left it. Nothing was sent.
    Conflicts(Team, Vec<Conflict>),
}

/// What a save is to do.
#[derive(Clone, Copy)]
pub(crate) struct SaveRequest<'a> {
    pub(crate) team: &'a TeamRow,
    pub(crate) changes: &'a [Change],
    /// With this, a change of status goes through the administration call.
    pub(crate) why: Option<&'a Justification>,
}

/// A save that is under way.
struct Saving<'a> {
    writer: Writer<'a>,
    request: SaveRequest<'a>,
    /// What is known. The store has more in doubt while a try is under way.
    record: &'a mut WriteRecord,
    /// The changes that have neither arrived nor been sent by this save.
    wanted: Vec<Change>,
    /// The team as it was before this save sent anything, and when that read began.
    first_read: Option<(Team, u64)>,
    has_sent: bool,
}

struct Put {
    changes: Vec<Change>,
    endpoint: Endpoint,
    body: String,
    may_reset_rights: bool,
}

impl Writer<'_> {
    /// Saves, going on from what is stored of `record`. Afterwards `record` says what became of each field.
    pub(crate) async fn save(self, record: &mut WriteRecord, request: SaveRequest<'_>) -> Result<Saved, WriteError> {
        let stored = self.stored(record).await;
        for earlier in stored
            .iter()
            .flat_map(|stored| &stored.fields)
            .filter(|field| !matches!(field.outcome, FieldOutcome::NoEffect | FieldOutcome::AlreadySet))
        {
            match record.fields.iter_mut().find(|field| field.field == earlier.field) {
                Some(field) => *field = earlier.clone(),
                None => record.fields.push(earlier.clone()),
            }
        }
        record.tried_at = stored.as_ref().map_or(0, |stored| stored.tried_at);
        let mut saving = Saving {
            writer: self,
            request,
            record,
            wanted: request.changes.to_vec(),
            first_read: None,
            has_sent: false,
        };
        let result = saving.run().await;
        let Saving { first_read, has_sent, .. } = saving;
        if let Ok(saved) = &result {
            conclude(record, saved);
        }
        let result = self.finish(record, result).await;
        if record.total == 0 && stored.is_none() && !has_sent {
            // A form that has sent nothing leaves no trace.
            self.store.update(&record.entry, record.item, &|_| None).await;
        }
        self.settle_others(record, first_read.as_ref().map(|(team, read_at)| (team, *read_at))).await;
        result
    }
}

impl Saving<'_> {
    async fn run(&mut self) -> Result<Saved, WriteError> {
        let mut sender = Sender::User;
        loop {
            self.announce().await;
            let announced = self.wanted.clone();
            let fresh = self.read().await?;
            let due = match merge::merge(&self.wanted, &fresh.team) {
                Ok(due) => due,
                Err(conflicts) => return Ok(Saved::Conflicts(fresh.team, conflicts)),
            };
            self.want_only(due, &fresh.team);
            if self.wanted.is_empty() {
                return Ok(self.verified(fresh.team));
            }
            if self.wanted != announced {
                // The record has to say that first, and storing it takes time.
                continue;
            }
            match self.send_and_look(&fresh, sender).await {
                Err(WriteError::NotDone(ApiError::Renewed)) => sender = Sender::RenewedUser,
                // The rest is saved, so a refusal of the status leaves a save with one field not taken.
                Err(WriteError::NotDone(cause)) if !cause.holds_up_a_job() && self.record.has(FieldOutcome::Taken) => {
                    return Ok(self.verified(fresh.team));
                }
                Err(error) => return Err(error),
                Ok(team) if self.wanted.is_empty() => return Ok(self.verified(team)),
                Ok(_) => {}
            }
        }
    }

    /// Stores the record as it would stand if the tab closed just after the send.
    async fn announce(&mut self) {
        self.drop_what_has_arrived();
        let mut sending = self.record.clone();
        for change in &self.wanted {
            if let Some(field) = sending.field_mut(change.field) {
                field.outcome = FieldOutcome::InDoubt;
            }
        }
        sending.tried_at = self.writer.server.now_ms();
        sending.end(WriteOutcome::Unknown, "");
        self.writer.keep(&mut sending).await;
    }

    fn drop_what_has_arrived(&mut self) {
        let fields = &self.record.fields;
        self.wanted.retain(|change| {
            !fields.iter().any(|field| field.field == change.field.key() && field.outcome == FieldOutcome::Taken)
        });
    }

    /// Reads the team, and notes which of our earlier sends it shows.
    async fn read(&mut self) -> Result<FreshTeam, ApiError> {
        let read_at = self.writer.server.now_ms();
        let fresh = reading::read_again(self.writer.server, self.request.team).await?;
        self.first_read.get_or_insert_with(|| (fresh.team.clone(), read_at));
        self.record.name = self.first_read.as_ref().map_or("", |(team, _)| team.row.title()).into();
        for change in self.request.changes.iter().filter(|change| change.is_in(&fresh.team)) {
            if let Some(field) = self.record.field_mut(change.field) {
                let is_unsent = matches!(field.outcome, FieldOutcome::NoEffect | FieldOutcome::AlreadySet);
                field.outcome = if is_unsent { FieldOutcome::AlreadySet } else { FieldOutcome::Taken };
            }
        }
        self.drop_what_has_arrived();
        Ok(fresh)
    }

    /// Narrows the save to the changes that `team` lacks, each with the value that it replaces there.
    fn want_only(&mut self, mut due: Vec<Change>, team: &Team) {
        for change in &mut due {
            change.base = Some(change.field.read(team));
            if let Some(field) = self.record.field_mut(change.field).filter(|field| !field.may_be_ours()) {
                field.before = RecordedField::new(change.field, change.base.clone(), None).before;
            }
        }
        self.wanted = due;
    }

    /// A status with a reason goes last, by itself.
    fn next_request(&self, fresh: &FreshTeam) -> Put {
        let SaveRequest { team, why, .. } = self.request;
        if let (Some(why), [status @ Change { field: Field::Status, .. }]) = (why, self.wanted.as_slice()) {
            return Put {
                changes: self.wanted.clone(),
                endpoint: Endpoint::set_status(&team.id),
                body: request_body::set_status(&status.value.comparable(), why),
                may_reset_rights: false,
            };
        }
        let changes: Vec<Change> =
            self.wanted.iter().filter(|change| why.is_none() || change.field != Field::Status).cloned().collect();
        let may_reset_rights = !self.writer.put_merges && !self.writer.sends_rights(&changes);
        let body = if self.writer.put_merges {
            request_body::patch(&fresh.json, &changes)
        } else if may_reset_rights {
            request_body::update(request_body::without(&fresh.json, Field::ProjectCreate), &changes)
        } else {
            request_body::update(&fresh.json, &changes)
        };
        Put { changes, endpoint: Endpoint::update_team(&team.slug), body, may_reset_rights }
    }

    async fn send_and_look(&mut self, fresh: &FreshTeam, sender: Sender<'_>) -> Result<Team, WriteError> {
        let Put { changes: sent, endpoint, body, may_reset_rights } = self.next_request(fresh);
        let sent_at = self.writer.server.now_ms();
        self.has_sent = true;
        let lost = match self.writer.send(endpoint, Some(body), sender).await {
            Ok(_) => None,
            Err(error) if error.leaves_doubt() => Some(error),
            Err(error) => return Err(error.into()),
        };
        self.record.tried_at = sent_at;
        self.wanted.retain(|change| !sent.contains(change));
        self.set_outcomes(&sent, |_| FieldOutcome::InDoubt);
        for pause in Writer::looks(self.record) {
            self.writer.server.sleep(pause).await;
            let after =
                reading::read_again(self.writer.server, self.request.team).await.map_err(WriteError::Unknown)?;
            let team = &after.team;
            self.set_outcomes(&sent, |change| {
                if change.is_in(team) {
                    FieldOutcome::Taken
                } else if lost.is_some() {
                    FieldOutcome::InDoubt
                } else if change.base == Some(change.field.read(team)) {
                    FieldOutcome::Ignored
                } else {
                    FieldOutcome::CannotBeTold
                }
            });
            if lost.is_none() || sent.iter().all(|change| change.is_in(team)) {
                if may_reset_rights {
                    self.writer.restore_rights(fresh, &after).await?;
                }
                return Ok(after.team);
            }
        }
        Err(WriteError::NotSeen(WriteKind::Save, lost))
    }

    fn set_outcomes(&mut self, changes: &[Change], outcome: impl Fn(&Change) -> FieldOutcome) {
        for change in changes {
            if let Some(field) =
                self.record.field_mut(change.field).filter(|field| field.outcome != FieldOutcome::Taken)
            {
                field.outcome = outcome(change);
            }
        }
    }

    fn verified(&self, team: Team) -> Saved {
        let is_missing =
            |field: &&RecordedField| !matches!(field.outcome, FieldOutcome::Taken | FieldOutcome::AlreadySet);
        Saved::Verified(
            team,
            self.record.fields.iter().filter(is_missing).filter_map(|field| Field::from_key(&field.field)).collect(),
        )
    }
}

fn conclude(record: &mut WriteRecord, saved: &Saved) {
    let (outcome, reason) = match saved {
        Saved::Conflicts(_, conflicts) => {
            let reasons: Vec<String> =
                conflicts.iter().map(|conflict| set::changed_meanwhile(conflict.field, &conflict.theirs)).collect();
            let is_untouched = !record.fields.iter().any(RecordedField::may_be_ours);
            (if is_untouched { WriteOutcome::Skipped } else { WriteOutcome::Failed }, reasons.join(" "))
        }
        Saved::Verified(_, not_taken) => match not_taken.as_slice() {
            [] if record.has(FieldOutcome::Taken) => (WriteOutcome::Done, String::new()),
            [] => (WriteOutcome::Skipped, t!("Someone else has made the same change since the preview.").into()),
            [Field::Status] if record.fields.len() == 1 => {
                (WriteOutcome::Failed, t!("The server accepted the call but did not change the status.").into())
            }
            fields => (WriteOutcome::Failed, t!("The server did not take: {fields}.", fields = field::labels(fields))),
        },
    };
    record.end(if record.is_in_doubt() { WriteOutcome::Unknown } else { outcome }, reason);
}
