//! The server check: what it has found, its writes, and the scratch teams that they leave.

pub(crate) mod checker;
pub(crate) mod write_checks;
