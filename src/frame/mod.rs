//! What surrounds every page, and what stands in its place before sign-in.

mod addresses;
pub(crate) mod changes;
pub(crate) mod export;
pub(crate) mod export_buttons;
pub(crate) mod foreign_link;
pub(crate) mod job_watch;
mod keep_history;
pub(crate) mod keys_dialog;
pub(crate) mod misconfigured;
pub(crate) mod note_field;
mod orphan_drafts;
pub(crate) mod owner_progress;
pub(crate) mod palette;
mod print_header;
pub(crate) mod shell;
pub(crate) mod shortcuts;
pub(crate) mod sign_in;
pub(crate) mod team_field;
mod toasts;
pub(crate) mod top_bar;
