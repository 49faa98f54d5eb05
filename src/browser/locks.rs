//! Web Locks, which all tabs of an origin share and which the browser releases when a tab closes.

use std::{cell::Cell, rc::Rc};

use futures::channel::oneshot;
use js_sys::{Array, Function, JSON, Promise, Reflect};
use leptos::task::spawn_local;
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
    /// Like `Exclusive`, but it is refused if someone else has it.
    IfFree,
    /// Any number of tabs can have it, which shows that they are there.
    Shared,
}

/// A lock that is held or asked for. Dropping it lets go.
pub(crate) struct Lock {
    release: Function,
    granted: oneshot::Receiver<bool>,
}

impl Lock {
    /// `None` where the browser has no locks.
    pub(crate) fn request(name: &str, mode: Mode) -> Option<Self> {
        let options = match mode {
            Mode::Exclusive => "{}",
            Mode::IfFree => r#"{"ifAvailable":true}"#,
            Mode::Shared => r#"{"mode":"shared"}"#,
        };
        let mut release = None;
        let released = Promise::new(&mut |resolve, _| release = Some(resolve));
        let (grant, granted) = oneshot::channel();
        let grant = Rc::new(Cell::new(Some(grant)));
        let unanswered = grant.clone();
        let when_granted = Closure::once_into_js(move |lock: JsValue| {
            if let Some(grant) = grant.take() {
                _ = grant.send(!lock.is_null());
            }
            released
        });
        let asked = JsFuture::from(request(name, &JSON::parse(options).ok()?, &when_granted).ok()?);
        // Where the browser denies locks, the request fails and nobody need wait.
        spawn_local(async move {
            _ = asked.await;
            drop(unanswered.take());
        });
        Some(Self { release: release?, granted })
    }

    /// Waits for the lock. It is false only if `Mode::IfFree` has found it taken.
    pub(crate) async fn granted(&mut self) -> bool {
        (&mut self.granted).await.unwrap_or(true)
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
