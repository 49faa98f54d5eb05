//! What was released keeps working. The `api_` modules have no test functions: they pass by compiling.
#![cfg(test)]
#![allow(deprecated)]

#[rustfmt::skip]
#[allow(unused, clippy::all, reason = "generated, and never called")]
mod api_ce69760;
#[rustfmt::skip]
#[allow(unused, clippy::all, reason = "generated, and never called")]
mod api_e183c0a;
mod programs;
