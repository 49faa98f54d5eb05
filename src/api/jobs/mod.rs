//! The one engine of all long jobs. Like `writing`, it is plain Rust that the simulation runs natively.

pub(crate) mod engine;
pub(crate) mod faults;
pub(crate) mod phase;
