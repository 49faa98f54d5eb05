//! Keys that work on every page.

use wasm_bindgen::JsCast;
use web_sys::{Event, KeyboardEvent, Node};

use super::shell::{Overlay, Shell};
use crate::{
    browser::{clock, document, dom, navigation, task::spawn, window},
    prelude::*,
    ui::{self, field::Control, layout::facts},
    work::preferences::Preferences,
};

const SEARCH_FIELD: &str = "#field-search";
const OPEN_MENU: &str = "details.menu[open]";

pub fn palette_key() -> &'static str {
    if window().navigator().platform().is_ok_and(|platform| platform.starts_with("Mac")) {
        "⌘K"
    } else {
        t!("Ctrl K")
    }
}

pub fn listen(shell: Shell) {
    dom::listen(&document(), "keydown", move |event| _ = event.dyn_ref().map(|event| untrack(|| on_key(shell, event))));
    for name in ["click", "focusin"] {
        dom::listen(&document(), name, |event| _ = close_menu_outside(&event));
    }
}

fn on_key(shell: Shell, event: &KeyboardEvent) {
    let is_signed_in = shell.work().account.is_signed_in();
    let has_modifier = event.ctrl_key() || event.meta_key();
    let is_typing = dom::closest(event, "input:not([type=checkbox]), textarea, select, dialog").is_some();
    let is_single_key = is_signed_in && !has_modifier && !is_typing && Preferences::current().single_key_shortcuts;
    match event.key().as_str() {
        "k" | "K" if has_modifier && is_signed_in && !shell.work().bulk.is_open.get() => {
            shell.overlay.set(if shell.overlay.get() == Overlay::Palette { Overlay::None } else { Overlay::Palette });
        }
        "?" if is_single_key => shell.overlay.set(Overlay::Keys),
        "/" if is_single_key => go_to_search(shell),
        "Escape" if dom::find(OPEN_MENU).is_some() => {
            dom::focus(&format!("{OPEN_MENU} summary"));
            close_menu();
        }
        _ => return,
    }
    event.prevent_default();
}

fn go_to_search(shell: Shell) {
    if dom::find(SEARCH_FIELD).is_some() {
        return dom::focus(SEARCH_FIELD);
    }
    navigation::go(&shell.work().list_href());
    spawn(async {
        clock::sleep(1).await;
        dom::focus(SEARCH_FIELD);
    });
}

pub fn close_menu() {
    _ = dom::find(OPEN_MENU).map(|menu| menu.remove_attribute("open"));
}

fn close_menu_outside(event: &Event) -> Option<()> {
    let target: Node = event.target()?.dyn_into().ok()?;
    (target.is_connected() && !dom::find(OPEN_MENU)?.contains(Some(&target))).then(close_menu)
}

pub fn dialog(shell: Shell) -> AnyView {
    let keys = |keys: &'static str| markup! { <kbd>{keys}</kbd> };
    let list = facts(vec![
        (t!("Jump to a team or action"), keys(palette_key())),
        (t!("Search the list"), keys("/")),
        (t!("Show these keys"), keys("?")),
        (t!("Move between rows"), keys(t!("↑ ↓ Page Up Page Down Home End"))),
        (t!("Close a dialog or menu"), keys("Esc")),
    ]);
    let switch = Control::new("single-keys", t!("Use the single keys / and ?")).checkbox(
        Derived::new(|| Preferences::current().single_key_shortcuts),
        Handler::new(|is_on| Preferences::change(&|preferences| preferences.single_key_shortcuts = is_on)),
    );
    ui::dialog::dialog(
        "keys",
        t!("Keyboard shortcuts"),
        Handler::new(move |()| shell.overlay.set(Overlay::None)),
        vec![list, switch],
    )
}
