//! The writes that a user can ask of a workspace, each with the report of its outcome.

mod file_preview;
mod import_run;
