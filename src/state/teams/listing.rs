//! One list of teams, and how reading it goes.

use std::collections::HashMap;

use leptos::prelude::*;

use crate::{
    browser::{
        clock::{self, TimeSlice},
        lasting_signal::LastingSignal,
    },
    domain::{
        list::{Column, Counts, Coverage, Listed, People, Preparation, SharedRow, TeamIndex},
        team::{Id, Slug},
    },
    state::read::Load,
};

/// A list older than this is read again behind the one on screen.
const FRESH_MS: u64 = 60_000;

#[derive(Clone, Copy)]
pub(crate) struct Listing {
    pub(crate) index: LastingSignal<TeamIndex>,
    pub(crate) load: LastingSignal<Load>,
    pub(crate) unreadable: LastingSignal<usize>,
    pub(crate) coverage: LastingSignal<Coverage>,
    pub(crate) counts: StoredValue<HashMap<Id, Counts>>,
    pub(crate) is_reading: LastingSignal<bool>,
    read_at_ms: StoredValue<u64>,
}

impl Listing {
    pub(crate) fn new() -> Self {
        Self {
            index: LastingSignal::new(TeamIndex::default()),
            load: LastingSignal::new(Load::Pending),
            unreadable: LastingSignal::new(0),
            coverage: LastingSignal::default(),
            counts: StoredValue::default(),
            is_reading: LastingSignal::new(false),
            read_at_ms: StoredValue::new(0),
        }
    }

    pub(crate) fn show(self, index: TeamIndex, unreadable: usize) {
        self.index.set(index);
        self.unreadable.set(unreadable);
        self.load.set(Load::Ready);
        self.read_at_ms.set_value(clock::now_ms());
    }

    /// Sorts a long list by name first, without holding up the page. False if a sign-out has called the read off.
    pub(super) async fn take(self, listed: Listed) -> bool {
        let (mut index, nobody, mut slice) = (TeamIndex::new(listed.teams.rows), People::new(), TimeSlice::new());
        if let Some(mut sorting) = index.order_to_prepare(Column::Name, &nobody) {
            while !index.prepare(&mut sorting, &nobody) {
                slice.yield_if_due().await;
            }
        }
        if !self.is_reading.get_untracked() {
            return false;
        }
        self.coverage.set(listed.coverage);
        self.counts.set_value(listed.counts);
        self.show(index, listed.teams.unreadable);
        true
    }

    /// Sorts or indexes without holding up the page. It notifies no one, since a search gives the same with or without
    /// it.
    pub(crate) async fn prepare(self, mut preparation: Preparation, people: &People) {
        let mut slice = TimeSlice::new();
        while !self.index.write_untracked().prepare(&mut preparation, people) {
            slice.yield_if_due().await;
        }
    }

    /// When the list was read, or 0 if it is known to be out of date.
    pub(crate) fn read_at_ms(self) -> u64 {
        self.read_at_ms.get_value()
    }

    pub(super) fn is_old(self) -> bool {
        !clock::is_within(FRESH_MS, self.read_at_ms())
    }

    pub(super) fn outdate(self) {
        self.read_at_ms.set_value(0);
    }

    /// Finds a team by slug or id, and tracks the list.
    pub(crate) fn find(self, key: &Slug) -> Option<SharedRow> {
        self.index.read().find(key).cloned()
    }
}
