//! Waits that end early when there may be a reason to go on: the browser is online again, or the tab is in view.

use std::cell::RefCell;

use futures::channel::oneshot;
use leptos::prelude::*;

use super::{clock, events};

thread_local! {
    static SLEEPERS: RefCell<Vec<oneshot::Sender<()>>> = {
        events::listen(&window(), "online", |_| wake_all());
        events::listen(&document(), "visibilitychange", |_| wake_all());
        RefCell::default()
    };
}

pub(crate) async fn nap(most_ms: u64) {
    let (wake, woken) = oneshot::channel();
    SLEEPERS.with_borrow_mut(|sleepers| {
        sleepers.retain(|sleeper| !sleeper.is_canceled());
        sleepers.push(wake);
    });
    clock::within(most_ms, woken).await;
}

pub(crate) fn wake_all() {
    drop(SLEEPERS.take());
}
