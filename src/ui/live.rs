//! The parts of a view that follow signals. Their closures are boxed, so that the effect behind them is compiled once.

use std::sync::{Arc, Mutex};

use leptos::prelude::*;

pub trait Shareable: Send + Sync + 'static {}
impl<T: Send + Sync + 'static> Shareable for T {}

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
    let shown: Arc<Mutex<Option<K>>> = Arc::default();
    let latest = shown.clone();
    let has_changed = move || {
        let key = Some(key());
        latest.lock().is_ok_and(|mut latest| std::mem::replace(&mut *latest, key) != *latest)
    };
    rebuilt(Box::new(has_changed), Box::new(move || shown.lock().ok().and_then(|key| key.clone()).map(&view)))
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

fn rebuilt(
    has_changed: Box<dyn Fn() -> bool + Send + Sync>,
    view: Box<dyn Fn() -> Option<AnyView> + Send + Sync>,
) -> AnyView {
    let version = Memo::new(move |version: Option<&usize>| version.unwrap_or(&0) + usize::from(has_changed()));
    let current = move || {
        version.get();
        // Leptos patches a plain view into the old elements, with their focus and input. A closure replaces them.
        let mut built = untrack(&view);
        (move || built.take().unwrap_or_else(nothing)).into_any()
    };
    current.into_any()
}
