use leptos::{prelude::*, task::spawn_local};

use crate::{
    browser::clipboard,
    state::notices,
    ui::{
        content::{IconName, UserText},
        controls::{Button, ButtonVariant},
    },
};

/// Copies a text to the clipboard, and says whether that worked.
pub(super) fn copy(text: String) {
    spawn_local(async move {
        if clipboard::copy(&text).await {
            notices::success(t!("Copied.").into(), None)
        } else {
            notices::problem(
                t!("The browser did not allow copying. Select the text and copy it yourself.").into(),
                None,
            )
        }
    });
}

#[component]
pub(super) fn CopyButton(name: &'static str, #[prop(into)] text: String) -> impl IntoView {
    view! { <Button variant=ButtonVariant::Square icon=IconName::Copy name on_click=move || copy(text.clone()) /> }
}

/// An id or slug with a button that copies it.
#[component]
pub(super) fn Copyable(name: &'static str, #[prop(into)] text: String) -> impl IntoView {
    view! {
        <div class="copyable">
            <span class="mono">
                <UserText text=text.clone() />
            </span>
            <CopyButton name text />
        </div>
    }
}
