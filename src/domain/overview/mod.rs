//! All teams against their entitlements.

pub(crate) mod kept;
mod summary;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub use self::summary::{
    AUTOMATIC_TEAMS, CHART_MONTHS, Concern, Overview, OverviewQuery, OverviewRow, REQUESTS_PER_TEAM, Reading,
};
