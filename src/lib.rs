//! A console for the teams of a Bimplus portal. `docs/architecture.md` is the map.

#[macro_use]
pub mod text;

pub mod api;
pub mod domain;
pub mod json;

// These need a browser. The rest also builds natively, where its tests take seconds.
#[cfg(target_arch = "wasm32")]
#[macro_use]
pub mod ui;
#[cfg(target_arch = "wasm32")]
pub mod app;
#[cfg(target_arch = "wasm32")]
pub mod auth;
#[cfg(target_arch = "wasm32")]
pub mod browser;
#[cfg(target_arch = "wasm32")]
pub mod pages;
#[cfg(target_arch = "wasm32")]
pub mod prelude;
#[cfg(target_arch = "wasm32")]
pub mod work;
