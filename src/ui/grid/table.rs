//! A real `<table>` of any length. Of a long one, only the rows in view are in the page.

use std::{ops::Range, time::Duration};

use leptos::{ev, html, prelude::*};
use web_sys::{KeyboardEvent, PointerEvent};

use super::{
    keys::RowMove,
    row_window::{NewRow, ROW_PX, RowSource, RowWindow},
};
use crate::browser::{dom, location};

/// Rows kept beyond each edge, so that Tab and the arrow keys always find a next one.
const SPARE_ROWS: usize = 3;
/// Up to here all rows are in the page, where the browser's own find can reach them.
const SHORT_TABLE: usize = 100;
/// A tap's click follows the lifting of the finger by a moment.
const CLICK_DELAY: Duration = Duration::from_millis(60);

/// The `<th>` of each column.
#[slot]
pub(crate) struct Headers {
    children: Children,
}

/// Stands below the headers while there are no rows.
#[slot]
pub(crate) struct WhenEmpty {
    children: ChildrenFn,
}

/// A table whose rows stay with their items, wherever those move.
#[component]
pub(crate) fn Table<T, R, C, V>(
    /// Names the table for screen readers.
    label: &'static str,
    /// How many rows there are.
    #[prop(into)]
    count: Signal<usize>,
    /// The item at a position. It is asked only for the rows that are drawn.
    item_at: R,
    /// What tells an item from the others.
    key: fn(&T) -> String,
    /// Lets long cells wrap, as long as the table is short enough to be in the page whole.
    #[prop(optional)]
    wrapping: bool,
    /// Each new query starts at the top, or where Back finds that the user left it.
    #[prop(optional, into)]
    query: TextProp,
    /// Told which rows are in view.
    #[prop(optional, into)]
    on_window: Option<Callback<Range<usize>>>,
    /// The header row's cells.
    headers: Headers,
    /// Shown while there are no rows.
    #[prop(optional)]
    when_empty: Option<WhenEmpty>,
    /// A row's cells, given its item.
    children: C,
) -> impl IntoView
where
    T: PartialEq + Send + Sync + 'static,
    R: Fn(usize) -> Option<T> + Copy + 'static,
    C: Fn(ReadSignal<T>) -> V + 'static,
    V: IntoView + 'static,
{
    let row_at = move |position: usize| -> Option<NewRow> {
        let (item, set_item) = signal(item_at(position)?);
        let follow = move |position: usize| {
            if let Some(latest) = item_at(position).filter(|latest| *item.read_untracked() != *latest) {
                set_item.set(latest);
            }
        };
        Some((view! { <tr>{children(item)}</tr> }.into_any(), Box::new(follow)))
    };
    let key_at = move |position: usize| item_at(position).as_ref().map(key);
    let source = RowSource { key_at: Box::new(key_at), row_at: Box::new(row_at) };
    let viewport = Viewport::new(count, source);
    viewport.restart_on(query);
    if let Some(report) = on_window {
        Effect::new(move || report.run(viewport.shown.get()));
    }
    view! { <Scroller viewport label wrapping headers when_empty /> }
}

/// Which rows are drawn.
#[derive(Clone, Copy)]
struct Viewport {
    scroller: NodeRef<html::Div>,
    body: NodeRef<html::Tbody>,
    count: Memo<usize>,
    top_row: RwSignal<usize>,
    shown: Memo<Range<usize>>,
    /// The rows hold still between a press and its click, so that the click lands on the item that was pressed.
    is_pressed: RwSignal<bool>,
    window: StoredValue<RowWindow, LocalStorage>,
}

impl Viewport {
    fn new(count: Signal<usize>, source: RowSource) -> Self {
        let (count, top_row) = (Memo::new(move |_| count.get()), RwSignal::new(0));
        let viewport = Self {
            scroller: NodeRef::new(),
            body: NodeRef::new(),
            count,
            top_row,
            shown: Memo::new(move |_| window_of(top_row.get(), count.get(), rows_on_screen())),
            is_pressed: RwSignal::new(false),
            window: StoredValue::new_local(RowWindow::new(source)),
        };
        Effect::new(move || {
            if !viewport.is_pressed.get() {
                viewport.draw(viewport.shown.get());
            }
        });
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

    fn draw(self, rows: Range<usize>) {
        if let Some(body) = self.body.get_untracked() {
            self.window.write_value().show(&body, rows, self.count.get());
        }
    }

    fn follow_scroll(self) {
        let Some(scroller) = self.scroller.try_get_untracked().flatten() else { return };
        let top_row = scroller.scroll_top().max(0) as usize / ROW_PX;
        if self.top_row.get_untracked() != top_row {
            self.top_row.set(top_row);
        }
    }

    fn restart_on(self, query: TextProp) {
        let query = Memo::new(move |_| query.get().to_string());
        let has_rows = Memo::new(move |_| self.count.get() > 0);
        Effect::new(move || {
            has_rows.get();
            let wanted = if query.read().is_empty() { 0 } else { location::remembered_scroll() };
            // Touching the scroll position forces a layout, which typing should not pay for.
            if let Some(scroller) =
                self.scroller.get_untracked().filter(|_| wanted > 0 || self.top_row.get_untracked() > 0)
            {
                scroller.set_scroll_top(wanted);
                self.follow_scroll();
            }
        });
    }

    fn move_focus(self, event: &KeyboardEvent) {
        let Some(step) = RowMove::of(event, self.count.get_untracked()) else { return };
        event.prevent_default();
        if !step.focus() {
            step.scroll();
            self.follow_scroll();
            // Drawn at once, or the next key could slip in with no focus.
            untrack(|| self.draw(self.shown.get()));
            step.focus();
        }
    }
}

#[component]
fn Scroller(
    viewport: Viewport,
    label: &'static str,
    wrapping: bool,
    headers: Headers,
    when_empty: Option<WhenEmpty>,
) -> impl IntoView {
    let Viewport { scroller, body, count, is_pressed, .. } = viewport;
    let wraps = move || wrapping && count.get() <= SHORT_TABLE;
    view! {
        <div
            class=move || if wraps() { "scroller wrapping" } else { "scroller" }
            role="group"
            aria-label=label
            tabindex="0"
            node_ref=scroller
            on:scroll=move |_| viewport.follow_scroll()
            on:keydown=move |event| viewport.move_focus(&event)
        >
            <table aria-rowcount=move || (count.get() + 1).to_string()>
                <thead><tr aria-rowindex="1">{(headers.children)()}</tr></thead>
                <tbody node_ref=body on:pointerdown=move |event: PointerEvent| is_pressed.set(event.button() == 0) />
            </table>
            <Show when=move || count.get() == 0>{when_empty.as_ref().map(|empty| (empty.children)())}</Show>
        </div>
    }
}

/// From the greatest height that the style sheet allows a table. Measuring the table itself would force a layout.
fn rows_on_screen() -> usize {
    let window = dom::window_height();
    window.saturating_sub(200).max(window * 3 / 4) / ROW_PX
}

fn window_of(top_row: usize, rows: usize, on_screen: usize) -> Range<usize> {
    if rows <= SHORT_TABLE {
        return 0..rows;
    }
    let top_row = top_row.min(rows.saturating_sub(on_screen));
    top_row.saturating_sub(SPARE_ROWS)..rows.min(top_row + on_screen + SPARE_ROWS)
}
