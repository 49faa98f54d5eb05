//! The first release's Rust names, forwarded to what has taken their place. Only `lib.rs` refers to this module, and
//! the linker leaves it out of the console.
#![allow(deprecated)]

/// Methods that call the method of the same name on the field `inner`.
#[cfg(target_arch = "wasm32")]
macro_rules! forward {
    ($($name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?;)*) => {
        $(pub fn $name(self $(, $argument: $kind)*) $(-> $result)? { self.inner.$name($($argument),*) })*
    };
}

pub(crate) mod api;
#[cfg(target_arch = "wasm32")]
pub(crate) mod auth;
#[cfg(target_arch = "wasm32")]
pub(crate) mod browser;
pub(crate) mod domain;
pub(crate) mod environment;
#[deprecated = "use serde and serde_json"]
pub mod json;
pub(crate) mod methods;
#[cfg(target_arch = "wasm32")]
pub(crate) mod pages;
pub(crate) mod queries;
mod route;
#[cfg(target_arch = "wasm32")]
mod signal;
pub(crate) mod spreadsheet;
#[cfg(target_arch = "wasm32")]
pub(crate) mod ui;
#[cfg(target_arch = "wasm32")]
#[deprecated = "the console's state is internal"]
pub mod work;

#[cfg(target_arch = "wasm32")]
#[deprecated = "use leptos::prelude"]
pub mod prelude {
    pub use leptos::prelude::*;

    pub use super::signal::{Derived, Handler, Shareable, Var};
}
