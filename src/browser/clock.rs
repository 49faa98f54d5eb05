use futures::channel::oneshot;
use wasm_bindgen::{JsCast, closure::Closure};

use super::window;
use crate::domain::date::Date;

pub fn now_ms() -> u64 {
    js_sys::Date::now() as u64
}

pub fn parse_ms(date: &str) -> Option<u64> {
    Some(js_sys::Date::parse(date)).filter(|ms| ms.is_finite()).map(|ms| ms as u64)
}

/// The day on the user's own calendar.
pub fn today() -> Date {
    let now = js_sys::Date::new_0();
    Date::new(now.get_full_year(), now.get_month() + 1, now.get_date()).unwrap_or(Date::EPOCH)
}

/// Runs once after a delay, unless it is dropped first.
pub struct Timer {
    handle: Option<i32>,
    _callback: Closure<dyn FnMut()>,
}

impl Timer {
    pub fn new(delay_ms: u64, run: impl FnMut() + 'static) -> Self {
        let callback = Closure::wrap(Box::new(run) as Box<dyn FnMut()>);
        // A delay beyond 24.8 days would overflow and fire at once.
        let delay = i32::try_from(delay_ms).unwrap_or(i32::MAX);
        let handle =
            window().set_timeout_with_callback_and_timeout_and_arguments_0(callback.as_ref().unchecked_ref(), delay);
        Self { handle: handle.ok(), _callback: callback }
    }
}

impl Drop for Timer {
    fn drop(&mut self) {
        if let Some(handle) = self.handle {
            window().clear_timeout_with_handle(handle);
        }
    }
}

/// No delay means no timer, since browsers slow timers down in background tabs.
pub async fn sleep(delay_ms: u64) {
    if delay_ms == 0 {
        return;
    }
    let (ring, rung) = oneshot::channel::<()>();
    let mut ring = Some(ring);
    let _timer = Timer::new(delay_ms, move || drop(ring.take()));
    _ = rung.await;
}
