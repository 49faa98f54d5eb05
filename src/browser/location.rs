//! The address bar as state. leptos_router is not used: it decodes twice, and so loses slugs such as `50%` and `a%20b`.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlAnchorElement, MouseEvent};

use super::{events, lifetime::for_the_tab, scroll_memory};
use crate::{
    browser::lasting_signal::LastingSignal,
    domain::{
        params::Params,
        routes::{self, ENVIRONMENT, Route},
    },
};

thread_local! {
    /// What follows the base in the address.
    static ADDRESS: LastingSignal<String> = for_the_tab(|| LastingSignal::new(address_bar()));
}

/// Follows links within the console, and Back and Forward. Call it once.
pub fn start() {
    scroll_memory::start();
    events::listen(&window(), "popstate", |_| {
        scroll_memory::leave();
        scroll_memory::arrive();
        ADDRESS.with(|address| address.set(address_bar()));
    });
    events::listen(&document(), "click", |event| _ = follow_link(&event));
}

fn address_bar() -> String {
    let address = window().location().href().unwrap_or_default();
    // A host may serve the console at its base without the closing slash.
    let rest = address.strip_prefix(base_url().trim_end_matches('/')).unwrap_or_default();
    rest.trim_start_matches('/').into()
}

/// The console's own address, ending in a slash.
pub fn base_url() -> String {
    document().base_uri().ok().flatten().unwrap_or_default()
}

pub(crate) fn absolute(address: &str) -> String {
    web_sys::Url::new_with_base(address, &base_url()).map_or_else(|_| address.into(), |url| url.href())
}

fn follow_link(event: &Event) -> Option<()> {
    let click: &MouseEvent = event.dyn_ref()?;
    if click.button() != 0 || click.ctrl_key() || click.meta_key() || click.shift_key() || click.alt_key() {
        return None;
    }
    let link: HtmlAnchorElement = events::closest(event, "a[href]:not([rel=external])")?.unchecked_into();
    let address = link.href();
    let href = address.strip_prefix(&base_url())?;
    event.prevent_default();
    go(href);
    Some(())
}

/// Path below the base, and query. Tracks the location.
fn parts() -> (String, String) {
    let address = ADDRESS.with(|address| address.get());
    let address = address.split('#').next().unwrap_or_default();
    let (path, query) = address.split_once('?').unwrap_or((address, ""));
    (path.into(), query.into())
}

pub(crate) fn route() -> Route {
    Route::parse(&parts().0)
}

/// The page's own parameters.
pub fn params() -> Params {
    Params::parse(&parts().1).without(ENVIRONMENT)
}

/// The environment that the address belongs to, if it names one. Tracks the location.
pub(crate) fn named_environment() -> Option<String> {
    let name = Params::parse(&parts().1).get(ENVIRONMENT).to_owned();
    (!name.is_empty()).then_some(name)
}

/// Where the user is now, as `go` takes it.
pub fn here() -> String {
    let (path, query) = untrack(parts);
    Params::parse(&query).after(&path)
}

/// The query of the page being built. It keeps its last value while that page is on its way out.
pub(crate) fn use_params() -> Memo<Params> {
    let page = untrack(route);
    Memo::new(move |last: Option<&Params>| if route() == page { params() } else { last.cloned().unwrap_or_default() })
}

pub fn go(href: &str) {
    scroll_memory::leave();
    change(href, routes::with_environment(href) != here());
}

pub fn replace(href: &str) {
    change(href, false);
}

pub fn replace_params(params: &Params) {
    replace(&params.after(&routes::with_environment(&untrack(parts).0)));
}

fn change(href: &str, is_new_entry: bool) {
    let href = routes::with_environment(href);
    let address = base_url() + &href;
    if let Ok(history) = window().history() {
        // Safari refuses very frequent changes. The page must follow all the same.
        _ = if is_new_entry {
            history.push_state_with_url(&scroll_memory::new_entry(), "", Some(&address))
        } else {
            history.replace_state_with_url(&scroll_memory::same_entry(), "", Some(&address))
        };
    }
    ADDRESS.with(|address| address.set(href));
}
