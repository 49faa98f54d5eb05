//! The teams that were created or opened in this tab, latest first. They keep someone else's team within reach.

use std::sync::Arc;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    browser::{
        lasting_signal::LastingSignal,
        slots::{Kind, Slot},
    },
    domain::{
        list::SharedRow,
        team::{Id, Slug, TeamRow},
    },
    lenient,
};

const MOST_REACHED: usize = 200;

#[derive(Clone, Copy)]
pub(crate) struct Reached {
    api_base: &'static str,
    pub(crate) rows: LastingSignal<Vec<SharedRow>>,
}

impl Reached {
    pub(super) fn restore(api_base: &'static str) -> Self {
        let reached = Self { api_base, rows: LastingSignal::default() };
        if let Some(stored) = reached.slot().load_raw() {
            let rows = lenient::items_of(&stored).into_iter().map(lenient::from_value).filter_map(StoredRow::into_row);
            reached.rows.set(rows.collect());
        }
        reached
    }

    pub(crate) fn slot(self) -> Slot {
        Slot::for_api(Kind::ReachedTeams, self.api_base)
    }

    pub(crate) fn add(self, row: &TeamRow) {
        let mut rows = self.rows.get_untracked();
        rows.retain(|known| known.id != row.id);
        rows.insert(0, Arc::new(row.clone()));
        rows.truncate(MOST_REACHED);
        self.replace(rows);
    }

    pub(crate) fn replace(self, rows: Vec<SharedRow>) {
        if rows != *self.rows.read_untracked() {
            self.slot().save(&rows.iter().map(|row| StoredRow::of(row)).collect::<Vec<_>>());
            self.rows.set(rows);
        }
    }
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct StoredRow {
    #[serde(deserialize_with = "lenient::text")]
    id: String,
    #[serde(deserialize_with = "lenient::text")]
    slug: String,
    #[serde(deserialize_with = "lenient::text")]
    name: String,
    #[serde(deserialize_with = "lenient::text")]
    owner: String,
}

impl StoredRow {
    fn of(row: &TeamRow) -> Self {
        let owner = row.owner.as_ref().map_or("", Id::as_str).into();
        Self { id: row.id.as_str().into(), slug: row.slug.as_str().into(), name: row.name.clone(), owner }
    }

    fn into_row(self) -> Option<SharedRow> {
        let row = TeamRow::named(Id::from_server(&self.id)?, Slug::existing(&self.slug)?, self.name);
        Some(Arc::new(TeamRow { owner: Id::from_server(&self.owner), ..row }))
    }
}
