//! A save. Each request is: read, merge, send, look. Nothing waits between the read and the send.

use super::{
    cause::{Cause, WriteKind},
    reading,
    record::{Save, Write, WriteEvent, WriteOrigin, WriteRecord, WriteState},
    writer::{self, Writer},
};
use crate::{
    api::{
        api_error::ApiError,
        endpoint::Endpoint,
        fresh_team::FreshTeam,
        request_body::{self, Justification},
        server::Sender,
    },
    domain::{
        changes::{Change, Conflict, merge},
        team::{Field, Team, TeamRow},
    },
};

pub enum Saved {
    /// The team as read back, and the changes that it does not show.
    Verified(Team, Vec<Field>),
    /// The team as a colleague left it. Nothing was sent.
    Conflicts(Team, Vec<Conflict>),
}

#[derive(Clone, Copy)]
pub(crate) struct SaveRequest<'a> {
    pub(crate) team: &'a TeamRow,
    /// Unlike the record, these have the connection string.
    pub(crate) changes: &'a [Change],
    /// With this, a change of status goes through the administration call.
    pub(crate) why: Option<&'a Justification>,
}

impl WriteRecord {
    /// Whether a form that saves `new` goes on with this record. Other changes are another write.
    pub(crate) fn is_repeated_by(&self, new: &Save) -> bool {
        let is_left = |field: Field, after: &str| {
            self.saved_fields()
                .iter()
                .any(|saved| saved.field == field && saved.after == after && saved.state.is_open())
        };
        !self.is_ended && new.fields.iter().all(|saved| !saved.is_secret() && is_left(saved.field, &saved.after))
    }

    fn is_open(&self, field: Field) -> bool {
        self.saved_fields().iter().any(|saved| saved.field == field && saved.state.is_open())
    }
}

impl Writer<'_> {
    /// Like `save`, for a record that is in no plan. If nothing is sent, it leaves no trace.
    pub(crate) async fn save_from_form(
        self,
        record: &mut WriteRecord,
        request: SaveRequest<'_>,
    ) -> Result<Saved, Cause> {
        self.take_up_from_form(record).await;
        self.edit(record, &|record| record.replan(&Save::of_changes(request.team, request.changes))).await;
        let saved = self.save(record, request).await;
        if record.sent_at.is_none() {
            self.store.remove(record).await;
        }
        saved
    }

    /// Afterwards `record` says what became of each field.
    pub(super) async fn save(self, record: &mut WriteRecord, request: SaveRequest<'_>) -> Result<Saved, Cause> {
        let open: Vec<Field> = Field::ALL.into_iter().filter(|field| record.is_open(*field)).collect();
        let saved = self.try_save(record, request).await;
        let saved = self.end_try(record, saved).await;
        // A field that an earlier try has written says nothing of a write that came after that.
        let mut this_try = record.clone();
        if let Write::Save(save) = &mut this_try.write {
            save.fields.retain(|saved| open.contains(&saved.field));
        }
        self.make_others_give_way(&this_try).await;
        saved
    }

    async fn try_save(self, record: &mut WriteRecord, request: SaveRequest<'_>) -> Result<Saved, Cause> {
        let (mut wanted, mut sender) = (request.changes.to_vec(), Sender::User);
        loop {
            // Storing takes time, so it comes before the read.
            let (next, sent_before) = (next_changes(&wanted, request.why), record.sent_at);
            self.announce(record, &|record| apply_to(record, &next, &WriteEvent::Send)).await?;

            let read = reading::read_again(self.server, request.team).await;
            let team = match read {
                Ok(fresh) if are_all_due(&wanted, record, &fresh.team) => {
                    let put = self.put_for(&next, &fresh, request);
                    match self.send_and_look(record, put, &fresh, sender).await {
                        Ok(team) => {
                            wanted.retain(|change| !next.contains(change));
                            team
                        }
                        Err(Cause::Api(ApiError::Renewed)) => {
                            self.withhold(record, sent_before).await;
                            sender = Sender::RenewedUser;
                            continue;
                        }
                        // The rest is saved, so a refusal of the status leaves a save with one field not taken.
                        Err(Cause::Api(error)) if !error.holds_up_a_job() && record.has_done_some() => {
                            self.note(record, WriteEvent::Refuse(error.into())).await;
                            wanted.clear();
                            fresh.team
                        }
                        Err(cause) => return Err(cause),
                    }
                }
                read => {
                    self.withhold(record, sent_before).await;
                    let team = read?.team;
                    let conflicts = merge::merge(&wanted, &team).err().unwrap_or_default();
                    self.edit(record, &|record| take_in(record, &wanted, &conflicts, &team)).await;
                    if record.origin == WriteOrigin::Form && !conflicts.is_empty() {
                        return Ok(Saved::Conflicts(team, conflicts));
                    }
                    wanted.retain(|change| is_due(change, record, &team));
                    team
                }
            };
            if wanted.is_empty() {
                return Ok(Saved::Verified(team, missing_fields(record, request.changes)));
            }
        }
    }

    /// Takes back an announcement whose request has not left.
    async fn withhold(self, record: &mut WriteRecord, sent_before: Option<u64>) {
        let withhold = |record: &mut WriteRecord| {
            record.apply(WriteEvent::Withhold);
            // Another tab may have put it in doubt meanwhile, and no read settles a doubt that has no time.
            if sent_before.is_some() || !record.awaits_read() {
                record.sent_at = sent_before;
            }
        };
        self.edit(record, &withhold).await;
    }

    fn put_for<'a>(self, changes: &'a [Change], fresh: &FreshTeam, request: SaveRequest<'_>) -> Put<'a> {
        if let (Some(why), [status @ Change { field: Field::Status, .. }]) = (request.why, changes) {
            let body = request_body::set_status(&status.value.comparable(), why);
            return Put { changes, endpoint: Endpoint::set_status(&request.team.id), body, may_reset_rights: false };
        }
        let may_reset_rights = !self.put_merges && !self.sends_rights(changes);
        let body = if self.put_merges {
            request_body::patch(&fresh.json, changes)
        } else if may_reset_rights {
            request_body::update(request_body::without(&fresh.json, Field::ProjectCreate), changes)
        } else {
            request_body::update(&fresh.json, changes)
        };
        Put { changes, endpoint: Endpoint::update_team(&request.team.slug), body, may_reset_rights }
    }

    /// Gives the team as it is afterwards.
    async fn send_and_look(
        self,
        record: &mut WriteRecord,
        put: Put<'_>,
        before: &FreshTeam,
        sender: Sender<'_>,
    ) -> Result<Team, Cause> {
        let lost = match self.send(put.endpoint, Some(put.body), sender).await {
            Ok(_) => None,
            Err(error) if error.leaves_doubt() => Some(error),
            Err(error) => return Err(error.into()),
        };
        for pause in writer::looks(record) {
            self.server.sleep(*pause).await;
            let after = reading::read_again(self.server, &before.team.row).await.map_err(Cause::Unconfirmed)?;
            let take_look = |record: &mut WriteRecord| {
                for change in put.changes {
                    if change.is_in(&after.team) {
                        record.apply_to(change.field, WriteEvent::EffectSeen);
                    } else if lost.is_none() {
                        record.apply_to(change.field, accepted_in_vain(change.field, &before.team, &after.team));
                    }
                }
            };
            self.edit(record, &take_look).await;
            if lost.is_none() || put.changes.iter().all(|change| change.is_in(&after.team)) {
                if put.may_reset_rights && !self.restore_rights(before, &after).await {
                    self.edit(record, &note_lost_rights).await;
                    return Err(Cause::RightsLost);
                }
                return Ok(after.team);
            }
        }
        Err(Cause::NotSeen(WriteKind::Save, lost))
    }
}

struct Put<'a> {
    changes: &'a [Change],
    endpoint: Endpoint,
    body: String,
    may_reset_rights: bool,
}

/// The changes for the next request. A status with a reason goes last, by itself.
fn next_changes(wanted: &[Change], why: Option<&Justification>) -> Vec<Change> {
    let mut next = wanted.to_vec();
    if why.is_some() && next.len() > 1 {
        next.retain(|change| change.field != Field::Status);
    }
    next
}

fn apply_to(record: &mut WriteRecord, changes: &[Change], event: &WriteEvent) {
    for change in changes {
        record.apply_to(change.field, event.clone());
    }
}

/// Whether the team still has the value that the change is to replace, and no tab has seen the change done.
fn is_due(change: &Change, record: &WriteRecord, team: &Team) -> bool {
    let is_as_seen = change.base.as_ref().is_none_or(|base| *base == change.field.read(team));
    is_as_seen && !change.is_in(team) && record.is_open(change.field)
}

fn are_all_due(wanted: &[Change], record: &WriteRecord, team: &Team) -> bool {
    !wanted.is_empty() && wanted.iter().all(|change| is_due(change, record, team))
}

/// Notes the changes that a read before the send shows to be there already, and those in conflict.
fn take_in(record: &mut WriteRecord, wanted: &[Change], conflicts: &[Conflict], team: &Team) {
    for change in wanted.iter().filter(|change| change.is_in(team)) {
        record.apply_to(change.field, WriteEvent::EffectSeen);
    }
    for Conflict { field, theirs, .. } in conflicts {
        let cause = Cause::conflict(*field, theirs);
        // In a form, the user can still overrule the colleague.
        let event =
            if record.origin == WriteOrigin::Form { WriteEvent::Refuse(cause) } else { WriteEvent::Skip(cause) };
        record.apply_to(*field, event);
    }
}

/// What it means that the server has accepted a change which the team does not show.
fn accepted_in_vain(field: Field, before: &Team, after: &Team) -> WriteEvent {
    if field.read(after) == field.read(before) {
        WriteEvent::GiveUp(Cause::Ignored(field))
    } else {
        WriteEvent::CannotTell(Cause::conflict(field, &field.read(after)))
    }
}

fn note_lost_rights(record: &mut WriteRecord) {
    if let Write::Save(save) = &mut record.write {
        save.has_lost_rights = true;
    }
}

fn missing_fields(record: &WriteRecord, changes: &[Change]) -> Vec<Field> {
    let is_there = |state: &WriteState| matches!(state, WriteState::Done | WriteState::Skipped(Cause::AlreadySet));
    let missing = record.saved_fields().iter().filter(|saved| !is_there(&saved.state)).map(|saved| saved.field);
    missing.filter(|field| changes.iter().any(|change| change.field == *field)).collect()
}
