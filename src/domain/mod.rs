//! The rules, as plain Rust that knows neither Leptos nor the browser.

pub mod allowance;
pub mod date;
pub mod draft;
pub mod environment;
pub mod field;
pub mod fold;
pub mod id;
pub mod import_plan;
pub mod index;
pub mod merge;
pub mod overview;
pub mod params;
pub mod person;
pub mod progress;
pub mod query;
pub mod quota;
pub mod route;
pub mod secret;
pub mod setting;
pub mod slug;
pub mod spreadsheet;
pub mod team;
pub mod token;
pub mod validate;
