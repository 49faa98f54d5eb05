//! Messages within a page.

use leptos::{html, prelude::*};

use super::{badge::Tone, words::Text};
use crate::{api::api_error, browser::focus, domain::routes::Route};

/// A message, for as long as there is one.
///
/// ```rsx
/// <Message tone=Tone::Bad text=error>
///     <Button on_click=retry>{t!("Try again")}</Button>
/// </Message>
/// ```
#[component]
pub(crate) fn Message(
    /// `Bad` is an error, which screen readers interrupt for.
    #[prop(default = Tone::Neutral)]
    tone: Tone,
    /// Nothing is shown while it is empty.
    #[prop(into)]
    text: TextProp,
    /// For the answer to something that the user has submitted, which they must not miss.
    #[prop(optional)]
    takes_focus: bool,
    /// What the user can do about it.
    #[prop(optional)]
    children: Option<ChildrenFn>,
) -> impl IntoView {
    let text = Memo::new(move |_| text.get().to_string());
    let notice = NodeRef::<html::Div>::new();
    if takes_focus {
        Effect::new(move || {
            if let Some(notice) = notice.get() {
                focus::draw_attention_to(&notice);
            }
        });
    }
    view! {
        <Show when=move || !text.read().is_empty()>
            <div
                class=tone.on("notice")
                role=if tone == Tone::Bad { "alert" } else { "status" }
                tabindex=takes_focus.then_some("-1")
                node_ref=notice
            >
                <p>
                    <Text text />
                </p>
                <div class="actions">
                    {children.as_ref().map(|actions| actions())}
                    <Show when=move || text.read().contains(api_error::advice_to_check())>
                        <a class="link" href=Route::Check.href()>
                            {t!("Check the server")}
                        </a>
                    </Show>
                </div>
            </div>
        </Show>
    }
}

/// What stands where there is nothing to show.
///
/// ```rsx
/// <EmptyState title=t!("No projects") advice=t!("The team has not created any yet.") />
/// ```
#[component]
pub(crate) fn EmptyState(
    /// What is the matter.
    #[prop(into)]
    title: String,
    /// What to do next.
    #[prop(into)]
    advice: String,
    /// Ways to do that.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    view! {
        <div class="empty">
            <p class="empty-title">{title}</p>
            <p class="muted">{advice}</p>
            <div class="actions">{children.map(|actions| actions())}</div>
        </div>
    }
}

/// Holds the place of content that is loading.
///
/// ```rsx
/// <Show when=is_loaded fallback=Skeleton>…</Show>
/// ```
#[component]
pub(crate) fn Skeleton() -> impl IntoView {
    view! {
        <div class="skeleton">
            <span class="visually-hidden">{t!("Loading…")}</span>
        </div>
    }
}
