//! What a page shows while it reads, and when that fails.

use leptos::prelude::*;

use super::{
    badge::Tone,
    notice::{Message, Skeleton},
    words::Status,
};
use crate::{
    domain::team::Rows,
    state::read::{Fetched, Load},
    ui::controls::Button,
};

/// Says that a read failed, and whether older data is still on screen.
///
/// ```rsx
/// <LoadProblem load=reader.load on_retry=move || reader.retry() />
/// ```
#[component]
pub(crate) fn LoadProblem(
    /// How reading went.
    #[prop(into)]
    load: Signal<Load>,
    /// Reads again.
    #[prop(into)]
    on_retry: Callback<()>,
) -> impl IntoView {
    let text = move || match load.get() {
        Load::Pending | Load::Ready => String::new(),
        Load::Stale(cause) => format!("{} {}", t!("This is stale: it could not be refreshed."), cause.message()),
        Load::Failed(cause) => cause.message(),
    };
    view! {
        <Message tone=Tone::Bad text>
            <Button on_click=on_retry>{t!("Try again")}</Button>
        </Message>
    }
}

/// Says that rows were left out, if any were.
///
/// ```rsx
/// <UnreadableRows count=listing.unreadable />
/// ```
#[component]
pub(crate) fn UnreadableRows(
    /// How many.
    #[prop(into)]
    count: Signal<usize>,
) -> impl IntoView {
    let text = move || match count.get() {
        0 => String::new(),
        count => tn!(
            count,
            "One row of the server’s answer could not be read and is left out.",
            "{n} rows of the server’s answer could not be read and are left out."
        ),
    };
    view! { <Message tone=Tone::Bad text /> }
}

/// A list from the API: a placeholder at first, then its children, and any failure above them.
///
/// ```rsx
/// <Loaded from=settings let:rows>
///     <SettingsTable rows />
/// </Loaded>
/// ```
#[component]
pub(crate) fn Loaded<T, C, V>(
    /// The read.
    from: Fetched<Rows<T>>,
    /// Builds the content from the rows.
    children: C,
) -> impl IntoView
where
    T: Clone + PartialEq + Send + Sync + 'static,
    C: Fn(Memo<Vec<T>>) -> V + Send + Sync + 'static,
    V: IntoView + 'static,
{
    let Fetched { value, reader } = from;
    let rows = Memo::new(move |_| value.read().as_ref().map(|listed| listed.rows.clone()).unwrap_or_default());
    let has_data = move || reader.load.read().has_data();
    let count = move || if has_data() { tn!(rows.read().len(), "{n} result", "{n} results") } else { String::new() };
    view! {
        <LoadProblem load=reader.load on_retry=move || reader.retry() />
        <UnreadableRows count=move || value.read().as_ref().map_or(0, |listed| listed.unreadable) />
        <Show when=move || *reader.load.read() == Load::Pending>
            <Skeleton />
        </Show>
        <Show when=has_data>
            <div class="sheet">{children(rows)}</div>
        </Show>
        <Status class="visually-hidden" text=count />
    }
}
