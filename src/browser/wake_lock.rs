//! Keeps the screen, and so the machine, awake. The browser lets go by itself when the tab goes out of view.

use wasm_bindgen::prelude::*;

// web-sys still has these behind its flag for unstable APIs.
#[wasm_bindgen]
extern "C" {
    type Sentinel;

    #[wasm_bindgen(catch, js_namespace = ["navigator", "wakeLock"])]
    async fn request(kind: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method)]
    fn release(this: &Sentinel);
}

/// Dropping it lets go.
pub(crate) struct WakeLock(Sentinel);

impl WakeLock {
    /// `None` where the browser has none, or refuses, as it does for a hidden tab.
    pub(crate) async fn request() -> Option<Self> {
        Some(Self(request("screen").await.ok()?.unchecked_into()))
    }
}

impl Drop for WakeLock {
    fn drop(&mut self) {
        self.0.release();
    }
}
