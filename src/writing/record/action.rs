//! What the user did, which all the writes of one entry of the history share.

use serde::{Deserialize, Serialize};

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WriteOrigin {
    /// A form or the server check, which sends once.
    Form,
    /// A job with this many items.
    Job { total: usize },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct UserAction {
    /// Its name in the history, which starts with the time.
    pub(crate) entry: String,
    pub(crate) kind: ActionKind,
    /// For an update, the exported workbook that it comes from.
    pub(crate) workbook: Option<String>,
    /// For an undo, the entry that it takes back.
    pub(crate) undoes: Option<String>,
}

impl UserAction {
    pub(crate) fn new(kind: ActionKind, entry: String) -> Self {
        Self { entry, kind, workbook: None, undoes: None }
    }
}
