//! All teams against their entitlements.

pub(crate) mod conditions;
pub(crate) mod findings;
pub(crate) mod kept;
pub(crate) mod summary;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
pub(crate) mod view;

pub use self::{
    findings::{AUTOMATIC_TEAMS, Concern, OverviewRow, REQUESTS_PER_TEAM, Reading},
    summary::CHART_MONTHS,
};

pub use crate::released::queries::{Overview, OverviewQuery};
