//! The API modules in their released shapes, which have an error type of their own.

#[deprecated = "kept for programs written against an earlier release"]
pub mod body;
#[cfg(target_arch = "wasm32")]
#[deprecated = "kept for programs written against an earlier release"]
pub mod client;
#[deprecated = "kept for programs written against an earlier release"]
pub mod error;
#[cfg(target_arch = "wasm32")]
#[deprecated = "kept for programs written against an earlier release"]
pub mod head_start;
#[cfg(target_arch = "wasm32")]
#[deprecated = "kept for programs written against an earlier release"]
pub mod http;
#[cfg(target_arch = "wasm32")]
#[deprecated = "kept for programs written against an earlier release"]
pub mod provider;
#[deprecated = "kept for programs written against an earlier release"]
pub mod read;
#[cfg(target_arch = "wasm32")]
#[deprecated = "kept for programs written against an earlier release"]
pub mod writes;
