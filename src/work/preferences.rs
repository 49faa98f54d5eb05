//! What the user has chosen for this browser.

use crate::{
    browser::storage::{Kind, Slot},
    domain::query::Column,
    json::{self, Json, Writer},
    prelude::*,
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

thread_local! {
    static CURRENT: Var<Preferences> = Var::lasting(Preferences::load());
}

impl Preferences {
    /// Tracks changes.
    pub fn current() -> Self {
        CURRENT.with(|var| var.get())
    }

    /// Starts from what is stored, so that a view saved in another tab is not overwritten.
    pub fn change(edit: &dyn Fn(&mut Self)) {
        let mut preferences = Self::load();
        edit(&mut preferences);
        preferences.store();
        CURRENT.with(|current| current.set(preferences));
    }

    pub fn load() -> Self {
        let text = Slot::new(Kind::Preferences).read();
        let stored = Json::parse(&text).unwrap_or_default().object();
        let view = |view: Json| {
            let view = view.object();
            let name = Some(view.string("name")).filter(|name| !name.is_empty())?;
            Some(SavedView { name, query: view.string("query"), columns: Column::chosen(&view.string("columns")) })
        };
        Self {
            language: Language::from_tag(&stored.string("language")),
            columns: stored.find("columns").map_or_else(|| Column::DEFAULT.into(), |keys| Column::chosen(&keys.text())),
            views: stored.get("views").items().into_iter().filter_map(view).collect(),
            single_key_shortcuts: stored.get("singleKeyShortcuts").flag() != Some(false),
        }
    }

    fn store(&self) {
        let view = |view: &SavedView| {
            Writer::default()
                .text("name", &view.name)
                .text("query", &view.query)
                .text("columns", &Column::keys(&view.columns))
                .finish()
        };
        let mut stored = Writer::default();
        stored
            .text("language", self.language.map_or("", Language::tag))
            .text("columns", &Column::keys(&self.columns))
            .raw("views", &json::list(&self.views.iter().map(view).collect::<Vec<_>>()))
            .flag("singleKeyShortcuts", self.single_key_shortcuts);
        Slot::new(Kind::Preferences).write(&stored.finish());
    }
}
