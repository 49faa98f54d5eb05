use serde::{Deserialize, Serialize};

use crate::text::isolate;

/// Why a team was found for an address.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Relation {
    OwnedBy(String),
    /// The user's record lists the team, without saying in which role.
    ListedFor(String),
}

impl Relation {
    pub(crate) fn words(&self) -> String {
        match self {
            Self::OwnedBy(address) => t!("Owned by {address}", address = isolate(address)),
            Self::ListedFor(address) => t!("Member: {address}", address = isolate(address)),
        }
    }
}
