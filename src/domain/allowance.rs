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
        // Answers may overtake each other, so only a great rise shows that the server's hour has turned.
        let has_risen = remaining.is_some_and(|remaining| remaining > self.remaining.saturating_add(self.limit / 2));
        if self.hour_left_ms(now_ms) == 0 || has_risen {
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
        self.hour_left_ms(now_ms) + beyond / hourly * HOUR_MS + (beyond % hourly + 1) * each_ms
    }

    pub fn limit(self) -> u64 {
        self.limit
    }

    pub fn remaining(self) -> u64 {
        self.remaining
    }

    /// What these requests cost, in words. Empty unless the work would pause, or take over a tenth of what is left.
    pub(crate) fn cost(self, requests: usize) -> String {
        let requests = requests as u64;
        let (n, left) = (text::number(requests), text::number(self.remaining));
        if requests > self.remaining.saturating_sub(self.limit / 20) {
            t!(
                "This takes about {n} requests, and only {left} are left this hour. It will pause, and go on by itself.",
                n = n,
                left = left
            )
        } else if requests > self.remaining / 10 {
            t!("This takes about {n} of the {left} requests that are left this hour.", n = n, left = left)
        } else {
            String::new()
        }
    }

    /// A clock that has been set back far ends the hour too.
    fn hour_left_ms(self, now_ms: u64) -> u64 {
        HOUR_MS.saturating_sub(now_ms.abs_diff(self.hour_began_ms))
    }

    /// How long a job has to wait, since only the reserve is left of this hour.
    pub(crate) fn wait_ms(self, now_ms: u64) -> u64 {
        if self.is_low() { self.hour_left_ms(now_ms) } else { 0 }
    }

    /// Whether long jobs should pause. The last twentieth is kept for ordinary work.
    pub fn is_low(self) -> bool {
        self.remaining <= self.limit / 20
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cost_is_stated_only_above_a_tenth_or_before_a_pause() {
        let cost = |remaining: u64, requests: usize| Allowance { remaining, ..Allowance::new(0) }.cost(requests);
        assert_eq!([cost(5000, 0), cost(5000, 500), cost(260, 10), cost(0, 0)], ["", "", "", ""]);
        assert_eq!(cost(5000, 501), "This takes about 501 of the 5,000 requests that are left this hour.");
        assert!(cost(260, 11).ends_with("It will pause, and go on by itself."));
    }
}
