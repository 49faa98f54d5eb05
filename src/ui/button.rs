use crate::prelude::*;

use super::{
    icon::{Icon, icon},
    live,
};

#[must_use]
pub struct Button {
    content: AnyView,
    icon: Option<Icon>,
    /// The name of a button that shows only its icon.
    name: Option<String>,
    class: &'static str,
    is_disabled: Derived<bool>,
}

impl Button {
    pub fn new(label: &str) -> Self {
        Self::showing(label.to_owned().into_any())
    }

    pub fn changing(label: impl Fn() -> String + Shareable) -> Self {
        Self::showing(live::text(label))
    }

    pub fn showing(content: AnyView) -> Self {
        Self { content, icon: None, name: None, class: "button", is_disabled: Derived::fixed(false) }
    }

    pub fn only_icon(icon: Icon, name: &str) -> Self {
        Self { name: Some(name.into()), class: "button quiet square", ..Self::showing(live::nothing()).icon(icon) }
    }

    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub fn primary(self) -> Self {
        self.class("button primary")
    }

    pub fn quiet(self) -> Self {
        self.class("button quiet")
    }

    /// Marked with `aria-disabled`, because a truly disabled button would drop the keyboard focus.
    pub fn disabled_while(self, condition: impl Fn() -> bool + Shareable) -> Self {
        Self { is_disabled: Derived::new(condition), ..self }
    }

    pub fn on_click(self, action: impl Fn() + 'static) -> AnyView {
        self.build("button", Box::new(action))
    }

    pub fn submit(self) -> AnyView {
        self.build("submit", Box::new(|| {}))
    }

    fn build(self, kind: &'static str, action: Box<dyn Fn()>) -> AnyView {
        let is_disabled = self.is_disabled;
        let click = move |event: web_sys::MouseEvent| match is_disabled.is_gone() || is_disabled.get_untracked() {
            true => event.prevent_default(),
            false => untrack(&action),
        };
        markup! {
            <button
                type=kind
                class=self.class
                aria-label=self.name.clone()
                title=self.name
                aria-disabled=move || is_disabled.get().then_some("true")
                on:click=click
            >
                {self.icon.map(icon)}
                {self.content}
            </button>
        }
    }

    /// A link that looks like this button.
    pub fn link(self, href: String) -> AnyView {
        markup! { <a class=self.class href=href>{self.icon.map(icon)} {self.content}</a> }
    }
}

pub fn link(href: String, label: &str) -> AnyView {
    markup! { <a class="link" href=href>{label.to_owned()}</a> }
}

/// A button that opens a small panel. `pages::shortcuts` closes it on Escape or a click elsewhere.
pub fn menu(label: &'static str, content: Vec<AnyView>) -> AnyView {
    markup! {
        <details class="menu">
            <summary class="button">{label}</summary>
            {super::layout::block("menu-panel", content)}
        </details>
    }
}
