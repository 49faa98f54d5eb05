//! A signal that outlives the pages that read it.
//!
//! Leptos never takes a dropped effect or memo off a signal's subscribers, so a plain `RwSignal` in long-lived state
//! would grow with each visit to a page. In all else this is an `RwSignal`.

use std::{cell::RefCell, ops::DerefMut, panic::Location};

use leptos::{
    prelude::*,
    reactive::graph::{AnySource, AnySubscriber, Observer, Source, ToAnySource},
};
use rustc_hash::FxHashSet;

thread_local! {
    static SUBSCRIPTIONS: RefCell<FxHashSet<(AnySource, AnySubscriber)>> = RefCell::default();
}

/// Notes the subscription of the effect or memo that is running. When the notes are full, it ends those of dropped ones.
fn note_subscription(source: AnySource) {
    let Some(subscriber) = Observer::get() else { return };
    SUBSCRIPTIONS.with_borrow_mut(|all| {
        if all.len() == all.capacity() {
            for (source, dropped) in all.extract_if(|(_, subscriber)| subscriber.1.strong_count() == 0) {
                source.remove_subscriber(&dropped);
            }
            all.reserve(all.len());
        }
        all.insert((source, subscriber));
    });
}

/// Tracks a signal that may outlive the calling page.
pub(crate) fn track(signal: &(impl Track + ToAnySource)) {
    signal.track();
    note_subscription(signal.to_any_source());
}

pub(crate) struct LastingSignal<T>(pub(crate) RwSignal<T>);

impl<T: Send + Sync + 'static> LastingSignal<T> {
    pub(crate) fn new(value: T) -> Self {
        Self(RwSignal::new(value))
    }
}

impl<T: Send + Sync + 'static> Track for LastingSignal<T> {
    fn track(&self) {
        if !self.is_disposed() {
            track(&self.0);
        }
    }
}

impl<T: Default + Send + Sync + 'static> Default for LastingSignal<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T> Clone for LastingSignal<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for LastingSignal<T> {}

impl<T> DefinedAt for LastingSignal<T> {
    fn defined_at(&self) -> Option<&'static Location<'static>> {
        self.0.defined_at()
    }
}

impl<T: 'static> IsDisposed for LastingSignal<T> {
    fn is_disposed(&self) -> bool {
        self.0.is_disposed()
    }
}

impl<T: Send + Sync + 'static> ReadUntracked for LastingSignal<T> {
    type Value = <RwSignal<T> as ReadUntracked>::Value;

    fn try_read_untracked(&self) -> Option<Self::Value> {
        self.0.try_read_untracked()
    }
}

impl<T: Send + Sync + 'static> Notify for LastingSignal<T> {
    fn notify(&self) {
        self.0.notify();
    }
}

impl<T: Send + Sync + 'static> Write for LastingSignal<T> {
    type Value = T;

    fn try_write(&self) -> Option<impl UntrackableGuard<Target = T>> {
        self.0.try_write()
    }

    fn try_write_untracked(&self) -> Option<impl DerefMut<Target = T>> {
        self.0.try_write_untracked()
    }
}

impl<T: Clone + Send + Sync + 'static> From<LastingSignal<T>> for Signal<T> {
    fn from(signal: LastingSignal<T>) -> Self {
        Self::derive(move || signal.get())
    }
}
