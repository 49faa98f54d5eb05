//! Moving between rows by keyboard.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

use super::row_window::ROW_PX;
use crate::browser::events;

/// A move that the arrow keys, Page Up, Page Down, Home or End ask for.
pub(super) struct RowMove {
    pub(super) from: usize,
    pub(super) to: usize,
    scroller: Element,
    /// The focus keeps to its kind of control.
    control: &'static str,
}

impl RowMove {
    pub(super) fn of(event: &KeyboardEvent, count: usize) -> Option<Self> {
        let index: usize = events::closest(event, "tbody tr")?.get_attribute("aria-rowindex")?.parse().ok()?;
        let scroller = events::closest(event, ".scroller")?;
        let (from, page) = (index.checked_sub(2)?, scroller.client_height() as usize / ROW_PX);
        let to = match events::key(event).as_str() {
            "ArrowDown" => from + 1,
            "ArrowUp" => from.saturating_sub(1),
            "PageDown" => from + page,
            "PageUp" => from.saturating_sub(page),
            "Home" => 0,
            "End" => count,
            _ => return None,
        };
        let control = if events::closest(event, "input").is_some() { "input" } else { ":is(a, button)" };
        Some(Self { from, to: to.min(count.checked_sub(1)?), scroller, control })
    }

    /// Focuses the target row, and says whether it was drawn and could take the focus.
    pub(super) fn focus(&self) -> bool {
        let found = self.scroller.query_selector(&format!("[aria-rowindex='{}'] {}", self.to + 2, self.control));
        found.ok().flatten().is_some_and(|control| control.unchecked_into::<HtmlElement>().focus().is_ok())
    }

    pub(super) fn scroll(&self) {
        self.scroller.set_scroll_top((self.to * ROW_PX) as i32);
    }
}
