use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, Node};

use crate::browser::dom;

const OPEN_MENU: &str = "details.menu[open]";

/// A button that opens a small panel. The frame closes it on Escape or a click elsewhere.
#[component]
pub(crate) fn Menu(
    /// The button's label.
    label: &'static str,
    /// The panel's content.
    children: Children,
) -> impl IntoView {
    view! {
        <details class="menu">
            <summary class="button">{label}</summary>
            <div class="menu-panel">{children()}</div>
        </details>
    }
}

pub(crate) fn close() {
    _ = dom::find(OPEN_MENU).map(|menu| menu.remove_attribute("open"));
}

/// Closes the open menu and gives the focus to its button. Says whether there was one.
pub(crate) fn escape() -> bool {
    dom::focus(&format!("{OPEN_MENU} summary"));
    dom::find(OPEN_MENU).inspect(|_| close()).is_some()
}

pub(crate) fn close_if_outside(event: &Event) -> Option<()> {
    let target: Node = event.target()?.dyn_into().ok()?;
    (target.is_connected() && !dom::find(OPEN_MENU)?.contains(Some(&target))).then(close)
}
