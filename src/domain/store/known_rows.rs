//! What answers have said of teams' rows and addresses, and what that means for a row that is known already.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::answer::Moment;
use crate::domain::{
    list::SharedRow,
    team::{Id, State, TeamRow},
};

/// Each row of a long list is looked up here, for which the standard hash is too slow.
#[derive(Default)]
pub(super) struct KnownRows {
    pub(super) rows: FxHashMap<Id, (SharedRow, Moment)>,
    /// Which team a slug or id led to, or that it led to none.
    pub(super) holders: FxHashMap<Box<str>, (Option<Id>, Moment)>,
}

/// `later` with what only `earlier` states. No list has every field, and a single team may lack the mark of ownership.
fn merged(later: &SharedRow, earlier: &SharedRow) -> SharedRow {
    let mut row = TeamRow::clone(later);
    row.is_mine |= earlier.is_mine;
    row.owner = row.owner.or_else(|| earlier.owner.clone());
    for (state, before) in [(&mut row.status, &earlier.status), (&mut row.data_storage, &earlier.data_storage)] {
        if *state == State::NotStated {
            state.clone_from(before);
        }
    }
    if row.display_name.is_empty() && row.name == earlier.name {
        row.display_name.clone_from(&earlier.display_name);
    }
    // Sharing an equal row saves its memory.
    [later, earlier].into_iter().find(|known| ***known == row).cloned().unwrap_or_else(|| Arc::new(row))
}

impl KnownRows {
    pub(super) fn add_row(&mut self, row: &SharedRow, at: Moment) {
        self.add_holder(row.slug.as_str(), Some(row.id.clone()), at);
        self.rows.insert(row.id.clone(), self.combined(row, at));
    }

    pub(super) fn add_holder(&mut self, key: &str, holder: Option<Id>, at: Moment) {
        if self.holders.get(key).is_none_or(|(_, known_at)| *known_at <= at) {
            self.holders.insert(key.into(), (holder, at));
        }
    }

    pub(super) fn concern(&self, row: &TeamRow) -> bool {
        self.rows.contains_key(&row.id) || keys(row).iter().any(|key| self.holders.contains_key(*key))
    }

    fn combined(&self, row: &SharedRow, at: Moment) -> (SharedRow, Moment) {
        match self.rows.get(&row.id) {
            Some((known, known_at)) if *known_at >= at => (merged(known, row), *known_at),
            Some((known, _)) => (merged(row, known), at),
            None => (row.clone(), at),
        }
    }

    /// A row from the moment `at` as it is now. `None` if its slug or id has since led to another team, or to none.
    pub(super) fn latest(&self, row: &SharedRow, at: Moment) -> Option<(SharedRow, Moment)> {
        let (row, at) = self.combined(row, at);
        let has_moved_on = |(holder, held_at): &(Option<Id>, Moment)| *held_at > at && holder.as_ref() != Some(&row.id);
        if keys(&row).into_iter().filter_map(|key| self.holders.get(key)).any(has_moved_on) {
            return None;
        }
        Some((row, at))
    }
}

fn keys(row: &TeamRow) -> [&str; 2] {
    [row.slug.as_str(), row.id.as_str()]
}
