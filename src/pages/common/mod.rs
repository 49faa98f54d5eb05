//! Components that several pages have.

pub(crate) mod found;
pub(crate) mod listing;
pub(crate) mod near_matches;
pub(crate) mod owner_columns;
pub(crate) mod saved_views;
pub(crate) mod selection;
pub(crate) mod team_text;
