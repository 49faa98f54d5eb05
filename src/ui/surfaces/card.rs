use leptos::prelude::*;

use crate::text;

/// A titled section.
///
/// ```rsx
/// <Card title=t!("General")>…</Card>
/// ```
#[component]
pub(crate) fn Card(
    /// Its heading.
    #[prop(into)]
    title: String,
    /// Its content.
    children: Children,
) -> impl IntoView {
    view! {
        <section class="card">
            <h2>{title}</h2>
            {children()}
        </section>
    }
}

/// A term with its value, inside `<dl class="facts">`.
///
/// ```rsx
/// <dl class="facts"><Fact term=t!("Slug")><UserText text=slug /></Fact></dl>
/// ```
#[component]
pub(crate) fn Fact(
    /// The term.
    #[prop(into)]
    term: String,
    /// The value.
    children: Children,
) -> impl IntoView {
    let translate = text::has_users_part(&term).then_some("no");
    view! {
        <div>
            <dt translate=translate>{text::plain(&term)}</dt>
            <dd>{children()}</dd>
        </div>
    }
}
