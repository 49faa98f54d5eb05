//! Thin wrappers over the browser. None of them throws or panics where the browser refuses.

pub mod clock;
pub mod crypto;
pub mod dom;
pub mod files;
pub mod leave;
pub mod locale;
pub mod navigation;
pub mod signal;
pub mod storage;
pub mod task;

pub use leptos::prelude::{document, window};
