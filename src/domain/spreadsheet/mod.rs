//! Spreadsheets in and out.

pub(crate) mod columns;
mod decode;
pub mod import;
pub(crate) mod write;
pub use crate::released::spreadsheet::*;
pub(crate) mod plan;
mod records;
#[cfg(test)]
mod slug_tests;
pub(crate) mod source;
pub(crate) mod table;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
mod tidy;
/// Internal: for `examples/read_import.rs`.
#[doc(hidden)]
pub mod trial;
pub(crate) mod update;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod update_tests;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod workbook_tests;
