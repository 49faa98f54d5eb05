//! Parts that know no page. Each is a function that returns an `AnyView`.

/// Leptos's `view!` with its type erased. Typed views would be compiled once for each place that they appear in.
macro_rules! markup {
    ($($view:tt)*) => { leptos::prelude::IntoAny::into_any(leptos::view! { $($view)* }) };
}

pub mod badge;
pub mod button;
pub mod dialog;
pub mod field;
pub mod icon;
pub mod job;
pub mod layout;
pub mod live;
pub mod meter;
pub mod notice;
mod row_window;
pub mod table;
