//! The Web Lock that says which tab runs a job. The browser frees it when that tab closes or crashes.

use crate::browser::locks::{self, Lock};

const PREFIX: &str = "team-console:job:";

/// Dropping it frees the job for other tabs.
pub(super) struct JobLock {
    _lock: Option<Lock>,
}

/// `None` if another tab has it. Where the browser has no locks, there is no telling, and the job may run.
pub(super) async fn take(entry: &str) -> Option<JobLock> {
    let mut lock = Lock::request(&format!("{PREFIX}{entry}"), locks::Mode::IfFree);
    if let Some(lock) = &mut lock
        && !lock.granted().await
    {
        return None;
    }
    Some(JobLock { _lock: lock })
}

/// The entries whose jobs are running in any tab.
pub(crate) async fn running() -> Vec<String> {
    locks::held()
        .await
        .unwrap_or_default()
        .iter()
        .filter_map(|name| name.strip_prefix(PREFIX))
        .map(String::from)
        .collect()
}
