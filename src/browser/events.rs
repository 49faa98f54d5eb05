//! Listening for events, and reading them.

use js_sys::Reflect;
use leptos::{ev, prelude::*};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, Event, EventTarget, HtmlInputElement, KeyboardEvent};

/// The event's target or its nearest ancestor that matches.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub fn input(event: &Event) -> Option<HtmlInputElement> {
    event.target().map(JsCast::unchecked_into)
}

/// Listens for the life of the page.
pub fn listen(target: &EventTarget, name: &str, handler: impl FnMut(Event) + 'static) {
    let handler = Closure::wrap(Box::new(handler) as Box<dyn FnMut(Event)>).into_js_value();
    _ = target.add_event_listener_with_callback(name, handler.unchecked_ref());
}

/// Listens anywhere in the page for an event that does not bubble.
pub(super) fn listen_everywhere(name: &str, handler: impl FnMut(Event) + 'static) {
    let handler = Closure::wrap(Box::new(handler) as Box<dyn FnMut(Event)>).into_js_value();
    _ = window().add_event_listener_with_callback_and_bool(name, handler.unchecked_ref(), true);
}

/// Whether a key belongs to an input method. Safari ends a composition before it reports the key that did so, and then
/// only the key code tells.
fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == 229
}

/// The event's key, or nothing for the keyless events that autofill sends.
fn stated_key(event: &KeyboardEvent) -> String {
    Reflect::get(event, &"key".into()).ok().and_then(|key| key.as_string()).unwrap_or_default()
}

/// The key that was pressed, unless it belongs to an input method.
pub(crate) fn key(event: &KeyboardEvent) -> String {
    if is_composing(event) { String::new() } else { stated_key(event) }
}

/// Keeps the browser itself from acting on `key` when that only ends a composition.
pub(crate) fn keep_for_input_method(event: &KeyboardEvent, key: &str) {
    if is_composing(event) && stated_key(event) == key {
        event.prevent_default();
    }
}

/// Calls `follow` with `true` before the page is laid out for paper and with `false` afterwards, for as long as the
/// calling component lives.
pub(crate) fn on_print(follow: impl Fn(bool) + Copy + 'static) {
    let listeners = [
        window_event_listener(ev::beforeprint, move |_| follow(true)),
        window_event_listener(ev::afterprint, move |_| follow(false)),
    ];
    // Developer tools switch to print styles without those events.
    let paper = window().match_media("print").ok().flatten().map(|paper| {
        let watched = paper.clone();
        let handler = Closure::<dyn Fn()>::new(move || follow(watched.matches()));
        paper.set_onchange(Some(handler.as_ref().unchecked_ref()));
        (paper, handler)
    });
    let paper = StoredValue::new_local(paper);
    on_cleanup(move || {
        listeners.into_iter().for_each(WindowListenerHandle::remove);
        if let Some(Some((paper, _handler))) = paper.try_update_value(Option::take) {
            paper.set_onchange(None);
        }
    });
}
