//! What the bulk dialog is about, and whether it is open. Only this much of it is in the first view.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    api::api_client::ApiClient, browser::lasting_signal::LastingSignal, domain::list::SharedRow, state::job::Job,
};

/// What the user has asked for. The teams are fixed by then: whatever happens to the list, only these are touched.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum BulkRequest {
    Enable(Vec<SharedRow>),
    Disable(Vec<SharedRow>),
    Delete(Vec<SharedRow>),
    Edit(Vec<SharedRow>),
    /// An entry of the history, or `only` one team's part in it.
    Undo {
        entry: String,
        only: Option<SharedRow>,
    },
    /// The rest of an unfinished job.
    Continue {
        entry: String,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct BulkDialogState {
    pub(crate) request: LastingSignal<Option<Arc<BulkRequest>>>,
    pub(crate) is_open: LastingSignal<bool>,
    /// The writes for the request, once it is confirmed.
    pub(crate) job: Job,
}

impl BulkDialogState {
    pub(crate) fn new(client: ApiClient) -> Self {
        Self { request: LastingSignal::new(None), is_open: LastingSignal::new(false), job: Job::new(client) }
    }

    /// Opens the dialog for `request`. While an earlier one is still running, the dialog shows that instead.
    pub(crate) fn open(self, request: BulkRequest) {
        self.is_open.set(true);
        if !untrack(|| self.job.is_active()) {
            self.job.reset();
            self.request.set(Some(Arc::new(request)));
        }
    }

    pub(crate) fn close(self) {
        self.job.stop();
        self.request.set(None);
    }

    /// Whether there is a run that the user may want to come back to.
    pub(crate) fn is_unfinished(self) -> bool {
        !self.job.tally().is_complete()
    }
}
