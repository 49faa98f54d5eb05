//! Tells a fault of the connection, which costs no item, from one that a single item keeps meeting.

use std::collections::{HashMap, VecDeque};

use crate::api::api_error::ApiError;

/// How often an item may fail while the server is otherwise well.
const MOST_STRIKES: u32 = 3;
/// Where no other item has shown the server to be well, an item is tried for at least this long.
const LEAST_PATIENCE_MS: u64 = 10_000;
const FIRST_PAUSE_MS: u64 = 1_000;
const LONGEST_PAUSE_MS: u64 = 60_000;
/// The longest pause while the server answers a probe, and only a few items are left to fail.
const LONGEST_PAUSE_WHILE_WELL_MS: u64 = 4_000;
/// More items than this, all failing, are an outage even if the server answers a probe.
const FEW_ITEMS: usize = 4;

/// An item that has met a fault which may be the connection's.
struct Suspect {
    /// When it first failed with the server well.
    since_ms: Option<u64>,
    strikes: u32,
    /// How many items had succeeded when it last failed.
    successes: usize,
    /// Other items have succeeded between its failures.
    is_alone: bool,
}

#[derive(Default)]
pub(super) struct Faults {
    suspects: HashMap<usize, Suspect>,
    /// The suspects that wait for another try, behind all other items.
    pub(super) queue: VecDeque<usize>,
    successes: usize,
    failures_in_a_row: usize,
    pauses_in_a_row: u32,
    /// Whether the server answered the probe before the present tries.
    is_server_well: bool,
    pub(super) last: Option<ApiError>,
}

impl Faults {
    /// Notes that the server has dealt with an item, by doing it or by refusing it.
    pub(super) fn note_answer(&mut self, item: usize) {
        self.suspects.remove(&item);
        self.successes += 1;
        (self.failures_in_a_row, self.pauses_in_a_row) = (0, 0);
    }

    /// Notes a failure, and says whether the item gets another try.
    pub(super) fn note_failure(&mut self, item: usize, cause: ApiError, now_ms: u64) -> bool {
        let successes = self.successes;
        let suspect =
            self.suspects.entry(item).or_insert(Suspect { since_ms: None, strikes: 0, successes, is_alone: false });
        // An outage fails the item before this one too.
        let has_others_succeeding = successes > suspect.successes && self.failures_in_a_row == 0;
        suspect.is_alone |= has_others_succeeding;
        suspect.successes = successes;
        if has_others_succeeding || self.is_server_well {
            suspect.strikes += 1;
            suspect.since_ms.get_or_insert(now_ms);
        }
        let has_had_time =
            suspect.is_alone || suspect.since_ms.is_some_and(|since_ms| now_ms >= since_ms + LEAST_PATIENCE_MS);
        let is_retried = suspect.strikes < MOST_STRIKES || !has_had_time || !self.is_server_well;
        self.failures_in_a_row += 1;
        self.last = Some(cause);
        if is_retried {
            self.queue.push_back(item);
        } else {
            self.suspects.remove(&item);
        }
        is_retried
    }

    /// One failure may be an item's own. Two in a row are taken for the connection's.
    pub(super) fn is_outage(&self) -> bool {
        self.failures_in_a_row >= 2
    }

    pub(super) fn has_just_failed(&self) -> bool {
        self.failures_in_a_row > 0
    }

    /// Whether the items that are left are so few, or so clearly at fault themselves, that a probe may speak against them.
    pub(super) fn may_blame_items(&self) -> bool {
        self.queue.len() <= FEW_ITEMS
            || self.successes > self.suspects.values().map(|suspect| suspect.successes).min().unwrap_or(0)
            || self.suspects.values().any(|suspect| suspect.is_alone)
    }

    /// The browser is online again, so the next try need not wait.
    pub(super) fn note_reconnection(&mut self) {
        (self.failures_in_a_row, self.pauses_in_a_row) = (0, 0);
    }

    pub(super) fn note_probe(&mut self, is_answered: bool) {
        self.is_server_well = is_answered;
    }

    pub(super) fn next_pause_ms(&mut self) -> u64 {
        let longest = if self.is_server_well { LONGEST_PAUSE_WHILE_WELL_MS } else { LONGEST_PAUSE_MS };
        self.pauses_in_a_row += 1;
        longest.min(FIRST_PAUSE_MS << (self.pauses_in_a_row - 1).min(10))
    }
}
