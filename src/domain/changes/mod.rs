//! Changes to teams: merging one team’s, and previewing a set for many.

pub(crate) mod loss;
pub(crate) mod merge;
pub(crate) mod set;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub(crate) use self::{
    merge::{Change, Conflict},
    set::{ChangeSet, ChangeStatus, CurrentTeam, FieldChange, Overrulings, REQUESTS_PER_CHANGE, RequestedChange},
};
