//! The address bar as state. leptos_router supplies the location signal and follows Back and Forward. Links and
//! matching are done here, because the router decodes twice and so loses slugs such as `50%` and `a%20b`.

use crate::prelude::*;
use leptos_router::location::{BrowserUrl, LocationProvider};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, HtmlAnchorElement, MouseEvent};

use super::{document, dom, window};
use crate::domain::{params::Params, route::Route};

thread_local! {
    static LOCATION: Option<BrowserUrl> = BrowserUrl::new().ok();
}

/// The element whose scroll position a history entry keeps.
const SCROLLER: &str = "main .scroller";

/// Call once, under an owner that lasts.
pub fn start() {
    LOCATION.with(|location| location.as_ref().map(|location| location.init(None)));
    dom::listen(&document(), "click", |event| _ = follow_link(&event));
}

/// The console's own address, ending in a slash.
pub fn base_url() -> String {
    document().base_uri().ok().flatten().unwrap_or_default()
}

fn follow_link(event: &Event) -> Option<()> {
    let click: &MouseEvent = event.dyn_ref()?;
    let is_plain =
        click.button() == 0 && !(click.ctrl_key() || click.meta_key() || click.shift_key() || click.alt_key());
    let link: HtmlAnchorElement =
        dom::closest(event, "a[href]:not([rel=external])").filter(|_| is_plain)?.unchecked_into();
    let address = link.href();
    let href = address.strip_prefix(&base_url())?;
    event.prevent_default();
    go(href);
    Some(())
}

/// Path below the base, and query. Tracks the location.
fn parts() -> (String, String) {
    let parts = |location: &BrowserUrl| {
        let url = location.as_url().read();
        let address = format!("{}{}", url.origin(), url.path());
        (address.strip_prefix(&base_url()).unwrap_or_default().into(), url.search().into())
    };
    LOCATION.with(|location| location.as_ref().map(parts)).unwrap_or_default()
}

pub fn route() -> Route {
    Route::parse(&parts().0)
}

pub fn params() -> Params {
    Params::parse(&parts().1)
}

/// Where the user is now, as `go` takes it.
pub fn here() -> String {
    untrack(|| params().after(&parts().0))
}

/// The query of the page being built. It keeps its last value while that page is on its way out.
pub fn page_params() -> Derived<Params> {
    let page = untrack(route);
    Derived::holding(Params::default(), move || (route() == page).then(params))
}

pub fn go(href: &str) {
    let is_new_entry = href != here();
    if let (Ok(history), Some(scroller)) = (window().history(), dom::find(SCROLLER)) {
        _ = history.replace_state(&scroller.scroll_top().into(), "");
    }
    change(href, is_new_entry);
}

pub fn replace(href: &str) {
    change(href, false);
}

pub fn replace_params(params: &Params) {
    replace(&params.after(&untrack(parts).0));
}

fn change(href: &str, is_new_entry: bool) {
    let address = base_url() + href;
    if let Ok(history) = window().history() {
        // Safari refuses very frequent changes. The page must follow all the same.
        _ = match is_new_entry {
            true => history.push_state_with_url(&JsValue::NULL, "", Some(&address)),
            false => history.replace_state_with_url(&JsValue::NULL, "", Some(&address)),
        };
    }
    LOCATION.with(|location| {
        location.as_ref().zip(BrowserUrl::parse(&address).ok()).map(|(location, url)| location.as_url().set(url))
    });
}

/// How far the table was scrolled when the user left this history entry.
pub fn remembered_scroll() -> i32 {
    window().history().and_then(|history| history.state()).ok().and_then(|state| state.as_f64()).unwrap_or(0.0) as i32
}
