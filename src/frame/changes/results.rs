//! What the bulk dialogs have in common.

use leptos::prelude::*;

use super::preview::ProductionWarning;
use crate::{
    browser::focus,
    state::workspace::use_workspace,
    ui::{
        content::{FirstProblem, JobPanel, TimeLeft},
        controls::Button,
        surfaces::Dialog,
    },
};

/// The dialog itself, with the warning for production.
#[component]
pub(super) fn BulkFrame(title: String, children: Children) -> impl IntoView {
    let bulk_dialog = use_workspace().bulk_dialog;
    view! {
        <Dialog id="bulk" title on_close=move || bulk_dialog.is_open.set(false)>
            <ProductionWarning />
            {children()}
        </Dialog>
    }
}

/// The outcome of a bulk run. Its children stand between the first problem and the progress.
#[component]
pub(super) fn Results(#[prop(optional)] children: Option<Children>) -> impl IntoView {
    let bulk = use_workspace().bulk();
    let job = bulk.dialog.job;
    // Not a button: the Enter that confirmed may still be held down.
    focus::move_when_shown("#bulk .scroller");
    let dismiss = move || {
        bulk.dialog.is_open.set(false);
        bulk.reset();
    };
    view! {
        <FirstProblem job />
        {children.map(|children| children())}
        <div class="stack footer">
            <JobPanel job activity=t!("Working…")>
                <TimeLeft job />
            </JobPanel>
            <Show when=move || !job.is_active()>
                <div class="actions end">
                    <Button on_click=dismiss>{t!("Done")}</Button>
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
