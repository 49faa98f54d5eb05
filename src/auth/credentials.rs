//! The token store: session storage, under the address of the API that the token was issued for.

use serde::{Deserialize, Serialize};

use crate::{
    browser::storage::{Kind, Slot},
    domain::token::Token,
    lenient,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renewal {
    pub refresh: Token,
    pub due_ms: u64,
}

/// Where a token came from, which decides what signing out has to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Pasted,
    Password,
    Provider(Option<Renewal>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Credentials {
    pub token: Token,
    pub origin: Origin,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
struct StoredCredentials {
    #[serde(deserialize_with = "lenient::text")]
    token: String,
    #[serde(deserialize_with = "lenient::text")]
    origin: String,
    #[serde(deserialize_with = "lenient::text")]
    refresh: String,
    #[serde(deserialize_with = "lenient::whole")]
    renew_at: Option<u64>,
}

impl Credentials {
    pub fn load(api_base: &str) -> Option<Self> {
        let stored: StoredCredentials = Slot::for_api(Kind::Credentials, api_base).load();
        let renewal = || Some(Renewal { refresh: Token::parse(&stored.refresh)?, due_ms: stored.renew_at? });
        let origin = match stored.origin.as_str() {
            "password" => Origin::Password,
            "provider" => Origin::Provider(renewal()),
            _ => Origin::Pasted,
        };
        Some(Self { token: Token::parse(&stored.token)?, origin })
    }

    pub fn store(&self, api_base: &str) {
        let (origin, renewal) = match &self.origin {
            Origin::Pasted => ("pasted", None),
            Origin::Password => ("password", None),
            Origin::Provider(renewal) => ("provider", renewal.as_ref()),
        };
        Slot::for_api(Kind::Credentials, api_base).save(&StoredCredentials {
            token: self.token.expose().into(),
            origin: origin.into(),
            refresh: renewal.map_or("", |renewal| renewal.refresh.expose()).into(),
            renew_at: renewal.map(|renewal| renewal.due_ms),
        });
    }

    pub fn remove(api_base: &str) {
        Slot::for_api(Kind::Credentials, api_base).remove();
    }
}
