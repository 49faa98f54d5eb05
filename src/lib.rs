//! A console for the teams of a Bimplus portal. `docs/architecture.md` is the map.
//!
//! The layers stand here from the bottom up. Each takes in the first release's names from `released`, so that no
//! other file has to know of them.

// Most of the crate is for the browser alone, so only that build can tell what is unused.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

#[macro_use]
pub mod text;
mod lenient;
mod unicode;

/// The rules, as plain Rust that knows neither Leptos nor the browser.
pub mod domain {
    pub mod allowance;
    pub(crate) mod changes;
    pub(crate) mod check;
    pub(crate) mod config;
    pub(crate) mod database_write;
    pub mod date;
    pub(crate) mod diagnosis;
    pub(crate) mod email;
    pub(crate) mod find;
    pub mod fold;
    pub(crate) mod form;
    pub(crate) mod invisible;
    pub(crate) mod limits;
    pub(crate) mod list;
    /// All teams against their entitlements.
    pub(crate) mod note;
    pub mod overview {
        pub(crate) mod conditions;
        pub(crate) mod findings;
        pub(crate) mod kept;
        pub(crate) mod subject;
        pub(crate) mod summary;
        #[cfg(test)]
        #[cfg(not(target_arch = "wasm32"))]
        mod tests;
        pub(crate) mod view;

        pub use self::{
            findings::{Concern, OverviewRow, REQUESTS_PER_TEAM, Reading},
            summary::CHART_MONTHS,
        };
        pub use super::limits::AUTOMATIC_TEAMS;
        pub use crate::released::queries::{Overview, OverviewQuery};
    }
    pub mod params;
    pub mod progress;
    pub(crate) mod punctuation;
    pub(crate) mod routes;
    pub(crate) mod session;
    /// Spreadsheets in and out.
    pub mod spreadsheet {
        pub(crate) mod read;
        pub(crate) mod write;

        /// Internal: for `examples/read_import.rs`.
        #[doc(hidden)]
        pub use self::read::dry_run;
        pub use crate::released::spreadsheet::*;
    }
    pub(crate) mod store;
    pub mod team;
    pub mod token;

    pub use crate::released::domain::*;
}

/// Thin wrappers over the browser. None of them throws or panics where the browser refuses.
#[cfg(target_arch = "wasm32")]
pub mod browser {
    pub(crate) mod calendar;
    pub(crate) mod channel;
    pub(crate) mod clipboard;
    pub mod clock;
    pub mod crypto;
    pub(crate) mod database;
    pub(crate) mod download;
    pub(crate) mod events;
    pub(crate) mod focus;
    pub(crate) mod idle;
    pub(crate) mod lasting_signal;
    pub(crate) mod leave_guard;
    pub(crate) mod lifetime;
    pub mod locale;
    pub(crate) mod location;
    pub(crate) mod locks;
    pub(crate) mod naps;
    pub(crate) mod page;
    pub(crate) mod scroll_memory;
    pub(crate) mod slots;
    pub(crate) mod upload;
    pub(crate) mod wake_lock;
    pub(crate) mod workbook;

    pub use crate::released::browser::*;
}

/// The only code that builds the API's URLs, speaks HTTP or knows the API's JSON.
pub mod api {
    #[cfg(test)]
    #[cfg(not(target_arch = "wasm32"))]
    mod address_tests;
    #[cfg(target_arch = "wasm32")]
    mod allowances;
    #[cfg(target_arch = "wasm32")]
    pub(crate) mod api_client;
    pub(crate) mod api_error;
    #[cfg(target_arch = "wasm32")]
    mod calls;
    #[cfg(test)]
    #[cfg(target_arch = "wasm32")]
    mod client_tests;
    #[cfg(target_arch = "wasm32")]
    pub(crate) mod early_request;
    pub mod endpoint;
    #[cfg(target_arch = "wasm32")]
    pub(crate) mod fetch;
    pub(crate) mod fresh_team;
    pub(crate) mod list_reader;
    pub(crate) mod look_up;
    mod paging;
    pub(crate) mod parse;
    #[cfg(target_arch = "wasm32")]
    mod probes;
    pub(crate) mod request_body;
    pub(crate) mod server;
    #[cfg(target_arch = "wasm32")]
    pub(crate) mod sign_in_provider;
    #[cfg(target_arch = "wasm32")]
    pub(crate) mod team_news;
    #[cfg(target_arch = "wasm32")]
    mod team_reads;
    #[cfg(test)]
    #[cfg(not(target_arch = "wasm32"))]
    mod tests;

    pub use crate::released::api::*;
}

mod writing;

/// The signed-in state, shared between tabs.
#[cfg(target_arch = "wasm32")]
pub mod auth {
    pub(crate) mod account;
    pub(crate) mod keyring;
    pub(crate) mod oidc;
    mod renewal;
    pub(crate) mod tabs;

    pub use crate::released::auth::*;
}

#[cfg(target_arch = "wasm32")]
mod state;

/// Components that know no page.
#[cfg(target_arch = "wasm32")]
pub mod ui {
    pub(crate) mod content;
    pub(crate) mod controls;
    pub(crate) mod grid;
    pub(crate) mod surfaces;
    #[cfg(test)]
    mod tests;

    pub use crate::released::ui::*;
}

#[cfg(target_arch = "wasm32")]
mod frame;

/// One module a route.
#[cfg(target_arch = "wasm32")]
pub mod pages {
    pub(crate) mod check;
    pub(crate) mod common;
    pub(crate) mod form;
    pub(crate) mod history;
    pub(crate) mod import;
    pub(crate) mod not_found;
    pub(crate) mod overview;
    pub(crate) mod teams;
    #[cfg(test)]
    mod test_page;

    pub use crate::released::pages::*;
}

#[cfg(target_arch = "wasm32")]
pub mod app;
#[cfg(target_arch = "wasm32")]
mod console;
#[cfg(target_arch = "wasm32")]
mod parts;

#[cfg(test)]
mod fixtures;
mod released;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod simulation;

#[allow(deprecated)]
pub use released::json;
#[cfg(target_arch = "wasm32")]
#[allow(deprecated)]
pub use released::{prelude, work};
