//! Workbooks and code pages, with no knowledge of teams. Internal to the console, which runs it in a worker.
#![doc(hidden)]

mod archive;
mod code_page;
pub mod content;
pub mod layout;
mod marks;
mod merged;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use self::{
    read::{is_workbook, open},
    write::write,
};
