//! The parts of a view that follow signals. Their closures are boxed, so that the effect behind them is compiled once.

use crate::prelude::*;

pub fn nothing() -> AnyView {
    ().into_any()
}

/// Text that changes in place.
pub fn text(text: impl Fn() -> String + Shareable) -> AnyView {
    boxed_text(Box::new(text))
}

fn boxed_text(text: Box<dyn Fn() -> String + Send + Sync>) -> AnyView {
    text.into_any()
}

/// Builds `view` anew each time `key` gives something else, and at no other time. Focus and input inside it
/// therefore last until then.
pub fn keyed<K: Clone + PartialEq + Shareable>(
    key: impl Fn() -> K + Shareable,
    view: impl Fn(K) -> AnyView + Shareable,
) -> AnyView {
    boxed_keyed(Derived::new(key), Box::new(view))
}

fn boxed_keyed<K: Clone + Shareable>(key: Derived<K>, view: Box<dyn Fn(K) -> AnyView + Send + Sync>) -> AnyView {
    rebuilt(Box::new(move || key.track()), Box::new(move || view(key.get())))
}

pub fn when(condition: impl Fn() -> bool + Shareable, view: impl Fn() -> AnyView + Shareable) -> AnyView {
    boxed_when(Box::new(condition), Box::new(view))
}

fn boxed_when(condition: Box<dyn Fn() -> bool + Send + Sync>, view: Box<dyn Fn() -> AnyView + Send + Sync>) -> AnyView {
    keyed(condition, move |holds| if holds { view() } else { nothing() })
}

/// Shows `view` for a text that is not empty.
pub fn with_text(text: impl Fn() -> String + Shareable, view: fn(String) -> AnyView) -> AnyView {
    boxed_with_text(Box::new(text), view)
}

fn boxed_with_text(text: Box<dyn Fn() -> String + Send + Sync>, view: fn(String) -> AnyView) -> AnyView {
    keyed(text, move |text| if text.is_empty() { nothing() } else { view(text) })
}

fn rebuilt(track: Box<dyn Fn() + Send + Sync>, view: Box<dyn Fn() -> AnyView + Send + Sync>) -> AnyView {
    let current = move || {
        track();
        // Leptos patches a plain view into the old elements, with their focus and input. A closure replaces them.
        let mut built = Some(untrack(&view));
        (move || built.take().unwrap_or_else(nothing)).into_any()
    };
    current.into_any()
}
