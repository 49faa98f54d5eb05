//! How a write can end without being done.

use crate::{api::api_error::ApiError, domain::history::WriteKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum WriteError {
    /// It has had no effect.
    NotDone(ApiError),
    /// It may have taken effect, and reading could not settle that.
    Unknown(ApiError),
    /// A read does not show the effect so far, but it may yet arrive. With what was wrong with the answer, if anything.
    NotSeen(WriteKind, Option<ApiError>),
    /// A save has reset the team's rights, and putting them back has failed.
    RightsLost,
}

impl From<ApiError> for WriteError {
    fn from(error: ApiError) -> Self {
        Self::NotDone(error)
    }
}

impl WriteError {
    pub(crate) fn cause(&self) -> Option<&ApiError> {
        match self {
            Self::NotDone(cause) | Self::Unknown(cause) => Some(cause),
            Self::NotSeen(_, cause) => cause.as_ref(),
            Self::RightsLost => None,
        }
    }

    pub(crate) fn message(&self) -> String {
        let cause = self.cause().map_or_else(|| t!("The server accepted the call.").into(), ApiError::message);

        match self {
            Self::NotDone(_) => cause,
            Self::RightsLost => t!(
                "With this change the server has reset the team’s rights, and they could not be put back. Check them on the team’s page."
            )
            .into(),
            Self::Unknown(_) => format!("{} {cause}", t!("It could not be told whether this took effect.")),
            Self::NotSeen(WriteKind::Create, _) => {
                format!("{cause} {}", t!("So far the team has not turned up, but it may yet."))
            }
            Self::NotSeen(WriteKind::Save, _) => {
                format!("{cause} {}", t!("So far the team does not show the change, which may yet arrive."))
            }
            Self::NotSeen(WriteKind::Delete, _) => format!("{cause} {}", t!("The team is still there.")),
        }
    }
}
