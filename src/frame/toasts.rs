use leptos::prelude::*;

use crate::{
    state::{
        changes::dialog::BulkRequest,
        notices::{self, Notice},
        workspace::{Workspace, use_workspace},
    },
    ui::{
        content::{IconName, Text},
        controls::{Button, ButtonVariant},
    },
};

/// The notices, which float over whichever page is open.
#[component]
pub(crate) fn Toasts() -> impl IntoView {
    view! {
        <div class="toasts">
            <ToastList are_problems=true />
            <div role="status">
                <ToastList are_problems=false />
            </div>
        </div>
    }
}

#[component]
fn ToastList(are_problems: bool) -> impl IntoView {
    let current = move || notices::all().get().into_iter().filter(move |notice| notice.is_problem == are_problems);
    view! {
        <For each=current key=|notice| notice.number let:notice>
            <Toast notice />
        </For>
    }
}

#[component]
fn Toast(notice: Notice) -> impl IntoView {
    let Notice { number, is_problem, text, href, undoable } = notice;
    let Workspace { client, bulk_dialog, .. } = use_workspace();
    let undo = undoable.filter(|undoable| undoable.api_base == client.environment().api_base).map(|undoable| {
        move || {
            bulk_dialog.open(BulkRequest::Undo { entry: undoable.entry.clone(), only: None });
            notices::dismiss(number);
        }
    });
    view! {
        <div class=if is_problem { "toast bad" } else { "toast" } role=is_problem.then_some("alert")>
            <p>
                <Text text />
            </p>
            {href
                .map(|href| {
                    view! {
                        <a class="link" href=href>
                            {t!("Open")}
                        </a>
                    }
                })}
            {undo
                .map(|undo| {
                    view! {
                        <Button variant=ButtonVariant::Quiet on_click=undo>
                            {t!("Undo…")}
                        </Button>
                    }
                })}
            <Button
                variant=ButtonVariant::Square
                icon=IconName::Close
                name=t!("Dismiss")
                on_click=move || notices::dismiss(number)
            />
        </div>
    }
}
