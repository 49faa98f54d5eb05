use crate::prelude::*;

use super::live;
use crate::browser::{document, task::watch};

pub fn block(class: &'static str, content: Vec<AnyView>) -> AnyView {
    markup! { <div class=class>{content}</div> }
}

pub fn inline(class: &'static str, text: &str) -> AnyView {
    markup! { <span class=class>{text.to_owned()}</span> }
}

pub fn paragraph(class: &'static str, text: &str) -> AnyView {
    markup! { <p class=class>{text.to_owned()}</p> }
}

pub fn muted(text: &str) -> AnyView {
    inline("muted", text)
}

/// Screen readers announce its changes.
pub fn status(class: &'static str, text: impl Fn() -> String + Shareable) -> AnyView {
    status_of(class, live::text(text))
}

fn status_of(class: &'static str, content: AnyView) -> AnyView {
    markup! { <p class=class role="status">{content}</p> }
}

pub fn set_title(title: &str) {
    document().set_title(&format!("{title} · {}", t!("Team console")));
}

/// The page's `<h1>`, which takes the focus after navigation.
pub fn heading(content: AnyView) -> AnyView {
    markup! { <h1 tabindex="-1">{content}</h1> }
}

/// A heading that is also the document's title, with the page's actions beside it.
pub fn page_header(title: &'static str, actions: Vec<AnyView>) -> AnyView {
    watch(move || set_title(title));
    block("page-header", vec![heading(title.into_any()), block("actions", actions)])
}

pub fn card(title: &str, content: Vec<AnyView>) -> AnyView {
    markup! { <section class="card"><h2>{title.to_owned()}</h2>{content}</section> }
}

/// Terms with their values.
pub fn facts(facts: Vec<(&str, AnyView)>) -> AnyView {
    let fact = |(term, value): (&str, AnyView)| markup! { <div><dt>{term.to_owned()}</dt><dd>{value}</dd></div> };
    markup! { <dl class="facts">{facts.into_iter().map(fact).collect::<Vec<_>>()}</dl> }
}

/// What stands where there is nothing to show.
pub fn empty_state(title: &str, advice: &str, actions: Vec<AnyView>) -> AnyView {
    block("empty", vec![paragraph("empty-title", title), paragraph("muted", advice), block("actions", actions)])
}

/// Holds the place of content that is loading.
pub fn skeleton() -> AnyView {
    block("skeleton", vec![inline("visually-hidden", t!("Loading…"))])
}
