//! What the dialog and the notices call a bulk action, and what confirms a delete.

use super::dialog::BulkRequest;
use crate::{
    domain::list::SharedRow,
    text::{self, isolate},
};

pub(crate) fn only_team(teams: &[SharedRow]) -> Option<&SharedRow> {
    if let [team] = teams { Some(team) } else { None }
}

/// What has to be typed before a delete: the slug of one team, or the number of several.
pub(crate) fn delete_confirmation(teams: &[SharedRow]) -> String {
    only_team(teams).map_or_else(|| teams.len().to_string(), |team| team.slug.as_str().into())
}

pub(crate) fn confirms_delete(teams: &[SharedRow], typed: &str) -> bool {
    typed.trim() == delete_confirmation(teams) || (teams.len() != 1 && typed.trim() == text::count(teams.len()))
}

impl BulkRequest {
    /// The label of the button that carries the request out for this many teams.
    pub(crate) fn command(&self, teams: usize) -> String {
        match self {
            Self::Enable(_) => tn!(teams, "Enable team", "Enable {n} teams"),
            Self::Disable(_) => tn!(teams, "Disable team", "Disable {n} teams"),
            Self::Delete(_) => tn!(teams, "Delete team", "Delete {n} teams"),
            Self::Edit(_) | Self::Undo { .. } | Self::Continue { .. } => {
                tn!(teams, "Change {n} team", "Change {n} teams")
            }
        }
    }

    pub(crate) fn heading(&self) -> String {
        match self {
            Self::Enable(teams) if let [team] = &teams[..] => t!("Enable “{name}”", name = isolate(team.title())),
            Self::Disable(teams) if let [team] = &teams[..] => t!("Disable “{name}”", name = isolate(team.title())),
            Self::Delete(teams) if let [team] = &teams[..] => t!("Delete “{name}”", name = isolate(team.title())),
            Self::Enable(teams) | Self::Disable(teams) | Self::Delete(teams) => self.command(teams.len()),
            Self::Edit(teams) => tn!(teams.len(), "Edit {n} team", "Edit {n} teams"),
            Self::Undo { .. } => t!("Undo").into(),
            Self::Continue { .. } => t!("Continue the job").into(),
        }
    }
}
