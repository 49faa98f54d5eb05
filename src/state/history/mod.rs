//! Where the history is kept, and whose it is.

pub(crate) mod store;
