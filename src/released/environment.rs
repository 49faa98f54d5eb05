//! An environment without the keys that came later.

use std::{cell::RefCell, ptr};

use crate::domain::config;
pub use crate::domain::config::{Provider, StorageUnit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Environment {
    pub name: String,
    pub api_base: String,
    pub production: bool,
    pub auth_scheme: String,
    pub storage_unit: StorageUnit,
    pub administration: bool,
    pub application_id: Option<String>,
    pub oidc: Option<Provider>,
}

pub fn read_config(text: &str) -> Result<Vec<Environment>, String> {
    Ok(config::read_config(text)?.iter().map(Environment::from_live).collect())
}

thread_local! {
    /// Both forms are promised for ever, so each is converted once.
    static PAIRS: RefCell<Vec<(&'static Environment, &'static config::Environment)>> = RefCell::default();
}

impl Environment {
    fn from_live(live: &config::Environment) -> Self {
        let config::Environment {
            name,
            api_base,
            production,
            auth_scheme,
            storage_unit,
            administration,
            application_id,
            oidc,
            ..
        } = live.clone();
        Self { name, api_base, production, auth_scheme, storage_unit, administration, application_id, oidc }
    }

    pub(super) fn to_live(&self) -> config::Environment {
        let Self { name, api_base, production, auth_scheme, storage_unit, administration, application_id, oidc } =
            self.clone();
        config::Environment {
            name,
            api_base,
            production,
            auth_scheme,
            storage_unit,
            administration,
            application_id,
            oidc,
            is_unit_stated: false,
            put_merges: false,
            caller_rights: false,
            require_note: false,
        }
    }

    pub(super) fn of(live: &'static config::Environment) -> &'static Self {
        PAIRS.with_borrow_mut(|pairs| match pairs.iter().find(|(_, known)| *known == live) {
            Some((released, _)) => *released,
            None => pairs.push_mut((Box::leak(Box::new(Self::from_live(live))), live)).0,
        })
    }

    pub(super) fn live(&'static self) -> &'static config::Environment {
        PAIRS.with_borrow_mut(|pairs| match pairs.iter().find(|(known, _)| ptr::eq(*known, self)) {
            Some((_, live)) => *live,
            None => pairs.push_mut((self, Box::leak(Box::new(self.to_live())))).1,
        })
    }
}
