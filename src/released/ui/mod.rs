//! Functions and builders that each render a component.

/// `view!` as the `AnyView` that all of these return.
macro_rules! markup {
    ($($view:tt)*) => { leptos::prelude::IntoAny::into_any(leptos::view! { $($view)* }) };
}

#[deprecated = "write Leptos components"]
pub mod button;
#[deprecated = "write Leptos components"]
pub mod field;
mod pieces;
#[deprecated = "write Leptos components"]
pub mod table;

pub use self::pieces::{badge, dialog, icon, job, layout, live, meter, notice};

/// The builders took closures that are not `Send`.
fn callback(action: impl Fn() + 'static) -> leptos::prelude::Callback<()> {
    use leptos::prelude::*;
    let action = StoredValue::new_local(action);
    Callback::new(move |()| action.with_value(|action| untrack(action)))
}
