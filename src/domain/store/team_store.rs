//! Takes answers in, and keeps the lists in step with them and with each other.

use std::{collections::HashMap, sync::Arc};

use super::{
    answer::{Moment, ReadTeam, TeamAnswer},
    known_rows::KnownRows,
};
use crate::domain::{
    list::{SharedRow, TeamIndex},
    team::{Id, Setting, Slug, Team, TeamRow},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ListKind {
    Own,
    All,
    Found,
    Reached,
}

/// The lists' compact indexes. They are lent to the store, so that a page can follow one without the others.
pub(crate) type Lists<'a, 'b> = &'a mut [(ListKind, &'b mut TeamIndex)];

#[derive(Default)]
pub(crate) struct TeamStore {
    /// Of the teams that were asked for one by one. Those that are only in lists take no room here.
    known_rows: KnownRows,
    reads: HashMap<Id, (ReadTeam, Moment)>,
    settings: HashMap<Id, (Arc<[Setting]>, Moment)>,
    /// For the lists that are the server's answer. The others have only what is known from elsewhere.
    listed_at: HashMap<ListKind, Moment>,
}

fn keep_later<T>(known: &mut HashMap<Id, (T, Moment)>, id: &Id, value: T, at: Moment) {
    if known.get(id).is_none_or(|(_, known_at)| *known_at <= at) {
        known.insert(id.clone(), (value, at));
    }
}

/// The rows of a list that `known_rows` have something to say about, with their positions.
fn concerned(index: &TeamIndex, known_rows: &KnownRows) -> Vec<(usize, SharedRow)> {
    index
        .rows()
        .iter()
        .enumerate()
        .filter(|(_, row)| known_rows.concern(row))
        .map(|(place, row)| (place, row.clone()))
        .collect()
}

impl TeamStore {
    pub(crate) fn take(&mut self, answer: &TeamAnswer, at: Moment, lists: Lists) {
        let mut news = KnownRows::default();
        for known_rows in [&mut news, &mut self.known_rows] {
            match answer {
                TeamAnswer::Present(read) => known_rows.add_row(&Arc::new(read.team.row.clone()), at),
                TeamAnswer::Absent(key) => known_rows.add_holder(key.as_str(), None, at),
                TeamAnswer::Settings(id, settings) => return keep_later(&mut self.settings, id, settings.clone(), at),
            }
        }
        if let TeamAnswer::Present(read) = answer {
            keep_later(&mut self.reads, &read.team.row.id, read.clone(), at);
        }
        let rows = lists.iter().map(|(_, index)| concerned(index, &news)).collect();
        self.reconcile(lists, rows, news.rows.keys());
    }

    /// Takes in that a list has been replaced. `spread` then has to take its rows to the other lists.
    pub(crate) fn take_list(&mut self, kind: ListKind, at: Moment, lists: Lists) {
        self.listed_at.insert(kind, at);
        let rows = lists.iter().map(|(_, index)| concerned(index, &self.known_rows)).collect();
        let later: Vec<Id> =
            self.reads.iter().filter(|(_, (_, read_at))| *read_at > at).map(|(id, _)| id.clone()).collect();
        self.reconcile(lists, rows, later.iter());
    }

    /// Brings these rows of each list and the known rows up to date with each other. Any of `read` may be new to the portal.
    fn reconcile<'a>(&mut self, lists: Lists, rows: Vec<Vec<(usize, SharedRow)>>, read: impl Iterator<Item = &'a Id>) {
        for ((kind, _), rows) in lists.iter().zip(&rows) {
            for (_, row) in rows {
                self.known_rows.add_row(row, self.listed_at(*kind).unwrap_or(0));
            }
        }
        let mut unlisted: Vec<&Id> = read.collect();
        for ((kind, index), rows) in lists.iter_mut().zip(rows) {
            let latest = |(place, row): &(usize, SharedRow)| (*place, self.row(&row.id).map(|(row, _)| row));
            index.revise(rows.iter().map(latest).collect());
            let (ListKind::All, Some(listed_at)) = (*kind, self.listed_at(*kind)) else { continue };
            unlisted.retain(|id| rows.iter().all(|(_, row)| row.id != **id));
            for (row, at) in unlisted.iter().filter_map(|id| self.row(id)) {
                if at > listed_at {
                    index.put(row);
                }
            }
        }
    }

    /// Takes some rows of one list to the others. Go by `latest_lists_first`, or a row could go back in time.
    pub(crate) fn spread(&self, from: ListKind, rows: &[SharedRow], lists: Lists) {
        if lists.iter().all(|(kind, index)| *kind == from || index.rows().is_empty()) {
            return;
        }
        let mut news = KnownRows::default();
        for row in rows {
            news.add_row(row, self.listed_at(from).unwrap_or(0));
        }
        for (kind, index) in lists.iter_mut().filter(|(kind, _)| *kind != from) {
            let latest = |(place, row): (usize, SharedRow)| {
                let known = self.known_rows.latest(&row, self.listed_at(*kind).unwrap_or(0));
                (place, known.and_then(|(row, at)| news.latest(&row, at)).map(|(row, _)| row))
            };
            index.revise(concerned(index, &news).into_iter().map(latest).collect());
        }
    }

    /// The lists that have rows to spread.
    pub(crate) fn latest_lists_first(&self) -> [ListKind; 2] {
        let (own, all) = (ListKind::Own, ListKind::All);
        if self.listed_at(own) > self.listed_at(all) { [own, all] } else { [all, own] }
    }

    pub(crate) fn listed_at(&self, kind: ListKind) -> Option<Moment> {
        self.listed_at.get(&kind).copied()
    }

    /// A team that was asked for by itself, unless it has gone since.
    fn row(&self, id: &Id) -> Option<(SharedRow, Moment)> {
        let (row, at) = self.known_rows.rows.get(id)?;
        self.known_rows.latest(row, *at)
    }

    /// Like `row`, by slug or id.
    pub(crate) fn find(&self, key: &Slug) -> Option<SharedRow> {
        let holder = self.known_rows.holders.get(key.as_str()).and_then(|(holder, _)| holder.clone());
        let (row, _) = self.row(&holder.or_else(|| Id::from_server(key.as_str()))?)?;
        row.answers_to(key).then_some(row)
    }

    /// The last that was known of a team, if it has gone.
    pub(crate) fn gone(&self, id: &Id) -> Option<&SharedRow> {
        let (last, _) = self.known_rows.rows.get(id)?;
        self.row(id).is_none().then_some(last)
    }

    /// The latest read of a team and its moment, with whatever a list has said of it since.
    pub(crate) fn read(&self, id: &Id) -> Option<(ReadTeam, Moment)> {
        let ((mut read, at), (row, _)) = (self.reads.get(id)?.clone(), self.row(id)?);
        if read.team.row != *row {
            read.team = Arc::new(Team { row: TeamRow::clone(&row), ..Team::clone(&read.team) });
        }
        Some((read, at))
    }

    pub(crate) fn settings(&self, id: &Id) -> Option<(Arc<[Setting]>, Moment)> {
        self.settings.get(id).cloned()
    }
}
