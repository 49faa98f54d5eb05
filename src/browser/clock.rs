use std::{cell::Cell, pin::pin};

use futures::{
    channel::oneshot,
    future::{Either, select},
};
use wasm_bindgen::prelude::*;

use crate::domain::{date::Date, store::Moment};

thread_local! {
 static LAST_MOMENT: Cell<Moment> = const { Cell::new(0) };
}

pub fn now_ms() -> u64 {
    js_sys::Date::now() as u64
}

/// Whether less than `span_ms` has passed since then. A clock that has jumped, either way, ends the span.
pub(crate) fn is_within(span_ms: u64, since_ms: u64) -> bool {
    now_ms().abs_diff(since_ms) < span_ms
}

/// The time, and later at each call, so that it tells which of two requests began first.
pub(crate) fn moment() -> Moment {
    LAST_MOMENT.set(now_ms().max(LAST_MOMENT.get() + 1));
    LAST_MOMENT.get()
}

pub fn parse_ms(date: &str) -> Option<u64> {
    Some(js_sys::Date::parse(date)).filter(|ms| ms.is_finite()).map(|ms| ms as u64)
}

/// The day on the user's own calendar.
pub fn today() -> Date {
    let now = js_sys::Date::new_0();
    Date::new(now.get_full_year(), now.get_month() + 1, now.get_date()).unwrap_or(Date::EPOCH)
}

// web-sys cuts a timer's handle to 32 bits, which a test clock's handles exceed.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = setTimeout)]
    fn set_timeout(callback: &JsValue, delay_ms: i32) -> JsValue;
    #[wasm_bindgen(js_name = clearTimeout)]
    fn clear_timeout(handle: &JsValue);
}

/// Runs once after a delay, unless it is dropped first.
pub struct Timer {
    handle: JsValue,
    _callback: Closure<dyn FnMut()>,
}

impl Timer {
    pub fn new(delay_ms: u64, run: impl FnMut() + 'static) -> Self {
        let callback = Closure::wrap(Box::new(run) as Box<dyn FnMut()>);
        // A delay beyond 24.8 days would overflow and fire at once.
        let delay = i32::try_from(delay_ms).unwrap_or(i32::MAX);
        Self { handle: set_timeout(callback.as_ref(), delay), _callback: callback }
    }
}

impl Drop for Timer {
    fn drop(&mut self) {
        clear_timeout(&self.handle);
    }
}

/// Waits. With no delay it sets no timer, since browsers slow timers down in background tabs.
pub async fn sleep(delay_ms: u64) {
    if delay_ms == 0 {
        return;
    }
    let (ring, rung) = oneshot::channel::<()>();
    let mut ring = Some(ring);
    let _timer = Timer::new(delay_ms, move || drop(ring.take()));
    _ = rung.await;
}

/// Cuts long work into slices, between which the page can draw and answer the user.
pub(crate) struct TimeSlice {
    since_ms: u64,
}

impl TimeSlice {
    pub(crate) const SLICE_MS: u64 = 12;

    pub(crate) fn new() -> Self {
        Self { since_ms: now_ms() }
    }

    /// Pauses if the slice is used up.
    pub(crate) async fn yield_if_due(&mut self) {
        if is_within(Self::SLICE_MS, self.since_ms) {
            return;
        }
        yield_to_page().await;
        self.since_ms = now_ms();
    }
}

/// Gives the outcome of `work`, or drops it and gives `None` if it takes longer than `patience_ms`.
pub(crate) async fn within<T>(patience_ms: u64, work: impl Future<Output = T>) -> Option<T> {
    match select(pin!(work), pin!(sleep(patience_ms))).await {
        Either::Left((outcome, _)) => Some(outcome),
        Either::Right(_) => None,
    }
}

/// Lets the page draw and answer the user. It waits for a message, since timers crawl in a background tab.
pub(crate) async fn yield_to_page() {
    if let Ok(channel) = web_sys::MessageChannel::new() {
        let arrived = js_sys::Promise::new(&mut |resolve, _| channel.port1().set_onmessage(Some(&resolve)));
        _ = channel.port2().post_message(&JsValue::NULL);
        _ = wasm_bindgen_futures::JsFuture::from(arrived).await;
        channel.port1().close();
    }
}
