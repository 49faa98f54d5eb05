//! Methods that only earlier releases' programs call.

use std::collections::HashMap;

use crate::domain::{
    config::StorageUnit,
    date::Date,
    list::{Filter, People, SharedRow, Sort, TeamIndex},
    team::{Id, Setting, Standing, StorageScale, Team},
};

impl TeamIndex {
    #[deprecated = "kept for programs written against an earlier release"]
    pub fn prepare_search(&self) {
        self.search(&Filter { search: "a".into(), ..Filter::default() }, &Sort::default(), &People::new());
    }

    #[deprecated = "kept for programs written against an earlier release"]
    pub fn complete_from(&mut self, own: &Self) {
        let by_id: HashMap<Id, SharedRow> = own.rows().iter().map(|row| (row.id.clone(), row.clone())).collect();
        self.complete(0..self.rows().len(), &by_id);
    }
}

impl Standing {
    #[deprecated = "kept for programs written against an earlier release"]
    pub fn new(team: &Team, settings: &[Setting], unit: StorageUnit, today: Date) -> Self {
        Self::of([team.projects, team.members, team.storage], settings, StorageScale::configured(unit, true), today)
    }
}
