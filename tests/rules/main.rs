//! The public rules, and the shape of the source itself. The other rules have their tests beside them.
#![cfg(test)]
#![cfg(not(target_arch = "wasm32"))]

mod config;
mod jobs;
mod layout;
mod texts;
