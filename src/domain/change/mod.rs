//! From what someone has typed to what may be sent.

pub(crate) mod draft;
pub(crate) mod merge;
pub(crate) mod set;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
pub(crate) mod validate;

pub(crate) use self::{
    draft::Draft,
    merge::{Change, Conflict},
    set::{ChangeSet, ChangeStatus, CurrentTeam, FieldChange, REQUESTS_PER_CHANGE, RequestedChange},
    validate::{FieldErrors, NewTeam, default_value},
};
