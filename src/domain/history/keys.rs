//! The keys of the history's store, and which of its entries are due to go.
//!
//! A record is at `OWNER\nENTRY\nITEM`. Two indexes spare reading them all: a copy of each record that is in doubt
//! under `OWNER open`, and the name of each unfinished job under `OWNER jobs`.

use crate::text;

const KEPT_DAYS: u64 = 90;

const MOST_RECORDS: usize = 20_000;

const DAY_MS: u64 = 86_400_000;

/// A name for an action that sorts by time, and that no other tab can pick.
pub(crate) fn entry_name(now_ms: u64, random: &str) -> String {
    format!("{now_ms:014}-{random}")
}

pub(crate) fn time_of(entry: &str) -> u64 {
    entry.split('-').next().and_then(|ms| ms.parse().ok()).unwrap_or(0)
}

pub(crate) fn is_too_old(entry: &str, now_ms: u64) -> bool {
    now_ms.saturating_sub(time_of(entry)) > KEPT_DAYS * DAY_MS
}

pub(crate) fn limits() -> String {
    t!("It keeps {days} days, and at most {n} changes.", days = text::number(KEPT_DAYS), n = text::count(MOST_RECORDS))
}

/// Picks from sorted keys the entries that are too old, or too many for their owner, and gives their key prefixes. An
/// entry is always removed whole, and an unfinished job never for its size.
pub(crate) fn surplus(keys: &[String], now_ms: u64) -> Vec<String> {
    let parts: Vec<(&str, &str)> = keys.iter().filter_map(|key| key.rsplit_once('\n')?.0.rsplit_once('\n')).collect();
    let mut surplus = Vec::new();
    for owned in parts.chunk_by(|a, b| a.0 == b.0) {
        let mut kept = 0;
        for records in owned.chunk_by(|a, b| a == b).rev() {
            let Some((owner, entry)) = records.first() else { continue };
            let is_latest = kept == 0;
            kept += records.len();
            let is_unfinished = || keys.binary_search(&record(&job_index(owner), entry, 0)).is_ok();
            if is_too_old(entry, now_ms) || (kept > MOST_RECORDS && !is_latest && !is_unfinished()) {
                surplus.push(format!("{owner}\n{entry}\n"));
            }
        }
    }
    surplus
}

pub(crate) fn record(owner: &str, entry: &str, item: usize) -> String {
    format!("{owner}\n{entry}\n{item:06}")
}

/// Stands in place of the owner in the keys of records that are in doubt.
pub(crate) fn open_index(owner: &str) -> String {
    format!("{owner} open")
}

/// Stands in place of the owner in the keys of unfinished jobs.
pub(crate) fn job_index(owner: &str) -> String {
    format!("{owner} jobs")
}
