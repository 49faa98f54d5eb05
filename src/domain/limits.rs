//! Limits that several features share.

/// Up to this many teams are read without asking.
pub const AUTOMATIC_TEAMS: usize = 100;
