//! All teams against their entitlements.

pub(crate) mod kept;
mod summary;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub use crate::domain::overview::summary::AUTOMATIC_TEAMS;
pub use crate::domain::overview::summary::CHART_MONTHS;
pub use crate::domain::overview::summary::Concern;
pub use crate::domain::overview::summary::Overview;
pub use crate::domain::overview::summary::OverviewQuery;
pub use crate::domain::overview::summary::OverviewRow;
pub use crate::domain::overview::summary::REQUESTS_PER_TEAM;
pub use crate::domain::overview::summary::Reading;
