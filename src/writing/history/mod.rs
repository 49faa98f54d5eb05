//! What this browser has written: how it is kept, and how it is read as entries.

pub(crate) mod applied;
pub(crate) mod browser;
pub(crate) mod entry;
pub(crate) mod export;
mod gathering;
pub(crate) mod keys;
pub(crate) mod search;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod search_tests;
pub(crate) mod store;
