//! The one way to write.

pub(crate) mod job_lock;
pub(crate) mod open_jobs;
pub(crate) mod planned_job;
pub(crate) mod settling;
pub(crate) mod team_writer;
