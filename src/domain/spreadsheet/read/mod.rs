//! From a file to rows: its format, header, columns and cells, and then the teams to create or to update.

pub(crate) mod applied;
pub(crate) mod cells;
pub(crate) mod clipboard;
pub(crate) mod columns;
pub(crate) mod decode;
pub mod dry_run;
pub(crate) mod header;
pub(crate) mod layout;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod layout_tests;
pub(crate) mod new_teams;
pub(crate) mod options;
pub(crate) mod outline;
pub(crate) mod records;
pub(crate) mod rows;
pub(crate) mod slug_choice;
#[cfg(test)]
mod slug_tests;
pub(crate) mod source;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod update_tests;
pub(crate) mod updates;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod workbook_tests;
