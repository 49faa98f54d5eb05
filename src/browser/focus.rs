//! Moving the keyboard focus.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlTextAreaElement, ScrollIntoViewOptions, ScrollLogicalPosition};

use crate::browser::page;

pub fn move_to(selector: &str) {
    if let Some(element) = page::find(selector) {
        _ = element.focus();
    }
}

/// Selects all that a text area holds.
pub(crate) fn select_text(selector: &str) {
    if let Some(area) = page::find(selector).and_then(|element| element.dyn_into::<HtmlTextAreaElement>().ok()) {
        area.select();
    }
}

/// Moves the focus only if no element has it, as after the focused one was removed.
pub fn move_if_lost(selector: &str) {
    if document().active_element().is_none_or(|element| element.tag_name() == "BODY") {
        move_to(selector);
    }
}

/// Focuses an element of the view that is being built.
pub fn move_when_shown(selector: &'static str) {
    Effect::new(move || move_to(selector));
}

/// Scrolls as little as it takes to show `element`, with the room that its `scroll-margin` asks for.
pub(crate) fn bring_into_view(element: &HtmlElement) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// Focuses what the user has to read now. Focusing alone leaves an element where it is if its edge is in view.
pub(crate) fn draw_attention_to(element: &HtmlElement) {
    _ = element.focus();
    bring_into_view(element);
}

/// Leads to the first field with an error, once that is drawn.
pub(crate) fn move_to_first_error() {
    request_animation_frame(|| {
        if let Some(field) = page::find("dialog [aria-invalid], #console:not(:has(dialog)) [aria-invalid]") {
            draw_attention_to(&field);
        }
    });
}
