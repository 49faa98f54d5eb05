//! What the bulk dialog is about, and whether it is open. Only this much of it is in the first view.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    browser::lasting_signal::LastingSignal,
    domain::list::SharedRow,
    state::job::{self, Job},
};

/// What the user has asked for. The teams are fixed by then: whatever happens to the list, only these are touched.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum BulkRequest {
    Enable(Vec<SharedRow>),
    Disable(Vec<SharedRow>),
    Delete(Vec<SharedRow>),
    Edit(Vec<SharedRow>),
    /// An entry of the history, or `only` the part of some teams in it.
    Undo {
        entry: String,
        only: Option<Vec<SharedRow>>,
    },
    /// The rest of an unfinished job.
    Continue {
        entry: String,
    },
}

#[derive(Clone, Copy, Default)]
pub(crate) struct BulkDialogState {
    pub(crate) request: LastingSignal<Option<Arc<BulkRequest>>>,
    pub(crate) is_open: LastingSignal<bool>,
    /// The writes for the request, once it is confirmed, and their entry in the history.
    pub(crate) job: LastingSignal<Job>,
    pub(super) entry: StoredValue<String>,
    /// What the user has asked for while that job was running.
    pub(crate) refused: LastingSignal<Option<BulkRequest>>,
}

impl BulkDialogState {
    /// Opens the dialog for `request`. While a job is running, the dialog shows that and says why, unless the request
    /// is to undo it.
    pub(crate) fn open(self, request: BulkRequest) {
        self.is_open.set(true);
        let undoes_it = matches!(&request, BulkRequest::Undo { entry, .. } if *entry == *self.entry.read_value());
        if untrack(|| self.job.read().is_active()) && !undoes_it {
            return self.refused.set(Some(request));
        }
        self.refused.set(None);
        job::replace(&self.job, Job::default());
        self.request.set(Some(Arc::new(request)));
    }

    pub(crate) fn close(self) {
        self.job.read_untracked().stop();
        self.request.set(None);
    }

    /// Whether there is a run that the user may want to come back to.
    pub(crate) fn is_unfinished(self) -> bool {
        !self.job.read().tally().is_complete()
    }
}
