use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, Node};

use crate::{
    browser::{focus, page},
    ui::content::{Icon, IconName},
};

const OPEN_MENU: &str = "details.menu[open]";

/// A button that opens a small panel. The frame closes it on Escape or a click elsewhere.
///
/// ```rsx
/// <Menu label=t!("Columns")><ColumnsPanel /></Menu>
/// ```
#[component]
pub(crate) fn Menu(
    /// The button's label.
    label: &'static str,
    /// The panel's content, which is built when it is first opened.
    children: Children,
) -> impl IntoView {
    let (is_wanted, unbuilt) = (RwSignal::new(false), StoredValue::new_local(Some(children)));
    let content = move || unbuilt.write_value().take().map(|build| build());
    view! {
        <details class="menu">
            <summary class="button" on:click=move |_| is_wanted.set(true)>
                {label}
            </summary>
            <div class="menu-panel">
                <Show when=move || is_wanted.get()>{untrack(content)}</Show>
            </div>
        </details>
    }
}

pub(crate) fn close() {
    if let Some(menu) = page::find(OPEN_MENU) {
        _ = menu.remove_attribute("open");
    }
}

/// Closes the open menu and gives the focus to its button. Says whether there was one.
pub(crate) fn escape() -> bool {
    focus::move_to(&format!("{OPEN_MENU} summary"));
    let was_open = page::find(OPEN_MENU).is_some();
    close();
    was_open
}

pub(crate) fn close_if_outside(event: &Event) {
    let Some(target) = event.target().and_then(|target| target.dyn_into::<Node>().ok()) else { return };
    if target.is_connected() && page::find(OPEN_MENU).is_some_and(|menu| !menu.contains(Some(&target))) {
        close();
    }
}

/// Controls that stand in line where there is room, and on a phone are folded away behind a button.
///
/// ```rsx
/// <FoldedOnPhone name=t!("Filters") icon=IconName::Filter>…</FoldedOnPhone>
/// ```
#[component]
pub(crate) fn FoldedOnPhone(
    /// The button's name.
    name: &'static str,
    /// What the button shows.
    icon: IconName,
    /// Marks the button while a hidden control has an effect.
    #[prop(optional, into)]
    is_in_use: Signal<bool>,
    /// The controls.
    children: Children,
) -> impl IntoView {
    let is_open = RwSignal::new(false);
    view! {
        <button
            type="button"
            class=move || if is_in_use.get() { "button square unfold in-use" } else { "button square unfold" }
            aria-label=name
            aria-expanded=move || is_open.get().to_string()
            on:click=move |_| is_open.set(!is_open.get())
        >
            <Icon name=icon />
        </button>
        <div class="folded">{children()}</div>
    }
}
