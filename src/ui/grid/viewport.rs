//! Which rows of a table are in the page: those in view, or on paper all of them.

use std::{ops::Range, time::Duration};

use leptos::{ev, html, prelude::*};
use web_sys::KeyboardEvent;

use super::{
    keys::RowMove,
    row_window::{ROW_PX, RowSource, RowWindow},
};
use crate::browser::{events, page, scroll_memory};

/// Rows kept beyond each edge, so that Tab and the arrow keys always find a next one.
const SPARE_ROWS: usize = 3;
/// A table of up to this many rows is in the page whole, where the browser's own find can reach them.
pub(super) const SHORT_TABLE: usize = 100;
/// A tap's click follows the lifting of the finger by a moment.
const CLICK_DELAY: Duration = Duration::from_millis(60);
/// The most rows on paper. More would keep the browser busy for many seconds, and fill over forty pages.
pub(super) const MOST_PRINTED: usize = 2_000;

/// Which rows are drawn.
#[derive(Clone, Copy)]
pub(super) struct Viewport {
    pub(super) scroller: NodeRef<html::Div>,
    pub(super) body: NodeRef<html::Tbody>,
    pub(super) count: Memo<usize>,
    top_row: RwSignal<usize>,
    pub(super) shown: Memo<Range<usize>>,
    /// The rows hold still between a press and its click, so that the click lands on the item that was pressed.
    pub(super) is_pressed: RwSignal<bool>,
    /// While the page is being printed, how far the table was scrolled before.
    printing: RwSignal<Option<i32>>,
    window: StoredValue<RowWindow, LocalStorage>,
}

impl Viewport {
    pub(super) fn new(count: Signal<usize>, source: RowSource) -> Self {
        let (count, top_row) = (Memo::new(move |_| count.get()), RwSignal::new(0));
        let viewport = Self {
            scroller: NodeRef::new(),
            body: NodeRef::new(),
            count,
            top_row,
            shown: Memo::new(move |_| window_of(top_row.get(), count.get(), rows_on_screen())),
            is_pressed: RwSignal::new(false),
            printing: RwSignal::new(None),
            window: StoredValue::new_local(RowWindow::new(source)),
        };
        Effect::new(move || {
            if !viewport.is_pressed.get() {
                viewport.draw();
            }
        });
        events::on_print(move |is_printing| viewport.follow_print(is_printing));
        let release = move || {
            if viewport.is_pressed.try_get_untracked() == Some(true) {
                set_timeout(move || viewport.is_pressed.set(false), CLICK_DELAY);
            }
        };
        let listeners = [
            window_event_listener(ev::pointerup, move |_| release()),
            window_event_listener(ev::pointercancel, move |_| release()),
            window_event_listener(ev::contextmenu, move |_| release()),
        ];
        on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));
        viewport
    }

    fn draw(self) {
        let count = self.count.get();
        let (rows, count) = match self.printing.get() {
            Some(_) => (0..count.min(MOST_PRINTED), count.min(MOST_PRINTED)),
            None => (self.shown.get(), count),
        };
        if let Some(body) = self.body.get_untracked() {
            self.window.write_value().show(&body, rows, count);
        }
    }

    /// Switches between screen and paper. It draws at once, because the browser does not wait for effects before it
    /// lays out the pages.
    fn follow_print(self, is_printing: bool) {
        let (Some(scroller), before) = (self.scroller.get_untracked(), self.printing.get_untracked()) else { return };
        if is_printing != before.is_some() {
            self.printing.set(is_printing.then(|| (self.top_row.get_untracked() * ROW_PX) as i32));
            untrack(|| self.draw());
            if let Some(top) = before {
                scroller.set_scroll_top(top);
            }
        }
    }

    pub(super) fn follow_scroll(self) {
        let Some(scroller) = self.scroller.try_get_untracked().flatten() else { return };
        let top_row = scroller.scroll_top().max(0) as usize / ROW_PX;
        if self.top_row.get_untracked() != top_row && self.printing.read_untracked().is_none() {
            self.top_row.set(top_row);
        }
    }

    pub(super) fn restart_on(self, query: TextProp) {
        let query = Memo::new(move |_| query.get().to_string());
        let has_rows = Memo::new(move |_| self.count.get() > 0);
        Effect::new(move || {
            has_rows.get();
            let wanted = if query.read().is_empty() { 0 } else { scroll_memory::remembered_scroll() };
            // Touching the scroll position forces a layout, which typing should not pay for.
            if let Some(scroller) = self.scroller.get_untracked()
                && (wanted > 0 || self.top_row.get_untracked() > 0)
            {
                scroller.set_scroll_top(wanted);
                self.follow_scroll();
            }
        });
    }

    pub(super) fn move_focus(self, event: &KeyboardEvent, on_extend: Option<Callback<(usize, usize)>>) {
        let Some(step) = RowMove::of(event, self.count.get_untracked()) else { return };
        event.prevent_default();
        if let Some(extend) = on_extend
            && event.shift_key()
        {
            extend.run((step.from, step.to));
        }
        if !step.focus() {
            step.scroll();
            self.follow_scroll();
            // Drawn at once, or the next key could slip in with no focus.
            untrack(|| self.draw());
            step.focus();
        }
    }
}

/// How many rows can be in view, from the greatest height that the style sheet allows a table. Measuring the table
/// itself would force a layout.
fn rows_on_screen() -> usize {
    let window = page::window_height();
    window.saturating_sub(200).max(window * 3 / 4) / ROW_PX
}

fn window_of(top_row: usize, rows: usize, on_screen: usize) -> Range<usize> {
    if rows <= SHORT_TABLE {
        return 0..rows;
    }
    let top_row = top_row.min(rows.saturating_sub(on_screen));
    top_row.saturating_sub(SPARE_ROWS)..rows.min(top_row + on_screen + SPARE_ROWS)
}
