//! The team form: its drafts, and saving or creating from one.

pub(crate) mod create;
pub(crate) mod drafts;
pub(crate) mod late_answers;
pub(crate) mod save;
pub(crate) mod submitter;
