//! The token store: session storage, under the address of the API that the token was issued for.

use crate::{
    browser::storage::{Kind, Slot},
    domain::token::Token,
    json::{Json, Writer},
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

impl Credentials {
    pub fn load(api_base: &str) -> Option<Self> {
        let text = Slot::for_api(Kind::Credentials, api_base).read();
        let stored = Json::parse(&text).ok()?.object();
        let renewal = || {
            Some(Renewal { refresh: Token::parse(&stored.string("refresh"))?, due_ms: stored.get("renewAt").whole()? })
        };
        let origin = match stored.string("origin").as_str() {
            "password" => Origin::Password,
            "provider" => Origin::Provider(renewal()),
            _ => Origin::Pasted,
        };
        Some(Self { token: Token::parse(&stored.string("token"))?, origin })
    }

    pub fn store(&self, api_base: &str) {
        let mut stored = Writer::default();
        let origin = match &self.origin {
            Origin::Pasted => "pasted",
            Origin::Password => "password",
            Origin::Provider(_) => "provider",
        };
        stored.text("token", self.token.expose()).text("origin", origin);
        if let Origin::Provider(Some(renewal)) = &self.origin {
            stored.text("refresh", renewal.refresh.expose()).raw("renewAt", &renewal.due_ms.to_string());
        }
        Slot::for_api(Kind::Credentials, api_base).write(&stored.finish());
    }

    pub fn remove(api_base: &str) {
        Slot::for_api(Kind::Credentials, api_base).remove();
    }
}
