//! Keys that work on every page.

use leptos::{prelude::*, task::spawn_local};
use wasm_bindgen::JsCast;
use web_sys::KeyboardEvent;

use super::shell::{Overlay, Shell};
use crate::{
    browser::{clock, events, focus, location, page},
    state::{preferences::Preferences, workspace::Workspace},
    ui::controls::menu,
};

const SEARCH_FIELD: &str = "#field-search";

pub(crate) fn palette_key() -> &'static str {
    if window().navigator().platform().is_ok_and(|platform| platform.starts_with("Mac")) {
        "⌘K"
    } else {
        t!("Ctrl K")
    }
}

pub(crate) fn listen(shell: Shell) {
    events::listen(&document(), "keydown", move |event| {
        if let Some(event) = event.dyn_ref() {
            untrack(|| on_key(shell, event));
        }
    });
    for name in ["click", "focusin"] {
        events::listen(&document(), name, |event| menu::close_if_outside(&event));
    }
}

fn on_key(shell: Shell, event: &KeyboardEvent) {
    let workspace = shell.workspace();
    let is_signed_in = workspace.account.is_signed_in();
    let has_modifier = event.ctrl_key() || event.meta_key();
    let is_typing = events::closest(event, "input:not([type=checkbox]), textarea, select, dialog").is_some();
    let is_single_key = is_signed_in && !has_modifier && !is_typing && Preferences::current().single_key_shortcuts;
    match events::key(event).as_str() {
        "k" | "K" if has_modifier && is_signed_in && !workspace.bulk_dialog.is_open.get() => {
            shell.overlay.set(if shell.overlay.get() == Overlay::Palette { Overlay::None } else { Overlay::Palette });
        }
        "?" if is_single_key => shell.overlay.set(Overlay::Keys),
        "/" if is_single_key => go_to_search(workspace),
        key @ ("j" | "k") if is_single_key && press(key) => {}
        "Escape" if menu::escape() => {}
        _ => return,
    }
    event.prevent_default();
}

fn go_to_search(workspace: Workspace) {
    if page::find(SEARCH_FIELD).is_some() {
        return focus::move_to(SEARCH_FIELD);
    }
    location::go(&workspace.list.href());
    spawn_local(async {
        clock::sleep(1).await;
        focus::move_to(SEARCH_FIELD);
    });
}

/// Presses the page's button that has this key, and says whether there is one.
fn press(key: &str) -> bool {
    let Some(button) = page::find(&format!("main [aria-keyshortcuts={key}]")) else { return false };
    button.click();
    true
}
