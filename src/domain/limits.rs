//! Limits that several features share.

/// Up to this many teams are read without asking.
pub const AUTOMATIC_TEAMS: usize = 100;

/// How long typing or scrolling has to rest before work or a request is spent on it.
pub(crate) const TYPING_REST_MS: u64 = 250;
