use leptos::prelude::*;

use crate::{domain::list::Sort, ui::content::Text};

/// The head of a column.
///
/// ```rsx
/// <Header width="slim" label=t!("Role") />
/// ```
#[component]
pub(crate) fn Header(
    /// One of the widths in `table.css`.
    #[prop(optional)]
    width: &'static str,
    /// The column's name.
    label: &'static str,
) -> impl IntoView {
    view! {
        <th class=width scope="col">
            {label}
        </th>
    }
}

/// The head of a column that the table can be sorted by.
///
/// ```rsx
/// <SortHeader width="wide" label=t!("Name") key="name" sort on_sort />
/// ```
#[component]
pub(crate) fn SortHeader(
    /// One of the widths in `table.css`.
    width: &'static str,
    /// The column's name.
    #[prop(into)]
    label: String,
    /// The column's key in a `Sort`.
    #[prop(into)]
    key: String,
    /// The table's order.
    sort: Memo<Sort>,
    /// Called with the order that the user asks for.
    on_sort: Callback<Sort>,
) -> impl IntoView {
    let clicked = key.clone();
    let direction = move || {
        let sort = sort.get();
        (sort.key == key).then_some(if sort.descending { "descending" } else { "ascending" })
    };
    view! {
        <th class=width scope="col" aria-sort=direction>
            <button type="button" class="sort" on:click=move |_| on_sort.run(sort.get().toggled(&clicked))>
                <Text text=label />
            </button>
        </th>
    }
}
