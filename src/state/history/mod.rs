//! Where the history is kept, and whose it is.

pub(crate) mod history_changes;
mod tab_records;
pub(crate) mod user_history;
