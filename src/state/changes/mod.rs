//! Editing and deleting many teams, and undo.

pub(crate) mod bulk;
pub(crate) mod change_run;
pub(crate) mod delete_run;
pub(crate) mod dialog;
pub(crate) mod wording;
