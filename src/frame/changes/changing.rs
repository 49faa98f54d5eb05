//! The dialogs whose result is a set of changes.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::{
    edited_fields::EditedFields,
    preview::{ChangeConfirmation, ChangePreview, use_change_set},
    results::{BulkFrame, CancelButton, Results},
};
use crate::{
    domain::list::SharedRow,
    state::{
        changes::{change_run, dialog::BulkRequest},
        workspace::use_workspace,
    },
    ui::content::{Message, Tone},
};

/// The preview, and below it the confirmation or, once that is given, the results.
#[component]
pub(super) fn PreviewAndRun(request: Arc<BulkRequest>) -> impl IntoView {
    let bulk = use_workspace().bulk();
    let (run, request) = (bulk.changes, StoredValue::new(request));
    let on_confirm = Callback::new(move |reason: String| bulk.confirm_changes(&request.get_value(), &reason));
    let command = Callback::new(move |teams: usize| request.read_value().command(teams));
    let set = use_change_set(run);
    view! {
        <ChangePreview run set />
        <Show when=move || run.confirmed.read().is_none() fallback=|| view! { <Results /> }>
            <ChangeConfirmation run set on_confirm command>
                <CancelButton />
            </ChangeConfirmation>
        </Show>
    }
}

#[component]
pub(super) fn StatusDialog(request: Arc<BulkRequest>, teams: Vec<SharedRow>) -> impl IntoView {
    let (run, title) = (use_workspace().bulk().changes, request.heading());
    if run.confirmed.read().is_none() {
        run.read_if_few(teams);
    }
    let consequence = match *request {
        BulkRequest::Disable(_) => t!("A disabled team can be enabled again."),
        _ => t!("An enabled team can be disabled again."),
    };
    view! {
        <BulkFrame title>
            <p>{consequence}</p>
            <PreviewAndRun request />
        </BulkFrame>
    }
}

#[component]
pub(super) fn EditDialog(request: Arc<BulkRequest>, teams: Vec<SharedRow>) -> impl IntoView {
    let (run, title) = (use_workspace().bulk().changes, request.heading());
    view! {
        <BulkFrame title>
            <Show when=move || run.confirmed.read().is_none()>
                <EditedFields teams=teams.clone() />
            </Show>
            <PreviewAndRun request />
        </BulkFrame>
    }
}

#[component]
pub(super) fn UndoDialog(request: Arc<BulkRequest>, entry: String, only: Option<SharedRow>) -> impl IntoView {
    let workspace = use_workspace();
    let run = workspace.bulk().changes;
    let remark = RwSignal::new("");
    if run.confirmed.read().is_none() {
        spawn_local_scoped_with_cancellation(async move {
            let Some(mut entry) = workspace.history().entry(&entry).await.map(Arc::unwrap_or_clone) else {
                return remark.set(t!("This entry is no longer in the history."));
            };
            entry.records.retain(|record| only.as_ref().is_none_or(|team| record.is_about(team)));
            let requested = entry.reverse();
            remark.set(entry.limit_of_undo().unwrap_or_default());
            run.read_if_few(change_run::distinct(requested.iter().map(|request| &request.team)));
            run.requested.set(requested);
        });
    }
    view! {
        <BulkFrame title=request.heading()>
            <p>
                {t!(
                    "A field is restored where the team still has the value that was written. Elsewhere you can overrule."
                )}
            </p>
            <Message tone=Tone::Warning text=remark />
            <PreviewAndRun request />
        </BulkFrame>
    }
}
