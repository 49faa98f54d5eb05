use leptos::prelude::*;

use super::{callback, icon::Icon, live};
use crate::{
    released::signal::Shareable,
    ui::controls::{Button as ButtonView, LinkButton, Menu},
};

#[must_use]
pub struct Button {
    content: AnyView,
    icon: AnyView,
    name: Option<String>,
    class: &'static str,
    disabled: Signal<bool>,
}

impl Button {
    pub fn new(label: &str) -> Self {
        Self::showing(label.to_owned().into_any())
    }

    pub fn changing(label: impl Fn() -> String + Shareable) -> Self {
        Self::showing(live::text(label))
    }

    pub fn showing(content: AnyView) -> Self {
        Self { content, icon: live::nothing(), name: None, class: "button", disabled: false.into() }
    }

    pub fn only_icon(icon: Icon, name: &str) -> Self {
        Self { name: Some(name.into()), class: "button quiet square", ..Self::showing(live::nothing()).icon(icon) }
    }

    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: super::icon::icon(icon), ..self }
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

    pub fn disabled_while(self, condition: impl Fn() -> bool + Shareable) -> Self {
        Self { disabled: Signal::derive(condition), ..self }
    }

    pub fn on_click(self, action: impl Fn() + 'static) -> AnyView {
        self.build(Some(callback(action)))
    }

    pub fn submit(self) -> AnyView {
        self.build(None)
    }

    fn build(self, on_click: Option<Callback<()>>) -> AnyView {
        let Self { content, icon, name, class, disabled } = self;
        markup! { <ButtonView nostrip:name=name nostrip:on_click=on_click disabled attr:class=class>{icon} {content}</ButtonView> }
    }

    pub fn link(self, href: String) -> AnyView {
        let Self { content, icon, class, .. } = self;
        markup! { <LinkButton href attr:class=class>{icon} {content}</LinkButton> }
    }
}

pub fn link(href: String, label: &str) -> AnyView {
    markup! { <a class="link" href=href>{label.to_owned()}</a> }
}

pub fn menu(label: &'static str, content: Vec<AnyView>) -> AnyView {
    markup! { <Menu label>{content}</Menu> }
}
