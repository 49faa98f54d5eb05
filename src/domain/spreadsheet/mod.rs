//! CSV in and out.

mod columns;
mod decode;
pub mod export;
mod formula;
pub mod import;
pub(crate) mod plan;
mod records;
pub mod reports;
#[cfg(test)]
mod slug_tests;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
mod tidy;
