//! A sort that can pause: it sorts short runs, and then merges them.

use std::{cmp::Reverse, collections::BinaryHeap, ops::Range, vec::IntoIter};

use crate::domain::fold::SortKey;

/// How many rows one step handles, which takes a few milliseconds.
pub(super) const STEP: usize = 2_000;

type Entry = (SortKey, usize);

pub(crate) struct Sorting {
    length: usize,
    runs: Vec<IntoIter<Entry>>,
    /// The least of each run, with that run's number.
    heads: BinaryHeap<Reverse<(Entry, usize)>>,
    sorted: Vec<usize>,
}

impl Sorting {
    pub(crate) fn new(length: usize) -> Self {
        Self { length, runs: Vec::new(), heads: BinaryHeap::new(), sorted: Vec::with_capacity(length) }
    }

    fn advance(&mut self, run: usize) {
        if let Some(least) = self.runs.get_mut(run).and_then(Iterator::next) {
            self.heads.push(Reverse((least, run)));
        }
    }

    /// Does one step. The last step returns what `sorted_positions` would.
    pub(crate) fn step(&mut self, keys: &dyn Fn(Range<usize>) -> Vec<SortKey>) -> Option<Vec<usize>> {
        let start = self.runs.len() * STEP;
        if start < self.length {
            let mut run: Vec<Entry> = keys(start..self.length.min(start + STEP)).into_iter().zip(start..).collect();
            run.sort_unstable();
            self.runs.push(run.into_iter());
            self.advance(self.runs.len() - 1);
            return None;
        }
        for _ in 0..STEP {
            let Some(Reverse(((_, position), run))) = self.heads.pop() else {
                return Some(std::mem::take(&mut self.sorted));
            };
            self.sorted.push(position);
            self.advance(run);
        }
        None
    }
}
