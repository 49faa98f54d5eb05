//! A delete. It goes by id, so repeating it can never hit another team.

use super::{
    cause::{Cause, WriteKind},
    reading,
    record::{Delete, Write, WriteEvent, WriteRecord},
    writer::{self, LOOKS_AFTER_MS, Writer},
};
use crate::{
    api::{api_error::ApiError, endpoint::Endpoint, look_up, server::Sender},
    domain::{
        team::{Slug, Team, TeamRow},
        token::Token,
    },
};

impl Writer<'_> {
    /// Deletes `team`. With an `admin` token, that sends the DELETE, and the user's own reads before and after.
    pub(crate) async fn delete(
        self,
        record: &mut WriteRecord,
        team: &TeamRow,
        admin: Option<&Token>,
    ) -> Result<(), Cause> {
        let deleted = self.try_delete(record, team, admin).await;
        let deleted = self.end_try(record, deleted).await;
        self.make_others_give_way(record).await;
        deleted
    }

    async fn try_delete(self, record: &mut WriteRecord, team: &TeamRow, admin: Option<&Token>) -> Result<(), Cause> {
        let awaits_absence =
            record.awaits_read() && matches!(&record.write, Write::Delete(delete) if !delete.is_unreadable);
        let last_read = match reading::look_again(self.server, team).await {
            Ok(Some(fresh)) => Some(fresh.team),
            Ok(None) if awaits_absence => {
                reading::confirm_absence(self.server, Some(team)).await?;
                self.note(record, WriteEvent::EffectSeen).await;
                return Ok(());
            }
            // The token that deletes may reach a team that the user's own does not.
            Ok(None) => None,
            Err(ApiError::Forbidden(_)) if !awaits_absence => None,
            Err(error) => return Err(error.into()),
        };
        self.announce(record, &|record| note_sending(record, last_read.as_ref())).await?;

        let sender = admin.map_or(Sender::User, Sender::Admin);
        let answer = match self.send_renewing(Endpoint::delete_team(&team.id), None, sender).await {
            Ok(_) => DeleteAnswer::Accepted,
            Err(error) if error.leaves_doubt() => DeleteAnswer::Lost(error),
            Err(error) if look_up::means_absent(self.server, &error).await.map_err(Cause::Unconfirmed)? => {
                DeleteAnswer::NoSuchTeam(error)
            }
            Err(error) => return Err(error.into()),
        };
        if last_read.is_none() {
            return self.end_unseen(record, team, answer).await;
        }
        self.look_for_absence(record, team, answer).await?;
        self.note(record, WriteEvent::EffectSeen).await;
        Ok(())
    }

    async fn look_for_absence(self, record: &WriteRecord, team: &TeamRow, answer: DeleteAnswer) -> Result<(), Cause> {
        let (looks, fault): (&[u64], _) = match &answer {
            DeleteAnswer::Accepted => (&LOOKS_AFTER_MS, None),
            DeleteAnswer::Lost(fault) => (writer::looks(record), Some(fault.clone())),
            DeleteAnswer::NoSuchTeam(fault) => (&[0], Some(fault.clone())),
        };
        for pause in looks {
            self.server.sleep(*pause).await;
            if reading::look_again(self.server, team).await.map_err(Cause::Unconfirmed)?.is_none() {
                if fault.is_some() {
                    reading::confirm_absence(self.server, Some(team)).await.map_err(Cause::Unconfirmed)?;
                }
                return Ok(());
            }
        }
        match answer {
            DeleteAnswer::NoSuchTeam(refusal) => Err(refusal.into()),
            _ => Err(Cause::NotSeen(WriteKind::Delete, fault)),
        }
    }

    /// Ends the delete of a team that no read has shown, before or after.
    async fn end_unseen(self, record: &mut WriteRecord, team: &TeamRow, answer: DeleteAnswer) -> Result<(), Cause> {
        match answer {
            DeleteAnswer::Lost(fault) => return Err(Cause::Unconfirmed(fault)),
            DeleteAnswer::Accepted => self.note(record, WriteEvent::CannotTell(Cause::UnreadableTeam)).await,
            DeleteAnswer::NoSuchTeam(_) => {
                reading::confirm_absence(self.server, Some(team)).await.map_err(Cause::Unconfirmed)?;
                let note_gone = |record: &mut WriteRecord| {
                    record.apply(WriteEvent::Withhold);
                    record.apply(WriteEvent::Skip(Cause::AlreadyGone));
                    // This reaches only a record that an earlier try has left in doubt.
                    record.apply(WriteEvent::CannotTell(Cause::CannotBeTold));
                };
                self.edit(record, &note_gone).await;
            }
        }
        self.server.report(&Slug::from_id(&team.id), None, self.server.moment());
        Ok(())
    }
}

enum DeleteAnswer {
    Accepted,
    Lost(ApiError),
    /// This may be the answer to the browser's own repeat of a DELETE that has worked.
    NoSuchTeam(ApiError),
}

fn note_sending(record: &mut WriteRecord, last_read: Option<&Team>) {
    if let Write::Delete(delete) = &mut record.write {
        delete.is_unreadable = last_read.is_none();
        if let Some(team) = last_read {
            delete.last_values = Delete::values(|field| field.read(team));
            delete.lost.fill_from(team);
        }
    }
    record.apply(WriteEvent::Send);
}
