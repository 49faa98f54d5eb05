//! Find many: looking entries up, and keeping what was found.

pub(crate) mod finder;
pub(crate) mod look_up;
pub(crate) mod stored;
