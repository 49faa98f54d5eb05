//! Find many: from a pasted text to the teams that it names.

pub(crate) mod answers;
pub(crate) mod entries;
mod links;
mod pieces;
pub(crate) mod request;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod ticket_tests;
