//! All that is known of teams. Whatever the order in which answers arrive, the one whose request began last wins.

mod answer;
mod known_rows;
mod team_store;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub(crate) use self::{
    answer::{Moment, ReadTeam, TeamAnswer},
    team_store::{ListKind, Lists, TeamStore},
};
