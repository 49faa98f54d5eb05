//! Search, filter and sort over many teams. Search texts and orders are worked out once, when first needed.

use std::{
    borrow::Cow,
    collections::HashMap,
    sync::{Arc, OnceLock},
};

use super::{
    query::{Column, Filter, Sort},
    spelling,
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

fn search_text(row: &TeamRow) -> String {
    let owner = row.owner.as_ref().map_or("", Id::as_str);
    let mut texts: Vec<String> =
        [&row.name, row.slug.as_str(), &row.display_name].into_iter().flat_map(spelling::spellings).collect();
    texts.extend([row.id.as_str().into(), owner.into()]);
    let mut text = texts.join("\n");
    text.make_ascii_lowercase();
    text
}

/// One word of a search, with the known people whom it matches.
struct Term<'a> {
    spellings: Vec<SearchText>,
    owners: Vec<&'a Id>,
}

fn terms<'a>(search: &str, people: &'a People) -> Vec<Term<'a>> {
    let term = |word: &str| {
        let spellings =
            Id::from_guid(word).map_or_else(|| spelling::spellings(word), |guid| vec![guid.as_str().into()]);
        let spellings = spellings.into_iter().map(SearchText::new).collect();
        let matches = |person: &Person| spelling::has_words(&person.label_with_email(), word);
        let owners =
            people.iter().filter(|(_, person)| person.as_ref().is_some_and(matches)).map(|(id, _)| id).collect();
        Term { spellings, owners }
    };
    search.split_whitespace().map(term).collect()
}

pub fn owner_label<'a>(row: &'a TeamRow, people: &'a People) -> &'a str {
    row.owner.as_ref().map_or("", |id| people.get(id).and_then(Option::as_ref).map_or(id.as_str(), Person::label))
}

impl TeamIndex {
    pub fn new(rows: Vec<SharedRow>) -> Self {
        Self { rows, ..Self::default() }
    }

    pub fn rows(&self) -> &[SharedRow] {
        &self.rows
    }

    pub fn find(&self, key: &Slug) -> Option<&SharedRow> {
        self.rows.iter().find(|row| row.answers_to(key))
    }

    /// Takes over a newer reading of a team that is in the list. A single team may lack the mark of ownership.
    pub fn update(&mut self, row: &TeamRow) {
        let Some(known) = self.rows.iter().find(|known| known.id == row.id) else { return };
        let row = TeamRow { is_mine: row.is_mine || known.is_mine, ..row.clone() };
        if **known != row {
            self.put(Arc::new(row));
        }
    }

    /// The list of all teams says nothing of data storage or ownership; the user's own list does.
    pub fn complete_from(&mut self, own: &Self) {
        let mut by_id: HashMap<&Id, &SharedRow> = HashMap::new();
        by_id.extend(own.rows.iter().map(|row| (&row.id, row)));
        for row in &mut self.rows {
            if let Some(own) = by_id.get(&row.id) {
                *row = Arc::new(TeamRow {
                    data_storage: own.data_storage.clone(),
                    is_mine: own.is_mine,
                    ..TeamRow::clone(row)
                });
            }
        }
        self.forget_derived();
    }

    /// Adds a team, or replaces the one with its id.
    pub fn put(&mut self, row: SharedRow) {
        let Some(known) = self.rows.iter_mut().find(|known| known.id == row.id) else {
            self.rows.push(row);
            return self.forget_derived();
        };
        let keeps_its_texts = search_text(known) == search_text(&row);
        *known = row;
        if keeps_its_texts {
            // A bulk change of status must not sort all names again for each team.
            for column in [Column::Status, Column::DataStorage] {
                self.orders.get_mut(column as usize).map(OnceLock::take);
            }
        } else {
            self.forget_derived();
        }
    }

    pub fn remove(&mut self, id: &Id) {
        let Some(removed) = self.rows.iter().position(|row| row.id == *id) else { return };
        self.rows.remove(removed);
        self.search_texts.get_mut().map(|texts| texts.remove(removed));
        for order in self.orders.iter_mut().filter_map(OnceLock::get_mut) {
            order.retain(|position| *position != removed);
            order.iter_mut().filter(|position| **position > removed).for_each(|position| *position -= 1);
        }
    }

    fn forget_derived(&mut self) {
        *self = Self::new(std::mem::take(&mut self.rows));
    }

    /// Does the work that the first search would otherwise wait for.
    pub fn prepare_search(&self) {
        self.search_texts();
    }

    fn search_texts(&self) -> &[SearchText] {
        self.search_texts.get_or_init(|| self.rows.iter().map(|row| SearchText::new(search_text(row))).collect())
    }

    fn sorted(&self, column: Column, people: &People) -> Vec<usize> {
        if column == Column::Name {
            return sorted_positions(self.rows.iter().map(|row| SortKey::text(row.title())).collect());
        }
        // Starting from the order by name settles ties.
        let by_name = self.order(Column::Name, people);
        let key = |row: &SharedRow| {
            SortKey::text(match column {
                Column::Name | Column::Slug => row.slug.as_str(),
                Column::Status => row.status.label(),
                Column::DataStorage => row.data_storage.label(),
                Column::Owner => owner_label(row, people),
                Column::Id => row.id.as_str(),
            })
        };
        let positions =
            sorted_positions(by_name.iter().filter_map(|&position| self.rows.get(position)).map(key).collect());
        positions.into_iter().filter_map(|position| by_name.get(position).copied()).collect()
    }

    fn order(&self, column: Column, people: &People) -> Cow<'_, [usize]> {
        // The order by owner changes as people become known, so it is not kept.
        match self.orders.get(column as usize).filter(|_| column != Column::Owner) {
            Some(kept) => kept.get_or_init(|| self.sorted(column, people)).into(),
            None => self.sorted(column, people).into(),
        }
    }

    /// For each row, whether it has every word. Going by position, not in sorted order, keeps to the memory cache.
    fn matches(&self, search: &str, people: &People) -> Vec<bool> {
        let mut matches = vec![true; self.rows.len()];
        for Term { spellings, owners } in terms(search, people) {
            let is_owned = |row: &SharedRow| row.owner.as_ref().is_some_and(|owner| owners.contains(&owner));
            for (position, text) in self.search_texts().iter().enumerate() {
                if let Some(still @ true) = matches.get_mut(position) {
                    *still = spellings.iter().any(|word| text.holds(word))
                        || (!owners.is_empty() && self.rows.get(position).is_some_and(is_owned));
                }
            }
        }
        matches
    }

    pub fn search(&self, filter: &Filter, sort: &Sort, people: &People) -> Found {
        let matches = self.matches(&filter.search, people);
        let mut found = Found {
            statuses: State::STATUSES.map(|state| (state, 0)).into(),
            storage_states: State::STORAGE_STATES.map(|state| (state, 0)).into(),
            ..Found::default()
        };
        for &position in self.order(Column::from_key(&sort.key).unwrap_or_default(), people).iter() {
            let (Some(true), Some(row)) = (matches.get(position), self.rows.get(position)) else { continue };
            let by_status = filter.status.as_ref().is_none_or(|status| *status == row.status);
            let by_storage = filter.data_storage.as_ref().is_none_or(|state| *state == row.data_storage);
            let by_mine = row.is_mine || !filter.only_mine;
            if by_storage && by_mine {
                tally(&mut found.statuses, &row.status);
            }
            if by_status && by_mine {
                tally(&mut found.storage_states, &row.data_storage);
            }
            if by_status && by_storage {
                found.mine += usize::from(row.is_mine);
                if by_mine {
                    found.rows.push(row.clone());
                }
            }
        }
        if sort.descending {
            found.rows.reverse();
        }
        found
    }
}
