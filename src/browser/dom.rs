use js_sys::Reflect;
use leptos::{ev, prelude::*};
use wasm_bindgen::{JsCast, closure::Closure};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, Event, EventTarget, HtmlElement, HtmlInputElement, KeyboardEvent};

use super::lifetime::for_the_tab;

pub fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn focus(selector: &str) {
    if let Some(element) = find(selector) {
        _ = element.focus();
    }
}

/// For when the focused element may just have been removed.
pub fn focus_if_lost(selector: &str) {
    if document().active_element().is_none_or(|element| element.tag_name() == "BODY") {
        focus(selector);
    }
}

/// Focuses an element of the view that is being built.
pub fn focus_when_shown(selector: &'static str) {
    Effect::new(move || focus(selector));
}

/// The event's target or its nearest ancestor that matches.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The value of the input, select or text area that an event came from.
pub fn value(event: &Event) -> String {
    input(event).map(|input| input.value()).unwrap_or_default()
}

pub fn input(event: &Event) -> Option<HtmlInputElement> {
    event.target().map(JsCast::unchecked_into)
}

/// Listens for the life of the page.
pub fn listen(target: &EventTarget, name: &str, handler: impl FnMut(Event) + 'static) {
    let handler = Closure::wrap(Box::new(handler) as Box<dyn FnMut(Event)>).into_js_value();
    _ = target.add_event_listener_with_callback(name, handler.unchecked_ref());
}

/// For an event that does not bubble, wherever in the page it happens.
pub(super) fn listen_everywhere(name: &str, handler: impl FnMut(Event) + 'static) {
    let handler = Closure::wrap(Box::new(handler) as Box<dyn FnMut(Event)>).into_js_value();
    _ = window().add_event_listener_with_callback_and_bool(name, handler.unchecked_ref(), true);
}

/// Says whether it worked. Only secure pages have a clipboard.
pub async fn copy(text: &str) -> bool {
    window().is_secure_context() && JsFuture::from(window().navigator().clipboard().write_text(text)).await.is_ok()
}

pub fn is_checked(event: &Event) -> bool {
    input(event).is_some_and(|input| input.checked())
}

thread_local! {
    static WINDOW_HEIGHT: RwSignal<usize> = {
        let measure = || window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(1000.0) as usize;
        let height = for_the_tab(|| RwSignal::new(measure()));
        listen(&window(), "resize", move |_| height.set(measure()));
        height
    };
}

/// In pixels. Tracks changes.
pub fn window_height() -> usize {
    WINDOW_HEIGHT.with(|height| height.get())
}

/// Shows the offer to reload in place of the console. index.html holds it, as nothing here may be able to draw by then.
pub(crate) fn show_trouble() {
    _ = document().document_element().map(|root| root.set_attribute("data-state", "crashed"));
}

/// Safari ends a composition before it reports the key that did so, and then only the key code tells.
fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == 229
}

/// Empty for the events without a key that autofill sends.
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
        paper.try_with_value(|paper| paper.as_ref().map(|(paper, _)| paper.set_onchange(None)));
    });
}
