//! Lets text that its box cuts off be read in full.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

/// What the style sheet may cut off.
const CUT: &str = ".team-name > *, td, th, .who, .file-columns li > *";

/// Gives the box under the pointer its text as a tooltip, if it is too narrow for it. Only then is a box measured, since
/// measuring each would slow every table down.
pub(crate) fn follow_pointer(event: &Event) -> Option<()> {
    let under = event.target()?.dyn_into::<Element>().ok()?.closest(CUT).ok()??;
    if under.scroll_width() > under.client_width() {
        under.set_attribute("title", &under.text_content()?).ok()
    } else {
        under.remove_attribute("title").ok()
    }
}
