//! Methods of types that are otherwise as they were.

use any_spawner::Executor;
use leptos::prelude::{Owner, RwSignal};

use crate::{
    api::api_client::{Access, ApiClient},
    browser::{clock, lifetime::for_the_tab},
    domain::{allowance::Allowance, config::Environment},
    released::signal::Var,
};

/// Tasks could be started before any view was mounted.
pub(super) fn start_executor() {
    _ = Executor::init_wasm_bindgen();
}

pub(super) fn lasting_owner() -> Owner {
    start_executor();
    for_the_tab(Owner::current).unwrap_or_default()
}

impl ApiClient {
    #[deprecated = "kept for programs written against the first release"]
    pub fn new(environment: &'static Environment) -> Self {
        let mut client = Self::open(environment, &lasting_owner());
        // Each client counted for itself.
        client.allowance = for_the_tab(|| RwSignal::new(Allowance::new(clock::now_ms())));
        client
    }

    #[deprecated = "kept for programs written against the first release"]
    pub fn access(self) -> Var<Access> {
        Var(self.access)
    }

    #[deprecated = "kept for programs written against the first release"]
    pub fn allowance(self) -> Var<Allowance> {
        Var(self.allowance)
    }
}
