//! Moving the keyboard focus.

use leptos::prelude::*;

use crate::browser::page;

pub fn move_to(selector: &str) {
    if let Some(element) = page::find(selector) {
        _ = element.focus();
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
