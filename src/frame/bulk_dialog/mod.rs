//! The one dialog for acting on teams: it names them, asks, and then shows what became of each.

mod changing;
mod deleting;
mod results;

use leptos::prelude::*;

use self::{
    changing::{EditDialog, StatusDialog, UndoDialog},
    deleting::DeleteDialog,
};
use crate::{
    browser::location,
    state::{
        bulk::{BulkAction, Subject},
        workspace::use_workspace,
    },
};

/// The dialog of the workspace's bulk action. It closes when the user goes elsewhere.
#[component]
pub(crate) fn BulkDialog() -> impl IntoView {
    let bulk = use_workspace().bulk;
    let opened_on = location::route();
    Effect::new(move || {
        if location::route() != opened_on {
            bulk.is_open.set(false);
        }
    });
    // Reading for a preview that nobody sees would only spend the allowance.
    on_cleanup(move || bulk.changes.fresh.job.stop());
    match (bulk.plan.get(), bulk.subject.get()) {
        (Some(plan), _) if plan.action == BulkAction::Delete => view! { <DeleteDialog plan /> }.into_any(),
        (Some(plan), _) => view! { <StatusDialog plan /> }.into_any(),
        (None, Subject::Edit(teams)) => view! { <EditDialog teams /> }.into_any(),
        (None, Subject::Undo { entry, only }) => view! { <UndoDialog entry only /> }.into_any(),
    }
}
