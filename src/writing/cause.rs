//! Why a write is not done. It is stored as it is, and put into words when it is shown.

use serde::{Deserialize, Serialize};

use crate::{
    api::api_error::ApiError,
    domain::team::{Field, FieldKind},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) enum WriteKind {
    Create,
    Save,
    Delete,
}

/// The variants' names are stored, so they must not change.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) enum Cause {
    /// A call has failed, and the write has had no effect.
    Api(ApiError),
    /// The write may have taken effect, and this has kept a read from telling.
    Unconfirmed(ApiError),
    /// No read shows the effect so far. With what was wrong with the answer, if anything.
    NotSeen(WriteKind, Option<ApiError>),
    /// Its try has not ended, or its tab has closed before it did.
    Unanswered,
    NotArrived,
    CannotBeTold,
    UnreadableTeam,
    Ignored(Field),
    RightsLost,
    Conflict(Field, String),
    AlreadySet,
    AlreadyExists,
    AlreadyGone,
    SlugTaken,
    SlugIsFixed,
    OnlyServerSets,
    NotOffered,
    JobEnded,
    /// A sentence as an earlier release has stored it.
    Words(String),
}

impl From<ApiError> for Cause {
    fn from(error: ApiError) -> Self {
        Self::Api(error)
    }
}

impl Cause {
    /// Keeps nothing of a connection string, not even its fingerprint.
    pub(crate) fn conflict(field: Field, theirs: &str) -> Self {
        Self::Conflict(field, if field.kind() == FieldKind::Secret { "…" } else { theirs }.into())
    }

    pub(crate) fn api_error(&self) -> Option<&ApiError> {
        match self {
            Self::Api(error) | Self::Unconfirmed(error) | Self::NotSeen(_, Some(error)) => Some(error),
            _ => None,
        }
    }

    pub(crate) fn words(&self) -> String {
        match self {
            Self::Api(error) => error.message(),
            Self::Unconfirmed(error) => {
                format!("{} {}", t!("It could not be told whether this took effect."), error.message())
            }
            Self::NotSeen(kind, fault) => not_seen(*kind, fault.as_ref()),
            Self::Unanswered => t!("This was sent, and no answer has said what became of it.").into(),
            Self::NotArrived => t!("It did not arrive: more than ten minutes later, a read showed no effect.").into(),
            Self::CannotBeTold => t!("It was sent, but no read can show any more whether it arrived.").into(),
            Self::UnreadableTeam => {
                t!("The server accepted the call, but your token may not read this team to confirm that it is gone.").into()
            }
            Self::Ignored(Field::Status) => t!("The server accepted the call but did not change the status.").into(),
            Self::Ignored(field) => t!("The server did not take: {fields}.", fields = field.label()),
            Self::RightsLost => t!(
                "With this change the server has reset the team’s rights, and they could not be put back. Check them on the team’s page."
            )
            .into(),
            Self::Conflict(field, theirs) => {
                t!("{field} has since been changed to {value}.", field = field.label(), value = field.words(theirs))
            }
            Self::AlreadySet => t!("The team has this value already.").into(),
            Self::AlreadyExists => t!("Already exists").into(),
            Self::AlreadyGone => t!("The server knows no such team any more.").into(),
            Self::SlugTaken => t!("Another team has this slug. Choose another.").into(),
            Self::SlugIsFixed => t!("A slug cannot be changed.").into(),
            Self::OnlyServerSets => t!("Only the server can set this value.").into(),
            Self::NotOffered => t!("This field cannot be set on this server.").into(),
            Self::JobEnded => t!("The rest of the job was discarded.").into(),
            Self::Words(words) => words.clone(),
        }
    }
}

fn not_seen(kind: WriteKind, fault: Option<&ApiError>) -> String {
    let answer = fault.map_or_else(|| t!("The server accepted the call.").into(), ApiError::message);
    let finding = match kind {
        WriteKind::Create => t!("So far the team has not turned up, but it may yet."),
        WriteKind::Save => t!("So far the team does not show the change, which may yet arrive."),
        WriteKind::Delete => t!("The team is still there."),
    };
    format!("{answer} {finding}")
}
