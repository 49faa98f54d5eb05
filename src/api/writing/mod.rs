//! How a write is tried and what is said of it. `docs/guarantees.md` states what this promises.
//!
//! It is plain Rust over `Server` and `RecordStore`, so that `simulation/` runs the very same code natively.

pub(crate) mod create;
pub(crate) mod delete;
pub(crate) mod form_create;
pub(crate) mod fresh_team;
pub(crate) mod import;
pub(crate) mod look_up;
pub(crate) mod planned;
pub(crate) mod reading;
mod rights;
pub(crate) mod save;
pub(crate) mod settle;
pub(crate) mod write_error;
pub(crate) mod writer;
