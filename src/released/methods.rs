//! Methods that only earlier releases' programs call.

use std::collections::HashMap;

use crate::domain::{
    config::StorageUnit,
    date::Date,
    list::{Filter, People, SharedRow, Sort, TeamIndex},
    team::{Id, Setting, Standing, StorageScale, Team, TeamRow},
};

impl TeamIndex {
    #[deprecated = "kept for programs written against an earlier release"]
    pub fn prepare_search(&self) {
        self.search(&Filter { search: "a".into(), ..Filter::default() }, &Sort::default(), &People::new());
    }

    #[deprecated = "kept for programs written against an earlier release"]
    pub fn complete_from(&mut self, own: &Self) {
        let by_id: HashMap<Id, SharedRow> = own.rows().iter().map(|row| (row.id.clone(), row.clone())).collect();
        let completed = |(position, row): (usize, &SharedRow)| {
            let own = by_id.get(&row.id)?;
            let row = TeamRow { data_storage: own.data_storage.clone(), is_mine: own.is_mine, ..TeamRow::clone(row) };
            Some((position, Some(row.into())))
        };
        self.revise(self.rows().iter().enumerate().filter_map(completed).collect());
    }

    pub fn update(&mut self, row: &TeamRow) {
        let Some(known) = self.rows().iter().find(|known| known.id == row.id) else { return };
        let row = TeamRow { is_mine: row.is_mine || known.is_mine, ..row.clone() };
        if **known != row {
            self.put(row.into());
        }
    }
}

impl Standing {
    #[deprecated = "kept for programs written against an earlier release"]
    pub fn new(team: &Team, settings: &[Setting], unit: StorageUnit, today: Date) -> Self {
        Self::of([team.projects, team.members, team.storage], settings, StorageScale::configured(unit, true), today)
    }
}
