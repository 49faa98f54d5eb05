//! What outlives a page: what is loaded, what is typed, and what is under way. It has no markup.

pub(crate) mod changes;
pub(crate) mod check;
pub(crate) mod export;
pub(crate) mod find;
pub(crate) mod form;
pub(crate) mod history;
pub(crate) mod import;
pub(crate) mod job;
pub(crate) mod notices;
pub(crate) mod overview;
pub(crate) mod preferences;
pub(crate) mod read;
pub(crate) mod reporter;
pub(crate) mod teams;
#[cfg(test)]
mod tests;
pub(crate) mod workspace;
pub(crate) mod writing;
