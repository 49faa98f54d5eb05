//! The teams and people that the console knows. `directory` has the store of teams, and all else is a view of it.

pub(crate) mod activities;
pub(crate) mod directory;
pub(crate) mod fresh_teams;
pub(crate) mod list_memory;
pub(crate) mod listing;
pub(crate) mod other_tabs;
pub(crate) mod owner_ids;
pub(crate) mod owner_look_up;
pub(crate) mod people;
pub(crate) mod reached;
mod read_each;
pub(crate) mod search;
pub(crate) mod sign_ins;
mod stored_owners;
