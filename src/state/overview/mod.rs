//! Each team’s usage and settings for the overview: reading them, keeping them, and what that costs.

pub(crate) mod loader;
pub(crate) mod readings;
pub(crate) mod views;
