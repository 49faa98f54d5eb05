//! What is wrong with one team, in sentences for its page and for a ticket. It judges by the overview's rules.

pub(crate) mod sentences;
pub(crate) mod summary;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
