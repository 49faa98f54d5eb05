//! The one dialog for acting on teams: it names them, asks, and then shows what became of each.

mod changing;
pub(crate) mod continuing;
mod deleting;
pub(crate) mod edited_fields;
pub(crate) mod losses;
pub(crate) mod overruling;
pub(crate) mod preview;
mod results;

use std::sync::Arc;

use leptos::prelude::*;

use self::{
    changing::{EditDialog, StatusDialog, UndoDialog},
    continuing::ContinueDialog,
    deleting::DeleteTeams,
    results::BulkFrame,
};
use crate::{
    browser::location,
    state::{changes::dialog::BulkRequest, workspace::use_workspace},
    ui::content::Keyed,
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
    // Reading for a preview that nobody sees would only spend the allowance.
    on_cleanup(move || bulk.changes.fresh.job.stop());
    view! {
        <Keyed on=move || bulk.dialog.request.get() let:request>
            {request.map(|request| view! { <DialogFor request /> })}
        </Keyed>
    }
}

#[component]
fn DialogFor(request: Arc<BulkRequest>) -> impl IntoView {
    use_workspace().bulk().prepare(&request);
    match (*request).clone() {
        BulkRequest::Delete(teams) => view! {
            <BulkFrame title=request.heading()>
                <DeleteTeams teams />
            </BulkFrame>
        }
        .into_any(),
        BulkRequest::Continue { entry } => view! { <ContinueDialog request entry /> }.into_any(),
        BulkRequest::Enable(teams) | BulkRequest::Disable(teams) => view! { <StatusDialog request teams /> }.into_any(),
        BulkRequest::Edit(teams) => view! { <EditDialog request teams /> }.into_any(),
        BulkRequest::Undo { entry, only } => view! { <UndoDialog request entry only /> }.into_any(),
    }
}
