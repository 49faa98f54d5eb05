//! Changes to teams: merging one team’s, and previewing a set for many.

pub(crate) mod merge;
pub(crate) mod set;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub(crate) use crate::domain::changes::merge::Change;
pub(crate) use crate::domain::changes::merge::Conflict;
pub(crate) use crate::domain::changes::set::ChangeSet;
pub(crate) use crate::domain::changes::set::ChangeStatus;
pub(crate) use crate::domain::changes::set::CurrentTeam;
pub(crate) use crate::domain::changes::set::FieldChange;
pub(crate) use crate::domain::changes::set::REQUESTS_PER_CHANGE;
pub(crate) use crate::domain::changes::set::RequestedChange;
