//! The one dialog for acting on teams: it names them, asks, and then shows what became of each.

pub(crate) mod change_table;
mod changing;
pub(crate) mod continuing;
mod deleting;
pub(crate) mod edited_fields;
mod last_activity;
pub(crate) mod losses;
pub(crate) mod preview;
mod preview_export;
mod results;

use std::sync::Arc;

use leptos::prelude::*;

use self::{changing::ChangeTeams, continuing::RestSummary, deleting::DeleteTeams, preview::ProductionWarning};
use crate::{
    browser::location,
    state::{
        changes::{bulk::BulkRun, dialog::BulkRequest},
        workspace::use_workspace,
    },
    text::isolate,
    ui::{
        content::{Keyed, Message, Status, Tone},
        controls::Button,
        surfaces::Dialog,
    },
    writing::jobs::phase::Phase,
};

/// The dialog of the workspace's bulk action. It closes when the user goes elsewhere.
#[component]
pub(crate) fn BulkDialog() -> impl IntoView {
    let bulk = use_workspace().bulk();
    let opened_on = location::route();
    Effect::new(move || {
        if location::route() != opened_on {
            bulk.dialog.is_open.set(false);
        }
    });
    on_cleanup(move || {
        bulk.stop_reading();
        bulk.dialog.refused.set(None);
    });
    view! {
        // By its address, since an equal request that is made again is another run.
        <Keyed on=move || bulk.dialog.request.read().as_ref().map(|request| Arc::as_ptr(request).addr()) let:_address>
            {bulk.dialog.request.get().map(|request| view! { <DialogFor request /> })}
        </Keyed>
    }
}

#[component]
fn DialogFor(request: Arc<BulkRequest>) -> impl IntoView {
    let bulk = use_workspace().bulk();
    bulk.prepare(&request);
    let title = request.heading();
    let refusal = move || match bulk.dialog.refused.get() {
        Some(refused) => t!(
            "“{action}” was not started, because this job was still running. Wait for it or stop it, and then choose that again.",
            action = isolate(&refused.heading())
        ),
        None => String::new(),
    };
    view! {
        <Dialog id="bulk" title on_close=move || bulk.dialog.is_open.set(false)>
            <Message tone=Tone::Bad text=refusal takes_focus=true />
            <ProductionWarning />
            <Keyed on=move || bulk.run.get() let:run>
                <RunContent request=request.clone() run />
            </Keyed>
        </Dialog>
    }
}

#[component]
fn RunContent(request: Arc<BulkRequest>, run: BulkRun) -> impl IntoView {
    let dialog = use_workspace().bulk_dialog;
    let earlier = run.earlier();
    if let Some(earlier) = &earlier
        && earlier.rest().next().is_none()
    {
        return view! { <Message text=t!("Nothing is left to do: {summary}.", summary = earlier.tally().summary()) /> }
            .into_any();
    }
    let content = match run {
        BulkRun::Preparing => {
            let text = match *request {
                BulkRequest::Undo { .. } => t!("Reading the history…"),
                _ => t!("Finding out what became of the changes that were under way…"),
            };
            view! { <Status class="muted" text /> }.into_any()
        }
        BulkRun::Hindered(text) => {
            let request = StoredValue::new(BulkRequest::clone(&request));
            view! {
                <Message tone=Tone::Bad text>
                    <Button on_click=move || dialog.open(request.get_value())>{t!("Try again")}</Button>
                </Message>
            }
            .into_any()
        }
        BulkRun::Changes(run) => view! { <ChangeTeams request run /> }.into_any(),
        BulkRun::Deletes(run) => view! { <DeleteTeams run=StoredValue::new(run) /> }.into_any(),
    };
    view! {
        <Show when=move || {
            dialog.job.read().phase() == Phase::Idle
        }>
            {earlier
                .clone()
                .map(|earlier| view! { <RestSummary earlier on_discarded=move || dialog.is_open.set(false) /> })}
        </Show>
        {content}
    }
    .into_any()
}
