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
            Self::Edit => t!("Edit"),
            Self::Create => t!("Create"),
            Self::Delete => t!("Delete"),
            Self::Enable => t!("Enable"),
            Self::Disable => t!("Disable"),
            Self::Import => t!("Import"),
            Self::Update => t!("Update from a file"),
            Self::Check => t!("Server check"),
            Self::Undo => t!("Undo"),
        }
    }
}
