//! Something that a page reads from the API.

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use crate::api::api_error::ApiError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Load {
    /// Nothing to show yet.
    Pending,
    Ready,
    /// The last read failed; what an earlier one gave is still shown.
    Stale(ApiError),
    Failed(ApiError),
}

impl Load {
    pub(crate) fn has_data(&self) -> bool {
        matches!(self, Self::Ready | Self::Stale(_))
    }

    #[must_use]
    pub(crate) fn after_failure(&self, error: ApiError) -> Self {
        if self.has_data() { Self::Stale(error) } else { Self::Failed(error) }
    }
}

/// How reading goes, whatever is read.
#[derive(Clone, Copy)]
pub(crate) struct Reader {
    pub(crate) load: RwSignal<Load>,
    attempts: RwSignal<usize>,
    is_reading: RwSignal<bool>,
}

type Attempt = LocalBoxFuture<'static, Result<(), ApiError>>;

impl Reader {
    /// Runs `read` now, and again on `retry` or when a signal that it used changes. The read before is aborted,
    /// as is one that outlasts its page. `None` means that there is nothing to ask for yet.
    pub(crate) fn new(read: Box<dyn Fn() -> Option<Attempt>>) -> Self {
        let reader =
            Self { load: RwSignal::new(Load::Pending), attempts: RwSignal::new(0), is_reading: RwSignal::new(false) };
        Effect::new(move || {
            reader.attempts.track();
            let Some(reading) = read() else { return };
            spawn_local_scoped_with_cancellation(async move {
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

    pub(crate) fn is_reading(self) -> bool {
        self.is_reading.get()
    }

    /// Tracks the times that the user has asked for fresh data.
    pub(crate) fn track_retries(self) {
        self.attempts.track();
    }

    pub(crate) fn retry(self) {
        if !self.load.get_untracked().has_data() {
            self.load.set(Load::Pending);
        }
        *self.attempts.write() += 1;
    }
}

/// The last value that a read gave, and how reading goes. A `LocalResource` would neither abort a read that is no longer
/// wanted nor keep the value when a refresh fails.
pub(crate) struct Fetched<T> {
    pub(crate) value: RwSignal<Option<T>>,
    pub(crate) reader: Reader,
}

impl<T> Clone for Fetched<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Fetched<T> {}

/// Reads for as long as the component lives. See `Reader::new`.
pub(crate) fn use_read<T, F>(read: impl Fn() -> Option<F> + 'static) -> Fetched<T>
where
    T: Send + Sync + 'static,
    F: Future<Output = Result<T, ApiError>> + 'static,
{
    let value = RwSignal::new(None);
    let keep = move |outcome: Result<T, ApiError>| outcome.map(|read| value.set(Some(read)));
    Fetched { value, reader: Reader::new(Box::new(move || Some(read()?.map(keep).boxed_local()))) }
}
