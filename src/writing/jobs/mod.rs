//! Jobs: the one engine of all long work, and the stored plans of those that write.

pub(crate) mod ending;
pub(crate) mod engine;
pub(crate) mod items;
pub(crate) mod phase;
pub(crate) mod plan;
