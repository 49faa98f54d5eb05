//! Messages within a page.

use crate::prelude::*;

use super::{
    button::Button,
    layout::{block, paragraph},
    live,
};
use crate::work::remote::Load;

fn notice(class: &'static str, role: &'static str, text: &str, actions: Vec<AnyView>) -> AnyView {
    markup! { <div class=class role=role>{paragraph("", text)} {block("actions", actions)}</div> }
}

pub fn info(text: &str, actions: Vec<AnyView>) -> AnyView {
    notice("notice", "status", text, actions)
}

pub fn warning(text: &str, actions: Vec<AnyView>) -> AnyView {
    notice("notice warning", "status", text, actions)
}

pub fn error(text: &str, actions: Vec<AnyView>) -> AnyView {
    notice("notice bad", "alert", text, actions)
}

/// An error for as long as `text` gives one.
pub fn error_while(text: impl Fn() -> String + Shareable) -> AnyView {
    live::with_text(text, |text| error(&text, Vec::new()))
}

/// Says that a read failed, and whether older data is still on screen.
pub fn load_problem(load: Derived<Load>, retry: Handler<()>) -> AnyView {
    live::keyed(
        move || load.get(),
        move |load| {
            let text = match load {
                Load::Pending | Load::Ready => return live::nothing(),
                Load::Stale(cause) => {
                    format!("{} {}", t!("This is stale: it could not be refreshed."), cause.message())
                }
                Load::Failed(cause) => cause.message(),
            };
            error(&text, vec![Button::new(t!("Try again")).on_click(move || retry.run(()))])
        },
    )
}

pub fn unreadable_rows(count: usize) -> AnyView {
    if count == 0 {
        return live::nothing();
    }
    error(
        &tn!(
            count,
            "One row of the server’s answer could not be read and is left out.",
            "{n} rows of the server’s answer could not be read and are left out."
        ),
        Vec::new(),
    )
}
