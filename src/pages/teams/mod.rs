//! The list of teams, and one team’s page.

pub(crate) mod detail;
pub(crate) mod list;
