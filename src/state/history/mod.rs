//! Where the history is kept, and whose it is.

pub(crate) mod history_changes;
pub(crate) mod store;
pub(crate) mod tab_records;
