//! The overview's saved views. They are kept apart from the list's, which also hold columns.

use serde::{Deserialize, Serialize};

use crate::{
    browser::slots::{Kind, Slot},
    lenient,
};

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct NamedQuery {
    #[serde(deserialize_with = "lenient::text")]
    pub(crate) name: String,
    #[serde(deserialize_with = "lenient::text")]
    pub(crate) query: String,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct StoredViews {
    #[serde(deserialize_with = "lenient::records")]
    views: Vec<NamedQuery>,
}

pub(crate) fn load() -> Vec<NamedQuery> {
    let stored: StoredViews = Slot::new(Kind::OverviewViews).load();
    stored.views.into_iter().filter(|view| !view.name.is_empty()).collect()
}

/// Sets the view of this name, or removes it, and gives all views. It starts from what is stored, so that a view saved
/// in another tab is not overwritten.
pub(crate) fn set(name: String, query: Option<String>) -> Vec<NamedQuery> {
    let mut views = load();
    views.retain(|view| view.name != name);
    views.extend(query.map(|query| NamedQuery { name, query }));
    Slot::new(Kind::OverviewViews).save(&StoredViews { views: views.clone() });
    views
}
