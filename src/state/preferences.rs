//! What the user has chosen for this browser.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    browser::{
        lasting_signal::LastingSignal,
        lifetime::for_the_tab,
        slots::{Kind, Slot},
    },
    domain::list::Column,
    lenient,
    text::Language,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SavedView {
    pub name: String,
    /// The list's query string.
    pub query: String,
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Preferences {
    /// `None` follows the browser.
    pub language: Option<Language>,
    pub columns: Vec<Column>,
    pub views: Vec<SavedView>,
    pub single_key_shortcuts: bool,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
struct StoredPreferences {
    #[serde(deserialize_with = "lenient::text")]
    language: String,
    #[serde(deserialize_with = "lenient::text")]
    columns: String,
    #[serde(deserialize_with = "lenient::records")]
    views: Vec<StoredView>,
    #[serde(deserialize_with = "lenient::flag")]
    single_key_shortcuts: Option<bool>,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct StoredView {
    #[serde(deserialize_with = "lenient::text")]
    name: String,
    #[serde(deserialize_with = "lenient::text")]
    query: String,
    #[serde(deserialize_with = "lenient::text")]
    columns: String,
}

thread_local! {
    static CURRENT: LastingSignal<Preferences> = for_the_tab(|| LastingSignal::new(Preferences::load()));
}

impl Preferences {
    /// Tracks changes.
    pub fn current() -> Self {
        CURRENT.with(|current| current.get())
    }

    /// Starts from what is stored, so that a view saved in another tab is not overwritten.
    pub fn change(edit: &dyn Fn(&mut Self)) {
        let mut preferences = Self::load();
        edit(&mut preferences);
        preferences.store();
        CURRENT.with(|current| current.set(preferences));
    }

    pub fn load() -> Self {
        let stored: StoredPreferences = Slot::new(Kind::Preferences).load();
        let view = |StoredView { name, query, columns }| SavedView { name, query, columns: Column::chosen(&columns) };
        Self {
            language: Language::from_tag(&stored.language),
            columns: if stored.columns.is_empty() { Column::DEFAULT.into() } else { Column::chosen(&stored.columns) },
            views: stored.views.into_iter().filter(|view| !view.name.is_empty()).map(view).collect(),
            single_key_shortcuts: stored.single_key_shortcuts != Some(false),
        }
    }

    fn store(&self) {
        let view = |view: &SavedView| StoredView {
            name: view.name.clone(),
            query: view.query.clone(),
            columns: Column::keys(&view.columns),
        };
        Slot::new(Kind::Preferences).save(&StoredPreferences {
            language: self.language.map_or("", Language::tag).into(),
            columns: Column::keys(&self.columns),
            views: self.views.iter().map(view).collect(),
            single_key_shortcuts: Some(self.single_key_shortcuts),
        });
    }
}
