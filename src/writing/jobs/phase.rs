//! What a job is doing.

use crate::{api::api_error::ApiError, writing::history::store::EntryError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum PauseReason {
    /// The hour's requests are used up, or nearly.
    RequestLimit,
    /// A fault that is the connection's, and no item's.
    Outage(ApiError),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StopReason {
    User,
    SignInExpired,
    /// Another tab has taken the job over.
    RunsElsewhere,
    /// The history's entry that the job rests on is gone, or is not as it was previewed.
    EntryChanged,
    /// That entry could not be read just now.
    EntryUnreadable,
}

impl From<EntryError> for StopReason {
    fn from(why: EntryError) -> Self {
        match why {
            EntryError::Gone => Self::EntryChanged,
            EntryError::Unreadable => Self::EntryUnreadable,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    /// It has not been started, or has been called off.
    #[default]
    Idle,
    Running,
    /// It goes on by itself.
    Paused {
        until_ms: u64,
        reason: PauseReason,
    },
    /// It goes on only at the user's word.
    Stopped(StopReason),
    Finished,
}
