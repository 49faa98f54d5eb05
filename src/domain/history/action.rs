//! The kinds of action that the history knows.

use serde::{Deserialize, Serialize};

/// What the user did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ActionKind {
    Create,
    Delete,
    Enable,
    Disable,
    Import,
    Update,
    Undo,
    Check,
    #[default]
    #[serde(other)]
    Edit,
}

impl ActionKind {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Edit => t!("Change"),
            Self::Create => t!("Creation"),
            Self::Delete => t!("Deletion"),
            Self::Enable => t!("Enabling"),
            Self::Disable => t!("Disabling"),
            Self::Import => t!("Import"),
            Self::Update => t!("Update from a file"),
            Self::Check => t!("Server check"),
            Self::Undo => t!("Reversal"),
        }
    }
}
