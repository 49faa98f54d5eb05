//! Leptos's prelude, with the console's own signal types.

pub use leptos::prelude::*;

pub use crate::browser::signal::{Derived, Handler, Shareable, Var};
