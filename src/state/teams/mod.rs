//! The teams and people that the console knows: the lists, and teams read one by one.

pub(crate) mod directory;
pub(crate) mod fresh_teams;
pub(crate) mod list_memory;
pub(crate) mod listing;
pub(crate) mod people;
pub(crate) mod sign_ins;
