//! The only code that builds the API's URLs, speaks HTTP or knows the API's JSON.

pub mod body;
pub mod endpoint;
pub mod error;
pub mod read;

#[cfg(target_arch = "wasm32")]
mod calls;
#[cfg(target_arch = "wasm32")]
pub mod client;
#[cfg(target_arch = "wasm32")]
pub mod head_start;
#[cfg(target_arch = "wasm32")]
pub mod http;
#[cfg(target_arch = "wasm32")]
pub mod provider;
#[cfg(target_arch = "wasm32")]
pub mod writes;
