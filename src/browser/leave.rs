//! Asks before the tab closes while work would be lost.

use std::cell::Cell;

use wasm_bindgen::JsCast;
use web_sys::BeforeUnloadEvent;

use super::{dom, window};

thread_local! {
    static HOLDS: Cell<usize> = const { Cell::new(0) };
    static IS_INTENDED: Cell<bool> = const { Cell::new(false) };
}

/// While one exists, leaving asks first.
pub struct Hold(());

impl Hold {
    #[expect(clippy::new_without_default, reason = "making one has an effect")]
    pub fn new() -> Self {
        HOLDS.set(HOLDS.get() + 1);
        Self(())
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        HOLDS.set(HOLDS.get().saturating_sub(1));
    }
}

pub fn ask_first_while(has_unsaved_input: impl Fn() -> bool + 'static) {
    dom::listen(&window(), "beforeunload", move |event| {
        if HOLDS.get() > 0 || (!IS_INTENDED.replace(false) && has_unsaved_input()) {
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
