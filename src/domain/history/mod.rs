//! What this browser has written, and how to take it back.

pub(crate) mod entry;
pub(crate) mod record;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub(crate) use self::{
    entry::HistoryEntry,
    record::{ActionKind, RecordedField, WriteOutcome, WriteRecord},
};
