//! Text that may change. A browser's translation swaps text nodes for its own, after which a write to the old node
//! goes unseen. These components therefore never write to one.

use leptos::prelude::*;

use super::keyed::Keyed;
use crate::text;

/// The console's own words. Parts marked with `isolate` are shown as users' text.
///
/// ```rsx
/// <Text text=move || t!("Saved “{name}”.", name = isolate(&name.read())) />
/// ```
#[component]
pub(crate) fn Text(
    /// Nothing is drawn while it is empty.
    #[prop(into)]
    text: TextProp,
) -> impl IntoView {
    let part = |part: text::Part| match part {
        text::Part::Users(part) => view! { <bdi translate="no">{part}</bdi> }.into_any(),
        text::Part::Own(part) => part.into_any(),
    };
    view! {
        <Keyed on=move || text.get().to_string() let:text>
            {(!text.is_empty())
                .then(|| view! { <span>{text::parts(&text).into_iter().map(part).collect_view()}</span> })}
        </Keyed>
    }
}

/// A name or other value from a user or the server. It is not translated, and its direction marks end with it.
///
/// ```rsx
/// <UserText text=move || team.read().name.clone() />
/// ```
#[component]
pub(crate) fn UserText(
    /// The value.
    #[prop(into)]
    text: TextProp,
) -> impl IntoView {
    view! { <bdi translate="no" prop:textContent=move || text::contained(&text.get()) /> }
}

/// A line whose changes screen readers announce.
///
/// ```rsx
/// <Status text=move || tn!(count.get(), "{n} team", "{n} teams") />
/// ```
#[component]
pub(crate) fn Status(
    /// What it says now.
    #[prop(into)]
    text: TextProp,
    /// Of the paragraph.
    #[prop(optional)]
    class: &'static str,
) -> impl IntoView {
    view! {
        <p class=class role="status">
            <Text text />
        </p>
    }
}

/// A value and the one that takes its place.
///
/// ```rsx
/// <BeforeAndAfter before=Some("500".into()) after="2000".into() />
/// ```
#[component]
pub(crate) fn BeforeAndAfter(
    /// The old value, if there is one.
    before: Option<String>,
    /// The new value.
    after: String,
) -> impl IntoView {
    view! {
        <span>
            {before
                .map(|text| {
                    view! {
                        <span class="old">
                            <Text text />
                        </span>
                        <span class="muted">" → "</span>
                    }
                })} <span class="strong">
                <Text text=after />
            </span>
        </span>
    }
}
