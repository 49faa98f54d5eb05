//! What this browser has written, and how to take it back.

pub(crate) mod action;
pub(crate) mod entry;
pub(crate) mod job_plan;
pub(crate) mod keys;
pub(crate) mod planning;
pub(crate) mod record;
pub(crate) mod recorded_field;
pub(crate) mod settling;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub(crate) use self::{
    action::ActionKind,
    entry::HistoryEntry,
    job_plan::JobPlan,
    record::{SlugRule, WriteKind, WriteOutcome, WriteRecord},
    recorded_field::{FieldOutcome, RecordedField},
};
