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

pub(crate) use crate::domain::history::action::ActionKind;
pub(crate) use crate::domain::history::entry::HistoryEntry;
pub(crate) use crate::domain::history::job_plan::JobPlan;
pub(crate) use crate::domain::history::record::SlugRule;
pub(crate) use crate::domain::history::record::WriteKind;
pub(crate) use crate::domain::history::record::WriteOutcome;
pub(crate) use crate::domain::history::record::WriteRecord;
pub(crate) use crate::domain::history::recorded_field::FieldOutcome;
pub(crate) use crate::domain::history::recorded_field::RecordedField;
