//! The page as a whole: finding its elements, its height, and its notice of a crash.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement};

use super::{events, lasting_signal::LastingSignal, lifetime::for_the_tab};

pub fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

thread_local! {
    static WINDOW_HEIGHT: LastingSignal<usize> = {
        let measure = || window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(1000.0) as usize;
        let height = for_the_tab(|| LastingSignal::new(measure()));
        events::listen(&window(), "resize", move |_| height.set(measure()));
        height
    };
}

/// The window's height in pixels. Tracks changes.
pub fn window_height() -> usize {
    WINDOW_HEIGHT.with(|height| height.get())
}

/// Shows the offer to reload in place of the console. index.html holds it, as nothing here may be able to draw by then.
pub(crate) fn show_trouble() {
    if let Some(root) = document().document_element() {
        _ = root.set_attribute("data-state", "crashed");
    }
    // A modal dialog blocks the rest of the page even while it is hidden.
    while let Some(dialog) = find("dialog[open]").and_then(|element| element.dyn_into::<HtmlDialogElement>().ok()) {
        dialog.close();
    }
}
