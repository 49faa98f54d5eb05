//! The keys of the history's database, and which of its entries are due to go.
//!
//! Each key is `SHELF\nENTRY\nITEM`. A user's records are on the shelf `USER 3`, which earlier releases never read. Two
//! indexes spare reading them all: a copy of each record that awaits a read, by its team, and each unfinished job.

use crate::{domain::fold, text};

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

/// Picks from sorted keys the entries that are too old, or too many for their user, and gives their key prefixes. An
/// entry is always removed whole, and an unfinished job never for its size.
pub(crate) fn surplus(keys: &[String], now_ms: u64) -> Vec<String> {
    let parts: Vec<(&str, &str)> = keys.iter().filter_map(|key| key.rsplit_once('\n')?.0.rsplit_once('\n')).collect();
    let mut surplus = Vec::new();
    for owned in parts.chunk_by(|a, b| a.0 == b.0) {
        let mut kept = 0;
        for records in owned.chunk_by(|a, b| a == b).rev() {
            let Some((shelf, entry)) = records.first() else { continue };
            let is_latest = kept == 0;
            kept += records.len();
            let is_unfinished = || keys.binary_search(&key(&jobs_of(shelf), entry, 0)).is_ok();
            if is_too_old(entry, now_ms) || (kept > MOST_RECORDS && !is_latest && !is_unfinished()) {
                surplus.push(format!("{shelf}\n{entry}\n"));
            }
        }
    }
    surplus
}

pub(super) fn key(shelf: &str, entry: &str, item: usize) -> String {
    format!("{shelf}\n{entry}\n{item:06}")
}

pub(super) fn records_of(user: &str) -> String {
    format!("{user} 3")
}

/// `shelf` is that of the jobs' records.
pub(super) fn jobs_of(shelf: &str) -> String {
    format!("{shelf} jobs")
}

/// The shelf of those records in doubt that a read of a team with this slug or name can settle.
pub(super) fn doubts_of(user: &str, slug_or_name: &str) -> String {
    format!("{user} 3 doubts {}", fold::fingerprint(slug_or_name))
}

/// The shelves of earlier releases: the records, those in doubt, and the unfinished jobs.
pub(super) fn older_shelves(user: &str) -> [String; 3] {
    [user.into(), format!("{user} open"), jobs_of(user)]
}

pub(super) fn entry_and_item(key: &str) -> Option<(String, usize)> {
    let (rest, item) = key.rsplit_once('\n')?;
    Some((rest.rsplit_once('\n')?.1.into(), item.parse().ok()?))
}

#[cfg(test)]
mod tests {
    const DAY: u64 = super::DAY_MS;

    #[test]
    fn old_entries_and_those_beyond_the_limit_go_whole_and_for_each_user_apart() {
        let keys = |owner: &'static str, day: u64, count: usize| {
            (0..count).map(move |item| super::key(owner, &super::entry_name(day * DAY, "x"), item))
        };
        let all: Vec<String> =
            keys("a", 95, 2).chain(keys("a", 96, 19_999)).chain(keys("b", 9, 1)).chain(keys("b", 10, 1)).collect();
        let start = |owner: &str, day: u64| format!("{owner}\n{}\n", super::entry_name(day * DAY, "x"));
        assert_eq!(super::surplus(&all, 100 * DAY), [start("a", 95), start("b", 9)]);

        let mut with_job: Vec<String> = all.into_iter().chain(keys("a jobs", 95, 1)).collect();
        with_job.sort();
        assert_eq!(super::surplus(&with_job, 100 * DAY), [start("b", 9)]);
    }
}
