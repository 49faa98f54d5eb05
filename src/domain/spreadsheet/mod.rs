//! CSV in and out.

mod columns;
mod decode;
pub mod export;
mod formula;
pub mod import;
mod records;
pub mod reports;
mod tidy;
