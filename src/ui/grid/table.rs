//! A real `<table>` of any length. Of a long one, only the rows in view are in the page.

use std::ops::Range;

use leptos::prelude::*;
use web_sys::PointerEvent;

use super::{
    row_window::{NewRow, RowSource},
    viewport::{MOST_PRINTED, SHORT_TABLE, Viewport},
};
use crate::{text, ui::content::Text};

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
///
/// ```rsx
/// <Table label=t!("Teams") count item_at key=|team| team.key() let:team>
///     <Headers slot><Header label=t!("Name") /></Headers>
///     <td><TeamLink team /></td>
/// </Table>
/// ```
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
    /// Called with the range of rows that are in view.
    #[prop(optional, into)]
    on_window: Option<Callback<Range<usize>>>,
    /// Called with the rows from which and to which the focus has moved with Shift held.
    #[prop(optional)]
    on_extend: Option<Callback<(usize, usize)>>,
    /// The header row's cells.
    headers: Headers,
    /// Shown while there are no rows.
    #[prop(optional)]
    when_empty: Option<WhenEmpty>,
    /// A row's cells, given its item. The item stands still from a press until just after its click, so a tick box has
    /// to read its state from where that is kept.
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
    view! { <Scroller viewport label wrapping on_extend headers when_empty /> }
}

#[component]
fn Scroller(
    viewport: Viewport,
    label: &'static str,
    wrapping: bool,
    on_extend: Option<Callback<(usize, usize)>>,
    headers: Headers,
    when_empty: Option<WhenEmpty>,
) -> impl IntoView {
    let Viewport { scroller, body, count, is_pressed, .. } = viewport;
    let wraps = move || wrapping && count.get() <= SHORT_TABLE;
    let cut = move || match count.get() {
        ..=MOST_PRINTED => String::new(),
        count => t!(
            "This print is cut: it has the first {printed} of {n} rows. Export the table to get them all.",
            printed = text::count(MOST_PRINTED),
            n = text::count(count)
        ),
    };
    view! {
        <p class="print-only strong">
            <Text text=cut />
        </p>
        <div
            class=move || if wraps() { "scroller wrapping" } else { "scroller" }
            role="group"
            aria-label=label
            tabindex="0"
            node_ref=scroller
            on:scroll=move |_| viewport.follow_scroll()
            on:keydown=move |event| viewport.move_focus(&event, on_extend)
        >
            <table aria-rowcount=move || (count.get() + 1).to_string()>
                <thead>
                    <tr aria-rowindex="1">{(headers.children)()}</tr>
                </thead>
                <tbody node_ref=body on:pointerdown=move |event: PointerEvent| is_pressed.set(event.button() == 0) />
            </table>
            <Show when=move || count.get() == 0>{when_empty.as_ref().map(|empty| (empty.children)())}</Show>
        </div>
    }
}
