//! Messages to the other tabs of this origin.

use serde::Serialize;
use wasm_bindgen::JsCast;
use web_sys::{BroadcastChannel, MessageEvent};

use crate::browser::events;

#[derive(Clone)]
pub(crate) struct Channel(BroadcastChannel);

impl Channel {
    /// Listens for the life of the page. `None` where the browser has no broadcast.
    pub(crate) fn open(name: &str, mut receive: impl FnMut(&str) + 'static) -> Option<Self> {
        let channel = BroadcastChannel::new(name).ok()?;
        events::listen(&channel, "message", move |event| {
            if let Some(json) = event.unchecked_ref::<MessageEvent>().data().as_string() {
                receive(&json);
            }
        });
        Some(Self(channel))
    }

    pub(crate) fn send(&self, message: &impl Serialize) {
        if let Ok(json) = serde_json::to_string(message) {
            _ = self.0.post_message(&json.into());
        }
    }
}
