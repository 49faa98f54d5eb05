//! The one way to write.

pub(crate) mod note_input;
pub(crate) mod open_jobs;
pub(crate) mod team_writer;
pub(crate) mod write_job;
