//! Something that a page reads from the API.

use futures::future::LocalBoxFuture;

use crate::{
    api::error::ApiError,
    browser::task::{spawn_scoped, watch},
    prelude::*,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Load {
    /// Nothing to show yet.
    Pending,
    Ready,
    /// The last read failed; what an earlier one gave is still shown.
    Stale(ApiError),
    Failed(ApiError),
}

impl Load {
    pub fn has_data(&self) -> bool {
        matches!(self, Self::Ready | Self::Stale(_))
    }

    #[must_use]
    pub fn after_failure(&self, error: ApiError) -> Self {
        if self.has_data() { Self::Stale(error) } else { Self::Failed(error) }
    }
}

/// How reading goes, whatever is read.
#[derive(Clone, Copy)]
pub struct Reader {
    pub load: Var<Load>,
    attempts: Var<usize>,
    is_reading: Var<bool>,
}

pub type Reading = LocalBoxFuture<'static, Result<(), ApiError>>;

impl Reader {
    /// Runs `read` now, and again on `retry` or when a signal that it used changes. The read before is aborted,
    /// as is one that outlasts its page. `None` means that there is nothing to ask for yet.
    pub fn new(read: Box<dyn Fn() -> Option<Reading>>) -> Self {
        let reader = Self { load: Var::new(Load::Pending), attempts: Var::new(0), is_reading: Var::new(false) };
        watch(move || {
            reader.attempts.track();
            let Some(reading) = read() else { return };
            spawn_scoped(async move {
                reader.is_reading.set(true);
                let outcome = reading.await;
                reader.is_reading.set(false);
                reader.load.set(
                    outcome.map_or_else(|error| reader.load.get_untracked().after_failure(error), |()| Load::Ready),
                );
            });
        });
        reader
    }

    pub fn is_reading(self) -> bool {
        self.is_reading.get_untracked()
    }

    /// Tracks the times that the user has asked for fresh data.
    pub fn track_retries(self) {
        self.attempts.track();
    }

    pub fn retry(self) {
        if !self.load.get_untracked().has_data() {
            self.load.set(Load::Pending);
        }
        *self.attempts.write() += 1;
    }
}
