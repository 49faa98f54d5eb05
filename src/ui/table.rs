//! A real `<table>` of any length. Of a long one, only the rows in view are in the page.

use std::ops::Range;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

use super::{button::Button, live, row_window::RowWindow};
use crate::{
    browser::{
        dom, navigation,
        task::{spawn, watch},
    },
    domain::query::Sort,
    prelude::*,
};

/// The same as `--row-height` in the style sheet.
const ROW_PX: usize = 36;
/// Rows kept beyond each edge, so that Tab and the arrow keys always find a next one.
const SPARE_ROWS: usize = 3;
/// Up to here all rows are in the page, where the browser's own find can reach them.
const SHORT_TABLE: usize = 100;

pub fn header(class: &'static str, content: AnyView) -> AnyView {
    markup! { <th class=class scope="col">{content}</th> }
}

pub fn plain_header(class: &'static str, label: &'static str) -> AnyView {
    header(class, label.into_any())
}

pub fn sort_header(
    class: &'static str,
    label: &str,
    key: &str,
    sort: Derived<Sort>,
    on_sort: Handler<Sort>,
) -> AnyView {
    let (key, clicked_key) = (key.to_owned(), key.to_owned());
    let direction = move || {
        let sort = sort.get();
        (sort.key == key).then_some(if sort.descending { "descending" } else { "ascending" })
    };
    let button = Button::new(label).class("sort").on_click(move || on_sort.run(sort.get().toggled(&clicked_key)));
    markup! { <th class=class scope="col" aria-sort=direction>{button}</th> }
}

pub fn cell(class: &'static str, content: Vec<AnyView>) -> AnyView {
    cell_of(class, content.into_any())
}

pub fn cell_of(class: &'static str, content: AnyView) -> AnyView {
    markup! { <td class=class>{content}</td> }
}

pub fn text_cell(class: &'static str, text: &str) -> AnyView {
    cell_of(class, text.to_owned().into_any())
}

#[must_use]
pub struct Table {
    label: &'static str,
    may_wrap: bool,
    headers: Vec<AnyView>,
    rows: Derived<usize>,
    query: Derived<String>,
    on_window: Option<Handler<Range<usize>>>,
    empty: AnyView,
}

impl Table {
    pub fn new(label: &'static str, headers: Vec<AnyView>, rows: impl Fn() -> usize + Shareable) -> Self {
        let query = Derived::fixed(String::new());
        Self {
            label,
            may_wrap: false,
            headers,
            rows: Derived::new(rows),
            query,
            on_window: None,
            empty: live::nothing(),
        }
    }

    /// Lets long cells wrap, as long as the table is short enough to be in the page whole.
    pub fn wrapping(self) -> Self {
        Self { may_wrap: true, ..self }
    }

    /// Each new query starts at the top, or where Back finds that the user left it.
    pub fn showing_query(self, query: impl Fn() -> String + Shareable) -> Self {
        Self { query: Derived::new(query), ..self }
    }

    /// Reports which rows are in view.
    pub fn on_window(self, report: Handler<Range<usize>>) -> Self {
        Self { on_window: Some(report), ..self }
    }

    /// Stands below the header while there are no rows.
    pub fn when_empty(self, empty: AnyView) -> Self {
        Self { empty, ..self }
    }

    /// `cells` is called when a position comes into view.
    pub fn rows(self, cells: impl Fn(usize) -> AnyView + 'static) -> AnyView {
        self.build(Box::new(cells))
    }

    fn build(self, cells: Box<dyn Fn(usize) -> AnyView>) -> AnyView {
        let Self { label, may_wrap, headers, rows, query, on_window, empty } = self;
        let scroller = NodeRef::<leptos::html::Div>::new();
        let top_row = Var::new(0_usize);
        let has_rows = Derived::new(move || rows.get() > 0);
        let shown = Derived::new(move || window_of(top_row.get(), rows.get(), rows_on_screen()));
        let row =
            move |position: usize| markup! { <tr aria-rowindex=(position + 2).to_string()>{cells(position)}</tr> };
        // Stored, so that the rows' effects end in the same instant as the signals that they read.
        let window = StoredValue::new_local(RowWindow::new(Box::new(row)));
        watch(move || {
            let body = scroller.get_untracked().and_then(|scroller| scroller.query_selector("tbody").ok()?);
            _ = body.map(|body| window.write_value().show(&body, shown.get()));
        });
        let follow_scroll = move || {
            let top = scroller
                .try_get_untracked()
                .flatten()
                .map_or(0, |scroller| scroller.scroll_top().max(0) as usize / ROW_PX);
            if !top_row.is_gone() && top_row.get_untracked() != top {
                top_row.set(top);
            }
        };
        watch(move || {
            query.track();
            has_rows.track();
            let wanted = if query.get_untracked().is_empty() { 0 } else { navigation::remembered_scroll() };
            // Touching the scroll position forces a layout, which typing should not pay for.
            if let Some(scroller) = scroller.get_untracked().filter(|_| wanted > 0 || top_row.get_untracked() > 0) {
                scroller.set_scroll_top(wanted);
                follow_scroll();
            }
        });
        watch(move || _ = on_window.map(|report| report.run(shown.get())));

        let pixels = |rows: usize| format!("{}px", rows * ROW_PX);

        markup! {
            <div
                class=move || if may_wrap && rows.get() <= SHORT_TABLE { "scroller wrapping" } else { "scroller" }
                role="group"
                aria-label=label
                tabindex="0"
                node_ref=scroller
                on:scroll=move |_| follow_scroll()
                on:keydown=move |event| _ = move_focus(&event, rows.get_untracked(), top_row)
            >
                <table aria-rowcount=move || (rows.get() + 1).to_string()>
                    <thead><tr aria-rowindex="1">{headers}</tr></thead>
                    <tbody
                        style=("--above", move || pixels(shown.get().start))
                        style=("--below", move || pixels(rows.get().saturating_sub(shown.get().end)))
                    ></tbody>
                </table>
                {empty}
            </div>
        }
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

/// Moves the focus between rows with the arrow keys, Page Up, Page Down, Home and End.
fn move_focus(event: &KeyboardEvent, rows: usize, top_row: Var<usize>) -> Option<()> {
    let index: usize = dom::closest(event, "tbody tr")?.get_attribute("aria-rowindex")?.parse().ok()?;
    let scroller = dom::closest(event, ".scroller")?;
    let (position, page) = (index.checked_sub(2)?, scroller.client_height() as usize / ROW_PX);
    let target = match event.key().as_str() {
        "ArrowDown" => position + 1,
        "ArrowUp" => position.saturating_sub(1),
        "PageDown" => position + page,
        "PageUp" => position.saturating_sub(page),
        "Home" => 0,
        "End" => rows,
        _ => return None,
    };
    event.prevent_default();
    let target = target.min(rows.checked_sub(1)?);
    let control = if dom::closest(event, "input").is_some() { "input" } else { "a" };
    let focus = move |scroller: &Element| {
        let found = scroller.query_selector(&format!("[aria-rowindex='{}'] {control}", target + 2)).ok()??;
        found.unchecked_into::<HtmlElement>().focus().ok()
    };
    if focus(&scroller).is_none() {
        scroller.set_scroll_top((target * ROW_PX) as i32);
        top_row.set(target);
        // This runs right after the effect that adds the row. A timer would let the next key slip in with no focus.
        spawn(async move { _ = focus(&scroller) });
    }
    Some(())
}
