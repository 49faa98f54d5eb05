//! Where the user left each entry of the tab's history, so that Back and Forward return there.

use std::cell::{Cell, RefCell};

use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use web_sys::{FocusOptions, ScrollRestoration};

use super::{
    clock, crypto, events, page,
    slots::{Kind, Slot},
};
use crate::lenient;

/// All that can scroll: the window on a phone, the page elsewhere, and the page's table.
const SCROLLERS: [&str; 3] = ["html", "main", "main .scroller"];
const AT_THE_TOP: Offsets = [(0, 0); 3];
const MOST_PLACES: usize = 100;
/// How long a page may take to grow back to the size that it had.
const PATIENCE_MS: u64 = 15_000;

/// Left and top of each of `SCROLLERS`.
type Offsets = [(i32, i32); 3];

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
struct ScrollPosition {
    /// The history entry's state.
    entry: String,
    offsets: Offsets,
    /// The address of the table's link that had the focus.
    link: String,
}

thread_local! {
    static PLACES: RefCell<Vec<ScrollPosition>> = RefCell::new(stored());
    static ENTRY: RefCell<String> = RefCell::default();
    /// The place being returned to, until it is reached or the user takes over.
    static WANTED: RefCell<Option<ScrollPosition>> = RefCell::default();
    static IS_RETURN: Cell<bool> = const { Cell::new(false) };
    static HAS_SCROLLED: Cell<bool> = const { Cell::new(false) };
}

fn stored() -> Vec<ScrollPosition> {
    let stored = Slot::new(Kind::Places).load_raw();
    stored.as_deref().map(lenient::items_of).unwrap_or_default().into_iter().map(lenient::from_value).collect()
}

pub(super) fn start() {
    if let Ok(history) = window().history() {
        _ = history.set_scroll_restoration(ScrollRestoration::Manual);
    }
    for name in ["wheel", "pointerdown", "keydown"] {
        events::listen(&window(), name, |_| WANTED.set(None));
    }
    events::listen_everywhere("scroll", |_| HAS_SCROLLED.set(true));
    events::listen(&window(), "pagehide", |_| {
        // Measuring can force a pending restyle of the whole page, which the next page would wait for.
        note(if HAS_SCROLLED.get() { offsets() } else { AT_THE_TOP });
        PLACES.with_borrow(|places| Slot::new(Kind::Places).save(places));
    });
    arrive();
    // A page starts at the top anyway, and scrolling would force a layout before its first rows.
    WANTED.set(WANTED.take().filter(|place| place.offsets != AT_THE_TOP || !place.link.is_empty()));
}

/// Notes the place, while its page is still drawn.
pub(super) fn leave() {
    note(offsets());
}

fn offsets() -> Offsets {
    SCROLLERS
        .map(|selector| page::find(selector).map_or((0, 0), |element| (element.scroll_left(), element.scroll_top())))
}

fn note(offsets: Offsets) {
    let link = page::find("main tbody a:focus").and_then(|link| link.get_attribute("href")).unwrap_or_default();
    let place =
        WANTED.take().unwrap_or_else(|| ScrollPosition { entry: ENTRY.with_borrow(String::clone), offsets, link });
    PLACES.with_borrow_mut(|places| {
        places.retain(|other| other.entry != place.entry);
        places.insert(0, place);
        places.truncate(MOST_PLACES);
    });
}

/// Forgets all positions at sign-out, because their links name teams.
pub(crate) fn forget_all() {
    PLACES.take();
    Slot::new(Kind::Places).remove();
}

/// The state for a new history entry, which starts at the top.
pub(super) fn new_entry() -> JsValue {
    ENTRY.set(crypto::random_text().unwrap_or_default());
    IS_RETURN.set(false);
    same_entry()
}

/// The state for an entry whose address changes, and which then shows something else.
pub(super) fn same_entry() -> JsValue {
    WANTED.set(None);
    ENTRY.with_borrow(|entry| entry.into())
}

/// Returns to the place of the entry that the browser has gone to.
pub(super) fn arrive() {
    let Ok(history) = window().history() else { return };
    let Some(entry) = history.state().ok().and_then(|state| state.as_string()) else {
        _ = history.replace_state(&new_entry(), "");
        return;
    };
    WANTED.set(PLACES.with_borrow(|places| places.iter().find(|place| place.entry == entry).cloned()));
    ENTRY.set(entry);
    IS_RETURN.set(true);
    approach(clock::now_ms() + PATIENCE_MS);
}

/// Scrolls towards the wanted position in each frame, because the page gets its height only as its data arrives.
fn approach(deadline_ms: u64) {
    request_animation_frame(move || {
        let Some(place) = WANTED.with_borrow(Clone::clone) else { return };
        if reach(&place) || clock::now_ms() > deadline_ms { WANTED.set(None) } else { approach(deadline_ms) }
    });
}

fn reach(place: &ScrollPosition) -> bool {
    let scroll = |(selector, (left, top)): (&str, (i32, i32))| {
        page::find(selector).map_or((0, 0), |element| {
            element.scroll_to_with_x_and_y(left.into(), top.into());
            (element.scroll_left(), element.scroll_top())
        }) == (left, top)
    };
    let missed = SCROLLERS.into_iter().zip(place.offsets).filter(|wanted| !scroll(*wanted)).count();
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let focus = || {
        page::find(&format!("main tbody a[href={:?}]", place.link))
            .is_some_and(|link| link.focus_with_options(&options).is_ok())
    };
    // Also where the offset is out of reach, as in a window that has grown.
    let has_focus = place.link.is_empty() || focus();
    missed == 0 && has_focus
}

/// Whether the user has come to this page by Back, Forward or a reload.
pub(crate) fn is_return() -> bool {
    IS_RETURN.get()
}

/// How far the table was scrolled in the place that is being returned to.
pub fn remembered_scroll() -> i32 {
    WANTED.with_borrow(|place| place.as_ref().map_or(0, |ScrollPosition { offsets: [.., (_, top)], .. }| *top))
}
