//! A delete. It goes by id, so repeating it can never hit another team.

use super::{
    fresh_team::FreshTeam,
    look_up, reading,
    write_error::WriteError,
    writer::{LOOKS_AFTER_MS, Sender, Writer},
};
use crate::{
    api::{api_error::ApiError, endpoint::Endpoint},
    domain::{
        history::{FieldOutcome, WriteKind, WriteOutcome, WriteRecord},
        team::{Slug, TeamRow},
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
    ) -> Result<(), WriteError> {
        let may_have_worked = record.has(FieldOutcome::CannotBeTold);
        let result = self.try_delete(record, team, admin).await;
        if may_have_worked && record.has(FieldOutcome::NoEffect) {
            // This try had none, which says nothing of the earlier one.
            record.set_all(FieldOutcome::CannotBeTold);
        }
        let result = self.finish(record, result).await;
        self.settle_others(record, None).await;
        result
    }

    async fn try_delete(
        self,
        record: &mut WriteRecord,
        team: &TeamRow,
        admin: Option<&Token>,
    ) -> Result<(), WriteError> {
        let was_in_doubt = record.is_in_doubt();
        let may_have_arrived = was_in_doubt && !record.is_unreadable;
        match reading::look_again(self.server, team).await {
            Ok(Some(FreshTeam { team, .. })) => {
                *record = WriteRecord { is_unreadable: false, ..record.clone() }
                    .deleting(&team.row, |field| field.read(&team))
            }
            Ok(None) if may_have_arrived => {
                reading::confirm_absence(self.server, Some(team)).await?;
                record.note_deleted();
                return Ok(());
            }
            // The token that deletes may reach a team that the user's own does not.
            Ok(None) => record.is_unreadable = true,
            Err(ApiError::Forbidden(_)) if !may_have_arrived => record.is_unreadable = true,
            Err(error) => return Err(error.into()),
        }
        self.announce(record).await;
        let mut sender = admin.map_or(Sender::User, Sender::Admin);
        let fault = loop {
            match self.send(Endpoint::delete_team(&team.id), None, sender).await {
                Err(ApiError::Renewed) => sender = Sender::RenewedUser,
                answer => break answer.err(),
            }
        };
        let result = self.look_for_absence(record, team, fault).await;
        if matches!(result, Err(WriteError::NotDone(_))) && !was_in_doubt {
            record.set_all(FieldOutcome::NoEffect);
        }
        result
    }

    /// `fault` is what was wrong with the DELETE's answer, if anything.
    async fn look_for_absence(
        self,
        record: &mut WriteRecord,
        team: &TeamRow,
        fault: Option<ApiError>,
    ) -> Result<(), WriteError> {
        // "No such team" may be the answer to the browser's own repeat of a DELETE that has worked.
        let mut not_found = None;
        if let Some(refusal) = fault.clone().filter(|fault| !fault.leaves_doubt()) {
            if !look_up::means_absent(self.server, &refusal).await.map_err(WriteError::Unknown)? {
                return Err(refusal.into());
            }
            not_found = Some(refusal);
        }
        if record.is_unreadable {
            return match fault {
                Some(fault) if not_found.is_none() => Err(WriteError::Unknown(fault)),
                _ => self.end_unseen(record, team, fault.is_none()).await,
            };
        }
        let looks: Vec<u64> = if fault.is_none() { LOOKS_AFTER_MS.into() } else { Self::looks(record).collect() };
        for pause in looks {
            self.server.sleep(pause).await;
            match reading::look_again(self.server, team).await {
                Ok(Some(_)) => {
                    if let Some(refusal) = not_found {
                        return Err(refusal.into());
                    }
                }
                Ok(None) => {
                    if fault.is_some() {
                        reading::confirm_absence(self.server, Some(team)).await.map_err(WriteError::Unknown)?;
                    }
                    record.note_deleted();
                    return Ok(());
                }
                Err(error) => return Err(WriteError::Unknown(error)),
            }
        }
        Err(WriteError::NotSeen(WriteKind::Delete, fault))
    }

    /// Ends the delete of a team that no read has shown, before or after.
    async fn end_unseen(self, record: &mut WriteRecord, team: &TeamRow, was_accepted: bool) -> Result<(), WriteError> {
        if was_accepted {
            record.set_all(FieldOutcome::CannotBeTold);
            record.end(
                WriteOutcome::Unknown,
                t!("The server accepted the call, but your token may not read this team to confirm that it is gone."),
            );
        } else {
            record.set_all(FieldOutcome::NoEffect);
            reading::confirm_absence(self.server, Some(team)).await?;
            record.end(WriteOutcome::Skipped, t!("The server knows no such team any more."));
        }
        self.server.report(&Slug::from_id(&team.id), None, self.server.moment());
        Ok(())
    }
}
