//! A team's `rights` may be the caller's, so a save leaves them out, unless the server's PUT then resets them.

use super::{
    reading,
    writer::{LOOKS_AFTER_MS, Writer},
};
use crate::{
    api::{endpoint::Endpoint, fresh_team::FreshTeam, request_body, server::Sender},
    domain::{changes::Change, team::Field},
};

impl Writer<'_> {
    /// Whether a PUT of the whole record with these changes has to have `rights`.
    pub(super) fn sends_rights(self, changes: &[Change]) -> bool {
        let is_changed = changes.iter().any(|change| change.field == Field::ProjectCreate);
        !self.server.environment().caller_rights && (is_changed || self.server.resets_rights())
    }

    /// After a PUT without `rights`: puts them back if the read `after` it has others than the one `before`. Says
    /// whether the team has them.
    pub(super) async fn restore_rights(self, before: &FreshTeam, after: &FreshTeam) -> bool {
        let has_them = |fresh: &FreshTeam| before.team.rights.iter().all(|right| fresh.team.rights.contains(right));
        if has_them(after) || self.server.environment().caller_rights {
            return true;
        }
        self.server.note_resets_rights();
        let team = &before.team.row;
        for pause in LOOKS_AFTER_MS {
            self.server.sleep(pause).await;
            // The record has been stored since `after`, and nothing may wait between a read and its send.
            let Ok(fresh) = reading::read_again(self.server, team).await else { continue };
            let body = request_body::update(request_body::with_rights_of(&fresh.json, &before.json), &[]);
            // The read that follows tells more than the answer.
            _ = self.send(Endpoint::update_team(&team.slug), Some(body), Sender::User).await;
            if reading::read_again(self.server, team).await.is_ok_and(|fresh| has_them(&fresh)) {
                return true;
            }
        }
        false
    }
}
