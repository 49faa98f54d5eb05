//! The record of one write to one team. It never has a token or a connection string.

mod action;
mod later_evidence;
mod lost;
mod older;
mod outcome;
mod state;
mod stored;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
mod write;
mod write_record;

pub(crate) use self::{
    action::{ActionKind, UserAction, WriteOrigin},
    lost::Lost,
    outcome::{Outcome, RecordedValue},
    state::{WriteEvent, WriteState},
    stored::StoredRecord,
    write::{Create, Delete, Save, SavedField, SlugRule, Write},
    write_record::WriteRecord,
};
