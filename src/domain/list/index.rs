//! Search, filter and sort over many teams. Search texts and orders are worked out once, when first needed.

use std::{
    borrow::Cow,
    collections::HashMap,
    ops::Range,
    sync::{
        Arc, OnceLock,
        atomic::{AtomicUsize, Ordering},
    },
};

use super::{
    query::{Column, Filter, Sort},
    sorting::{self, Sorting},
    words::{search_text, terms},
};
use crate::domain::{
    fold::{SearchText, SortKey, sorted_positions},
    team::{Id, Person, Slug, State, TeamRow},
};

/// The people looked up so far; `None` where the server does not know the id.
pub type People = HashMap<Id, Option<Person>>;

pub type SharedRow = Arc<TeamRow>;

#[derive(Default)]
pub struct TeamIndex {
    rows: Vec<SharedRow>,
    search_texts: OnceLock<Vec<SearchText>>,
    orders: [OnceLock<Vec<usize>>; Column::ALL.len()],
    /// How many people were known when the order by owner was worked out.
    owners_known: usize,
    version: usize,
}

/// Sorting this many rows takes no longer than a frame or two.
const QUICKLY_SORTED: usize = 20_000;

/// Fitting a row into the orders takes a pass over each.
const FITTED_ONE_BY_ONE: usize = 20;

fn new_version() -> usize {
    static LAST: AtomicUsize = AtomicUsize::new(0);
    LAST.fetch_add(1, Ordering::Relaxed) + 1
}

/// Work on a long list, done in steps of a few milliseconds. See `TeamIndex::prepare`.
pub(crate) struct Preparation {
    version: usize,
    work: Work,
}

enum Work {
    Order(Column, Sorting),
    Search(Vec<SearchText>),
}

/// The teams that match, and for each filter what choosing a value of it would leave.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Found {
    pub rows: Vec<SharedRow>,
    pub statuses: Vec<(State, usize)>,
    pub storage_states: Vec<(State, usize)>,
    pub mine: usize,
}

fn tally(counts: &mut Vec<(State, usize)>, state: &State) {
    match counts.iter_mut().find(|(counted, _)| counted == state) {
        Some((_, count)) => *count += 1,
        None => counts.push((state.clone(), 1)),
    }
}

fn sort_key(row: &TeamRow, column: Column, people: &People) -> SortKey {
    SortKey::text(match column {
        Column::Name => row.title(),
        Column::Slug => row.slug.as_str(),
        Column::Status => row.status.label(),
        Column::DataStorage => row.data_storage.label(),
        Column::Owner => owner_label(row, people),
        Column::Id => row.id.as_str(),
    })
}

pub fn owner_label<'a>(row: &'a TeamRow, people: &'a People) -> &'a str {
    row.owner.as_ref().map_or("", |id| people.get(id).and_then(Option::as_ref).map_or(id.as_str(), Person::label))
}

fn set_or_push<T>(items: &mut Vec<T>, position: usize, item: T) {
    match items.get_mut(position) {
        Some(old) => *old = item,
        None => items.push(item),
    }
}

impl TeamIndex {
    pub fn new(rows: Vec<SharedRow>) -> Self {
        Self { rows, version: new_version(), ..Self::default() }
    }

    pub fn rows(&self) -> &[SharedRow] {
        &self.rows
    }

    /// A number that changes whenever the rows do.
    pub(crate) fn version(&self) -> usize {
        self.version
    }

    pub fn find(&self, key: &Slug) -> Option<&SharedRow> {
        self.rows.iter().find(|row| row.answers_to(key))
    }

    /// Replaces the rows at these positions, or with `None` removes them. The positions must rise.
    pub(crate) fn revise(&mut self, mut changes: Vec<(usize, Option<SharedRow>)>) {
        changes.retain(|(position, row)| self.rows.get(*position) != row.as_ref());
        let is_many = changes.len() > FITTED_ONE_BY_ONE;
        for (position, row) in changes.into_iter().rev() {
            let Some(old) = self.rows.get(position).cloned() else { continue };
            match row {
                None => self.remove(&old.id),
                Some(row) if is_many => self.overwrite(position, &old, row),
                Some(row) => self.put(row),
            }
        }
    }

    /// Replaces a row without fitting it in, and forgets what that makes wrong.
    fn overwrite(&mut self, position: usize, old: &TeamRow, row: SharedRow) {
        if let Some(texts) = self.search_texts.get_mut() {
            set_or_push(texts, position, search_text(&row));
        }
        let is_renamed = (old.title(), &old.slug) != (row.title(), &row.slug);
        for column in Column::ALL.into_iter().filter(|column| is_renamed || *column != Column::Name) {
            self.forget_order(column);
        }
        set_or_push(&mut self.rows, position, row);
        self.version = new_version();
    }

    /// Adds a team, or replaces the one with its id. It is fitted into each order, so that nothing is sorted again.
    pub fn put(&mut self, row: SharedRow) {
        let position = self.rows.iter().position(|known| known.id == row.id).unwrap_or(self.rows.len());
        if let Some(texts) = self.search_texts.get_mut() {
            set_or_push(texts, position, search_text(&row));
        }
        set_or_push(&mut self.rows, position, row);
        self.version = new_version();
        self.forget_order(Column::Owner);
        let (rows, nobody) = (&self.rows, People::new());
        for (column, order) in Column::ALL.into_iter().zip(&mut self.orders) {
            let Some(order) = order.get_mut() else { continue };
            let rank =
                |at: usize| (rows.get(at).map(|row| [column, Column::Name].map(|by| sort_key(row, by, &nobody))), at);
            order.retain(|other| *other != position);
            order.insert(order.partition_point(|other| rank(*other) < rank(position)), position);
        }
    }

    pub fn remove(&mut self, id: &Id) {
        let Some(removed) = self.rows.iter().position(|row| row.id == *id) else { return };
        self.rows.remove(removed);
        self.version = new_version();
        if let Some(texts) = self.search_texts.get_mut() {
            texts.remove(removed);
        }
        for order in self.orders.iter_mut().filter_map(OnceLock::get_mut) {
            order.retain(|position| *position != removed);
            for position in order.iter_mut().filter(|position| **position > removed) {
                *position -= 1;
            }
        }
    }

    fn forget_order(&mut self, column: Column) {
        if let Some(order) = self.orders.get_mut(column as usize) {
            order.take();
        }
    }

    fn search_texts(&self) -> &[SearchText] {
        self.search_texts.get_or_init(|| self.rows.iter().map(|row| search_text(row)).collect())
    }

    /// The position of the row that stands at `place` before the sort. Starting from the order by name settles ties.
    fn unsorted(&self, column: Column, place: usize) -> usize {
        if column == Column::Name {
            place
        } else {
            self.order(Column::Name, &People::new()).get(place).copied().unwrap_or(place)
        }
    }

    fn keys(&self, column: Column, places: Range<usize>, people: &People) -> Vec<SortKey> {
        places
            .filter_map(|place| self.rows.get(self.unsorted(column, place)))
            .map(|row| sort_key(row, column, people))
            .collect()
    }

    fn sorted(&self, column: Column, people: &People) -> Vec<usize> {
        let places = sorted_positions(self.keys(column, 0..self.rows.len(), people));
        places.into_iter().map(|place| self.unsorted(column, place)).collect()
    }

    fn kept_order(&self, column: Column) -> Option<&Vec<usize>> {
        self.orders.get(column as usize)?.get()
    }

    /// Whether `search` can go by this column without a long wait.
    pub(crate) fn is_quick(&self, column: Column) -> bool {
        self.rows.len() <= QUICKLY_SORTED || self.kept_order(column).is_some()
    }

    /// The sort that `prepare` has to do before this column is quick, if any.
    pub(crate) fn order_to_prepare(&self, column: Column, people: &People) -> Option<Preparation> {
        let is_outdated =
            column == Column::Owner && self.rows.len() > QUICKLY_SORTED && self.owners_known != people.len();
        let work = || Work::Order(column, Sorting::new(self.rows.len()));
        (!self.is_quick(column) || is_outdated).then(|| Preparation { version: self.version, work: work() })
    }

    pub(crate) fn search_to_prepare(&self) -> Option<Preparation> {
        let work = || Work::Search(Vec::with_capacity(self.rows.len()));
        self.search_texts.get().is_none().then(|| Preparation { version: self.version, work: work() })
    }

    /// Does one step, and says whether that was the last. If the rows have changed meanwhile it does all the work at once,
    /// since a running job would otherwise never let it finish.
    pub(crate) fn prepare(&mut self, preparation: &mut Preparation, people: &People) -> bool {
        let is_current = preparation.version == self.version;
        match &mut preparation.work {
            Work::Search(texts) if is_current => {
                texts.extend(self.rows.iter().skip(texts.len()).take(sorting::STEP).map(|row| search_text(row)));
                let is_done = texts.len() == self.rows.len();
                if is_done {
                    self.search_texts = std::mem::take(texts).into();
                }
                is_done
            }
            Work::Search(_) => true,
            Work::Order(column, sorting) => {
                let order = if is_current {
                    sorting
                        .step(&|places| self.keys(*column, places, people))
                        .map(|places| places.into_iter().map(|place| self.unsorted(*column, place)).collect())
                } else {
                    Some(self.sorted(*column, people))
                };
                let Some((order, kept)) = order.zip(self.orders.get_mut(*column as usize)) else { return false };
                (*kept, self.owners_known) = (OnceLock::from(order), people.len());
                true
            }
        }
    }

    fn order(&self, column: Column, people: &People) -> Cow<'_, [usize]> {
        // The order by owner changes as people become known, so only a long list keeps it.
        match self
            .orders
            .get(column as usize)
            .filter(|kept| column != Column::Owner || (kept.get().is_some() && self.rows.len() > QUICKLY_SORTED))
        {
            Some(kept) => kept.get_or_init(|| self.sorted(column, people)).into(),
            None => self.sorted(column, people).into(),
        }
    }

    /// For each row, whether it has every word.
    fn matches(&self, search: &str, people: &People) -> Vec<bool> {
        let mut matches = vec![true; self.rows.len()];
        for term in terms(search, people) {
            for ((still, text), row) in matches.iter_mut().zip(self.search_texts()).zip(&self.rows) {
                *still = *still && term.is_in(text, row);
            }
        }
        matches
    }

    pub fn search(&self, filter: &Filter, sort: &Sort, people: &People) -> Found {
        let mut matches = self.matches(&filter.search, people);
        let mut found = Found {
            statuses: State::STATUSES.map(|state| (state, 0)).into(),
            storage_states: State::STORAGE_STATES.map(|state| (state, 0)).into(),
            ..Found::default()
        };
        // Going by position, not in sorted order, keeps to the memory cache.
        for (is_found, row) in matches.iter_mut().zip(&self.rows).filter(|(has_words, _)| **has_words) {
            let by_status = filter.status.as_ref().is_none_or(|status| *status == row.status);
            let by_storage = filter.data_storage.as_ref().is_none_or(|state| *state == row.data_storage);
            let by_mine = row.is_mine || !filter.only_mine;
            if by_storage && by_mine {
                tally(&mut found.statuses, &row.status);
            }
            if by_status && by_mine {
                tally(&mut found.storage_states, &row.data_storage);
            }
            found.mine += usize::from(by_status && by_storage && row.is_mine);
            *is_found = by_status && by_storage && by_mine;
        }
        let order = self.order(sort.column(), people);
        found.rows.reserve_exact(matches.iter().filter(|is_found| **is_found).count());
        found.rows.extend(
            order.iter().filter(|at| matches.get(**at) == Some(&true)).filter_map(|at| self.rows.get(*at).cloned()),
        );
        if sort.descending {
            found.rows.reverse();
        }
        found
    }
}
