//! How a write is tried, recorded and reported. `docs/guarantees.md` states what this promises.
//!
//! It is plain Rust over the traits `Server`, `Browser` and `JobHost`, so `simulation/` runs the very same code.
//! Start with `record/state.rs` for the life of a write, and with `save.rs` for one try.

pub(crate) mod cause;
mod create;
mod delete;
pub(crate) mod form_create;
pub(crate) mod history;
pub(crate) mod import;
pub(crate) mod jobs;
pub(crate) mod preview;
pub(crate) mod reading;
pub(crate) mod record;
mod rights;
pub(crate) mod save;
mod settle;
pub(crate) mod writer;
