//! How much of the hourly request limit is left.

use crate::text;

const DOCUMENTED_LIMIT: u64 = 5000;
const HOUR_MS: u64 = 3_600_000;

/// The hour's request limit and what is left of it. It follows the server's headers, and counts for itself where a
/// cross-origin server hides them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowance {
    limit: u64,
    remaining: u64,
    hour_began_ms: u64,
}

impl Allowance {
    pub fn new(now_ms: u64) -> Self {
        Self { limit: DOCUMENTED_LIMIT, remaining: DOCUMENTED_LIMIT, hour_began_ms: now_ms }
    }

    /// Notes one answer, with its `X-RateLimit-Limit` and `X-RateLimit-Remaining`.
    pub fn record(&mut self, limit: Option<u64>, remaining: Option<u64>, now_ms: u64) {
        if now_ms.saturating_sub(self.hour_began_ms) >= HOUR_MS {
            (self.remaining, self.hour_began_ms) = (self.limit, now_ms);
        }
        self.limit = limit.unwrap_or(self.limit);
        self.remaining = remaining.unwrap_or(self.remaining.saturating_sub(1));
    }

    /// Limit, remainder and the start of the hour, with spaces between.
    pub(crate) fn to_stored(self) -> String {
        format!("{} {} {}", self.limit, self.remaining, self.hour_began_ms)
    }

    /// Reads what `to_stored` wrote. `None` once that hour is over.
    pub(crate) fn from_stored(stored: &str, now_ms: u64) -> Option<Self> {
        let mut numbers = stored.split(' ').map(|number| number.parse().ok());
        let read = Self { limit: numbers.next()??, remaining: numbers.next()??, hour_began_ms: numbers.next()?? };
        (now_ms.checked_sub(read.hour_began_ms)? < HOUR_MS).then_some(read)
    }

    /// How long these requests take, with the waits for the next hours' allowance.
    pub(crate) fn time_for(self, requests: u64, each_ms: u64, now_ms: u64) -> u64 {
        let reserve = self.limit / 20;
        let Some(beyond) = requests.checked_sub(self.remaining.saturating_sub(reserve).saturating_add(1)) else {
            return requests * each_ms;
        };
        let hourly = (self.limit - reserve).max(1);
        (self.hour_began_ms + HOUR_MS).saturating_sub(now_ms)
            + beyond / hourly * HOUR_MS
            + (beyond % hourly + 1) * each_ms
    }

    pub fn limit(self) -> u64 {
        self.limit
    }

    pub fn remaining(self) -> u64 {
        self.remaining
    }

    /// What a long job can expect, in words.
    pub(crate) fn outlook(self) -> String {
        t!(
            "About {left} of this hour’s {limit} are left; the work pauses before they run out.",
            left = text::number(self.remaining),
            limit = text::number(self.limit)
        )
    }

    /// Whether long jobs should pause. The last twentieth is kept for ordinary work.
    pub fn is_low(self) -> bool {
        self.remaining <= self.limit / 20
    }
}
