use crate::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlDialogElement;

use super::{button::Button, icon::Icon, layout::block};
use crate::browser::{dom, task::watch};

fn element(id: &str) -> Option<HtmlDialogElement> {
    dom::find(&format!("#{id}"))?.dyn_into().ok()
}

pub fn close(id: &str) {
    _ = element(id).map(|dialog| dialog.close());
}

/// A modal dialog for as long as this view exists. The browser keeps the focus inside and gives it back afterwards.
pub fn dialog(id: &'static str, title: &str, close: Handler<()>, content: Vec<AnyView>) -> AnyView {
    watch(move || {
        _ = element(id).map(|dialog| dialog.show_modal());
        dom::focus(&format!("#{id} input"));
    });
    on_cleanup(move || self::close(id));
    let header = vec![
        markup! { <h2 id=format!("{id}-title")>{title.to_owned()}</h2> },
        Button::only_icon(Icon::Close, t!("Close")).on_click(move || close.run(())),
    ];
    // Escape reports `cancel` at once and `close` only a frame later.
    let closed = move |_: web_sys::Event| close.run(());
    markup! {
        <dialog id=id aria-labelledby=format!("{id}-title") on:cancel=closed on:close=closed>
            {block("dialog-header", header)}
            {content}
        </dialog>
    }
}
