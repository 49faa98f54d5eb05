//! What the bulk dialogs have in common.

use leptos::prelude::*;

use crate::{
    browser::focus,
    state::workspace::use_workspace,
    ui::{
        content::{FirstProblem, JobPanel, TimeLeft},
        controls::Button,
    },
};

/// The outcome of a bulk run. Its children stand between the first problem and the progress.
#[component]
pub(super) fn Results(#[prop(optional)] children: Option<Children>) -> impl IntoView {
    let bulk = use_workspace().bulk();
    let job = bulk.dialog.job;
    // Not a button: the Enter that confirmed may still be held down.
    if bulk.dialog.refused.read_untracked().is_none() {
        focus::move_when_shown("#bulk .scroller");
    }
    view! {
        <FirstProblem job />
        {children.map(|children| children())}
        <div class="stack footer">
            <JobPanel job activity=t!("Working…")>
                <TimeLeft job />
            </JobPanel>
            <Show when=move || !job.read().is_active()>
                <div class="actions end">
                    <Button on_click=move || bulk.dismiss()>{t!("Done")}</Button>
                </div>
            </Show>
        </div>
    }
}

#[component]
pub(super) fn CancelButton() -> impl IntoView {
    let bulk_dialog = use_workspace().bulk_dialog;
    view! { <Button on_click=move || bulk_dialog.is_open.set(false)>{t!("Cancel")}</Button> }
}
