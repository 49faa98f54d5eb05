//! Find many: from a pasted text to the teams that it names.

pub(crate) mod answers;
pub(crate) mod entries;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
