//! A team's `rights` may be the caller's, so a save leaves them out, unless the server's PUT then resets them.

use super::{
    fresh_team::FreshTeam,
    reading,
    write_error::WriteError,
    writer::{LOOKS_AFTER_MS, Sender, Writer},
};
use crate::{
    api::{endpoint::Endpoint, request_body},
    domain::{changes::Change, team::Field},
};

impl Writer<'_> {
    /// Whether a PUT of the whole record with these changes has to have `rights`.
    pub(super) fn sends_rights(self, changes: &[Change]) -> bool {
        let is_changed = changes.iter().any(|change| change.field == Field::ProjectCreate);
        !self.server.environment().caller_rights && (is_changed || self.server.resets_rights())
    }

    /// After a PUT without `rights`: puts them back if the read `after` it has others than the one `before`.
    pub(super) async fn restore_rights(self, before: &FreshTeam, after: &FreshTeam) -> Result<(), WriteError> {
        let has_them = |fresh: &FreshTeam| before.team.rights.iter().all(|right| fresh.team.rights.contains(right));
        if has_them(after) || self.server.environment().caller_rights {
            return Ok(());
        }
        self.server.note_resets_rights();
        let (team, mut latest) = (&before.team.row, Some(after.clone()));
        for pause in LOOKS_AFTER_MS {
            if let Some(fresh) = latest {
                let body = request_body::update(request_body::with_rights_of(&fresh.json, &before.json), &[]);
                // The read that follows tells more than the answer.
                _ = self.send(Endpoint::update_team(&team.slug), Some(body), Sender::User).await;
            }
            self.server.sleep(pause).await;
            latest = reading::read_again(self.server, team).await.ok();
            if latest.as_ref().is_some_and(has_them) {
                return Ok(());
            }
        }
        Err(WriteError::RightsLost)
    }
}
