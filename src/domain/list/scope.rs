//! Which list of teams a page starts from.

use super::query::{Column, Filter, Sort};
use crate::{
    domain::{params::Params, team::State},
    text::isolate,
};

/// The key of `TeamQuery::shows_owners` in the URL.
pub(crate) const OWNERS: &str = "owners";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scope {
    /// The user's memberships.
    #[default]
    Own,
    /// Every team of the portal.
    All,
    /// What Find many has found.
    Found,
}

impl Scope {
    pub(crate) fn all_if(is_all: bool) -> Self {
        if is_all { Self::All } else { Self::Own }
    }

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Own => "",
            Self::All => "all",
            Self::Found => "found",
        }
    }

    pub(crate) fn from_key(key: &str) -> Self {
        [Self::All, Self::Found].into_iter().find(|scope| scope.key() == key).unwrap_or_default()
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Own => t!("My memberships"),
            Self::All => t!("Whole portal"),
            Self::Found => t!("Found teams"),
        }
    }
}

/// Which teams a table shows, and in which order, as it stands in the URL.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TeamQuery {
    pub(crate) scope: Scope,
    pub(crate) filter: Filter,
    pub(crate) sort: Sort,
    /// The table has columns for the owner's name, address and company.
    pub(crate) shows_owners: bool,
}

impl TeamQuery {
    pub(crate) fn from_params(params: &Params) -> Self {
        Self {
            scope: Scope::from_key(params.get("scope")),
            filter: Filter::from_params(params),
            sort: Sort::parse(params.get("sort")),
            shows_owners: params.get(OWNERS) == "1",
        }
    }

    pub(crate) fn to_params(&self) -> Params {
        self.filter
            .to_params()
            .with("sort", &self.sort.to_text())
            .with("scope", self.scope.key())
            .with(OWNERS, if self.shows_owners { "1" } else { "" })
    }

    /// Whether learning an owner's name can change what is found, or its order.
    pub(crate) fn depends_on_people(&self) -> bool {
        !self.filter.search.is_empty() || self.sort.key == Column::Owner.key()
    }

    /// Each condition in words.
    pub(crate) fn conditions(&self) -> Vec<String> {
        let Filter { search, status, data_storage, only_mine } = &self.filter;
        let state = |column: Column, state: &Option<State>| {
            state.as_ref().map(|state| format!("{}: {}", column.label(), state.label()))
        };
        let conditions = [
            (!search.is_empty()).then(|| format!("{}: {}", t!("Search"), isolate(search))),
            (self.scope != Scope::Own).then(|| self.scope.label().into()),
            state(Column::Status, status),
            state(Column::DataStorage, data_storage),
            only_mine.then(|| t!("Own team").into()),
        ];
        conditions.into_iter().flatten().collect()
    }
}
