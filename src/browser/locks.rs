//! Web Locks, which all tabs of an origin share and which the browser releases when a tab closes.

use futures::channel::oneshot;
use js_sys::{Array, Function, JSON, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

// web-sys still has these behind its flag for unstable APIs.
#[wasm_bindgen(js_namespace = ["navigator", "locks"])]
extern "C" {
    #[wasm_bindgen(catch)]
    fn request(name: &str, options: &JsValue, when_granted: &JsValue) -> Result<Promise, JsValue>;
    #[wasm_bindgen(catch)]
    fn query() -> Result<Promise, JsValue>;
}

#[derive(Clone, Copy)]
pub(crate) enum Mode {
    /// Waits until no one else has it.
    Exclusive,
    /// Any number of tabs can have it, which shows that they are there.
    Shared,
}

/// A lock that is held or asked for. Dropping it lets go.
pub(crate) struct Lock {
    release: Function,
    granted: oneshot::Receiver<()>,
}

impl Lock {
    /// `None` where the browser has no locks.
    pub(crate) fn request(name: &str, mode: Mode) -> Option<Self> {
        let options = match mode {
            Mode::Exclusive => "{}",
            Mode::Shared => r#"{"mode":"shared"}"#,
        };
        let mut release = None;
        let released = Promise::new(&mut |resolve, _| release = Some(resolve));
        let (grant, granted) = oneshot::channel();
        let when_granted = Closure::once_into_js(move |_: JsValue| {
            _ = grant.send(());
            released
        });
        let asked = JsFuture::from(request(name, &JSON::parse(options).ok()?, &when_granted).ok()?);
        // Awaited only so that a refusal is not reported as an unhandled error.
        wasm_bindgen_futures::spawn_local(async { _ = asked.await });
        Some(Self { release: release?, granted })
    }

    pub(crate) async fn granted(&mut self) {
        _ = (&mut self.granted).await;
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        _ = self.release.call0(&JsValue::NULL);
    }
}

/// The names of the locks that any tab holds. `None` where the browser has no locks, or denies them.
pub(crate) async fn held() -> Option<Vec<String>> {
    let state = JsFuture::from(query().ok()?).await.ok()?;
    let held = Array::from(&Reflect::get(&state, &"held".into()).ok()?);
    Some(held.iter().filter_map(|lock| Reflect::get(&lock, &"name".into()).ok()?.as_string()).collect())
}
