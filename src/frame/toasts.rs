use leptos::prelude::*;

use crate::{
    state::notices::{self, Notice},
    ui::{
        content::{Symbol, Text},
        controls::{Button, Look},
    },
};

/// The notices, which float over whichever page is open.
#[component]
pub(crate) fn Toasts() -> impl IntoView {
    view! {
        <div class="toasts">
            <ToastList are_problems=true />
            <div role="status"><ToastList are_problems=false /></div>
        </div>
    }
}

#[component]
fn ToastList(are_problems: bool) -> impl IntoView {
    let current = move || notices::all().get().into_iter().filter(move |notice| notice.is_problem == are_problems);
    view! { <For each=current key=|notice| notice.number let:notice><Toast notice /></For> }
}

#[component]
fn Toast(notice: Notice) -> impl IntoView {
    let Notice { number, is_problem, text, href } = notice;
    view! {
        <div class=if is_problem { "toast bad" } else { "toast" } role=is_problem.then_some("alert")>
            <p><Text text /></p>
            {href.map(|href| view! { <a class="link" href=href>{t!("Open")}</a> })}
            <Button look=Look::Square icon=Symbol::Close name=t!("Dismiss") on_click=move || notices::dismiss(number) />
        </div>
    }
}
