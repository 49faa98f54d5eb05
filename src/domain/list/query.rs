//! What the list shows, as it stands in the URL.

use crate::domain::{params::Params, team::State};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Column {
    #[default]
    Name,
    Slug,
    Status,
    DataStorage,
    Owner,
    Id,
}

impl Column {
    pub const ALL: [Self; 6] = [Self::Name, Self::Slug, Self::Status, Self::DataStorage, Self::Owner, Self::Id];
    pub const DEFAULT: [Self; 5] = [Self::Name, Self::Slug, Self::Status, Self::DataStorage, Self::Owner];

    pub fn key(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::Slug => "slug",
            Self::Status => "status",
            Self::DataStorage => "storage",
            Self::Owner => "owner",
            Self::Id => "id",
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|column| column.key() == key)
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Name => t!("Name"),
            Self::Slug => t!("Slug"),
            Self::Status => t!("Status"),
            Self::DataStorage => t!("Data storage"),
            Self::Owner => t!("Owner"),
            Self::Id => t!("Id"),
        }
    }

    /// The columns with these keys, in the table's order. The name is always one of them.
    pub fn chosen(keys: &str) -> Vec<Self> {
        Self::ALL
            .into_iter()
            .filter(|column| *column == Self::Name || keys.split(',').any(|key| key == column.key()))
            .collect()
    }

    pub fn keys(columns: &[Self]) -> String {
        columns.iter().map(|column| column.key()).collect::<Vec<_>>().join(",")
    }
}

/// A table's order: a column's key, written with a leading minus when descending.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sort {
    pub key: String,
    pub descending: bool,
}

impl Default for Sort {
    fn default() -> Self {
        Self { key: Column::Name.key().into(), descending: false }
    }
}

impl Sort {
    pub fn parse(text: &str) -> Self {
        match text.trim_start_matches('-') {
            "" => Self::default(),
            key => Self { key: key.into(), descending: text.starts_with('-') },
        }
    }

    pub(crate) fn column(&self) -> Column {
        Column::from_key(&self.key).unwrap_or_default()
    }

    /// The order as the address has it. It is empty for the default, which keeps addresses short.
    pub fn to_text(&self) -> String {
        if *self == Self::default() {
            String::new()
        } else {
            format!("{}{}", if self.descending { "-" } else { "" }, self.key)
        }
    }

    /// The order after a click on a column's header.
    #[must_use]
    pub fn toggled(&self, key: &str) -> Self {
        Self { key: key.into(), descending: self.key == key && !self.descending }
    }
}

/// Which teams are meant. The overview can be limited to the same ones.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Filter {
    pub search: String,
    pub status: Option<State>,
    pub data_storage: Option<State>,
    pub only_mine: bool,
}

impl Filter {
    const NOT_STATED: &str = "none";

    pub fn state_from_text(text: &str) -> Option<State> {
        (!text.is_empty()).then(|| if text == Self::NOT_STATED { State::NotStated } else { State::parse(text) })
    }

    pub fn state_to_text(state: Option<&State>) -> &str {
        state.map_or("", |state| if *state == State::NotStated { Self::NOT_STATED } else { state.word() })
    }

    pub fn from_params(params: &Params) -> Self {
        Self {
            search: params.get("q").into(),
            status: Self::state_from_text(params.get("status")),
            data_storage: Self::state_from_text(params.get("storage")),
            only_mine: params.get("mine") == "1",
        }
    }

    pub fn to_params(&self) -> Params {
        Params::default()
            .with("q", &self.search)
            .with("status", Self::state_to_text(self.status.as_ref()))
            .with("storage", Self::state_to_text(self.data_storage.as_ref()))
            .with("mine", if self.only_mine { "1" } else { "" })
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}
