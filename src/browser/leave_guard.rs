//! Asks before the tab closes while work would be lost.

use std::cell::{Cell, RefCell};

use leptos::prelude::window;
use wasm_bindgen::JsCast;
use web_sys::BeforeUnloadEvent;

use crate::browser::events;

thread_local! {
    static HOLDS: Cell<usize> = const { Cell::new(0) };
    static UNSAVED: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
    static IS_LISTENING: Cell<bool> = const { Cell::new(false) };
    static IS_INTENDED: Cell<bool> = const { Cell::new(false) };
}

/// While a guard exists, the browser asks before it closes or reloads the tab.
pub struct LeaveGuard(());

impl LeaveGuard {
    #[expect(clippy::new_without_default, reason = "making one has an effect")]
    pub fn new() -> Self {
        HOLDS.set(HOLDS.get() + 1);
        listen();
        Self(())
    }
}

impl Drop for LeaveGuard {
    fn drop(&mut self) {
        HOLDS.set(HOLDS.get().saturating_sub(1));
    }
}

/// Whether a write or a job is under way in this tab.
pub(crate) fn is_held() -> bool {
    HOLDS.get() > 0
}

/// Notes whether there is unsaved input for an API.
pub fn set_unsaved(api_base: &'static str, is_unsaved: bool) {
    UNSAVED.with_borrow_mut(|unsaved| {
        unsaved.retain(|other| *other != api_base);
        unsaved.extend(is_unsaved.then_some(api_base));
    });
    if is_unsaved {
        listen();
    }
}

/// Adds the listener when it is first needed, because having one slows every reload.
fn listen() {
    if IS_LISTENING.replace(true) {
        return;
    }
    events::listen(&window(), "beforeunload", |event| {
        if is_held() || (!IS_INTENDED.replace(false) && UNSAVED.with_borrow(|unsaved| !unsaved.is_empty())) {
            event.prevent_default();
            event.unchecked_ref::<BeforeUnloadEvent>().set_return_value("unsaved");
        }
    });
}

/// Goes to the sign-in provider. Drafts wait in session storage, so they are no reason to ask.
pub fn go_to(url: &str) {
    IS_INTENDED.set(true);
    _ = window().location().assign(url);
}
