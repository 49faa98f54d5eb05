//! Waiting until the browser has drawn what is due.

use futures::channel::oneshot;
use leptos::prelude::*;

use super::clock;

/// A tab in the background draws no frames, and a busy one is never idle.
const LONGEST_WAIT_MS: u64 = 500;

/// Ends after the next frame, once the browser has nothing to do. Safari cannot tell that, so there the frame is enough.
pub(crate) async fn until_idle() {
    // Dropping the sender ends the wait.
    let (sender, is_idle) = oneshot::channel::<()>();
    request_animation_frame(move || {
        if js_sys::Reflect::has(&window(), &"requestIdleCallback".into()) == Ok(true) {
            let sender = std::cell::Cell::new(Some(sender));
            request_idle_callback(move || drop(sender.take()));
        }
    });
    clock::within(LONGEST_WAIT_MS, is_idle).await;
}
