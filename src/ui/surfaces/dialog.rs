use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlDialogElement, KeyboardEvent};

use crate::{
    browser::{events, focus, page},
    state::workspace::Workspace,
    ui::{
        content::{IconName, Text, Tone, UserText},
        controls::{Button, ButtonVariant},
    },
};

fn element(id: &str) -> Option<HtmlDialogElement> {
    page::find(&format!("#{id}"))?.dyn_into().ok()
}

/// Closes it at once, which gives the focus back to where it was.
pub fn close(id: &str) {
    if let Some(dialog) = element(id) {
        dialog.close();
    }
}

/// A modal dialog for as long as this component exists. The browser keeps the focus inside.
///
/// ```rsx
/// <Show when=move || is_open.get()>
///     <Dialog id="clear" title=t!("Clear history") on_close=move || is_open.set(false)>…</Dialog>
/// </Show>
/// ```
#[component]
pub(crate) fn Dialog(
    /// The element's id.
    id: &'static str,
    /// Its heading and name.
    #[prop(into)]
    title: TextProp,
    /// Called when the user closes the dialog.
    #[prop(into)]
    on_close: Callback<()>,
    /// Its content. The first field takes the focus, and an element of class `footer` stays in view.
    children: Children,
) -> impl IntoView {
    Effect::new(move || {
        if let Some(dialog) = element(id) {
            _ = dialog.show_modal();
        }
        focus::move_to(&format!("#{id} :is(input, select, textarea)"));
    });
    on_cleanup(move || {
        close(id);
        // The control that opened it may have gone with the teams that it was for.
        focus::move_if_lost("main h1");
    });
    // Escape reports `cancel` at once and `close` only a frame later.
    let closed = move |_: Event| _ = on_close.try_run(());
    // The Escape that ends a composition must not close the dialog too.
    let on_key = |event: KeyboardEvent| events::keep_for_input_method(&event, "Escape");
    view! {
        <dialog id=id aria-labelledby=format!("{id}-title") on:cancel=closed on:close=closed on:keydown=on_key>
            <div class="dialog-header">
                <h2 id=format!("{id}-title")>
                    <Text text=title />
                </h2>
                <EnvironmentBadge />
                <Button variant=ButtonVariant::Square icon=IconName::Close name=t!("Close") on_click=on_close />
            </div>
            {children()}
        </dialog>
    }
}

/// Names the environment, since a dialog covers the top bar.
#[component]
fn EnvironmentBadge() -> impl IntoView {
    use_context::<Workspace>().map(|workspace| {
        let environment = workspace.environment();
        let tone = if environment.production { Tone::Bad } else { Tone::Neutral };
        view! {
            <span class=tone.on("badge")>
                <UserText text=environment.name.as_str() />
            </span>
        }
    })
}
