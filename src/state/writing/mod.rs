//! The one way to write.

pub(crate) mod team_writer;
