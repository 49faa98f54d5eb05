use leptos::prelude::*;

use super::{
    callback,
    icon::{Icon, icon},
    layout::block,
    live,
};
pub use crate::ui::controls::inputs::Choices;
use crate::{
    released::signal::{Derived, Handler, Shareable, Var},
    ui::controls::{Checkbox, Form, FormField, Hint, Input, LabelPlace, Select},
};

#[must_use]
pub struct Control {
    id: String,
    label: String,
    place: LabelPlace,
    hint: AnyView,
    error: TextProp,
    locked: Signal<bool>,
}

impl Control {
    pub fn new(id: &str, label: &str) -> Self {
        let (place, error) = (LabelPlace::Above, TextProp::default());
        Self { id: id.into(), label: label.into(), place, hint: live::nothing(), error, locked: false.into() }
    }

    pub fn compact(self) -> Self {
        Self { place: LabelPlace::Hidden, ..self }
    }

    pub fn hint(self, hint: AnyView) -> Self {
        Self { hint, ..self }
    }

    pub fn error(self, error: impl Fn() -> String + Shareable) -> Self {
        Self { error: error.into(), ..self }
    }

    pub fn locked_while(self, condition: impl Fn() -> bool + Shareable) -> Self {
        Self { locked: Signal::derive(condition), ..self }
    }

    fn holding(self, control: impl FnOnce() -> AnyView + Send + 'static) -> AnyView {
        let Self { id, label, place, hint, error, locked } = self;
        markup! { <FormField id label place error locked>{control()}<Hint slot>{hint}</Hint></FormField> }
    }

    pub fn around(self, control: AnyView) -> AnyView {
        self.holding(|| control)
    }

    pub fn text(self, value: Derived<String>, on_input: Handler<String>) -> AnyView {
        self.input("text", "off", value, on_input)
    }

    pub fn search(self, value: Derived<String>, on_input: Handler<String>) -> AnyView {
        block("search", vec![icon(Icon::Search), self.compact().input("search", "off", value, on_input)])
    }

    pub fn bound(self, kind: &'static str, autocomplete: &'static str, text: Var<String>) -> AnyView {
        self.input(kind, autocomplete, text.into(), Handler::new(move |typed| text.set(typed)))
    }

    pub fn input(
        self,
        kind: &'static str,
        autocomplete: &'static str,
        value: Derived<String>,
        on_input: Handler<String>,
    ) -> AnyView {
        self.holding(move || markup! { <Input kind autocomplete value=value.0 on_input=on_input.0 /> })
    }

    pub fn select(self, choices: Derived<Choices>, value: Derived<String>, on_change: Handler<String>) -> AnyView {
        self.holding(move || markup! { <Select choices=choices.0 value=value.0 on_change=on_change.0 /> })
    }

    pub fn checkbox(self, is_checked: Derived<bool>, on_change: Handler<bool>) -> AnyView {
        Self { place: LabelPlace::Beside, ..self }
            .holding(move || markup! { <Checkbox checked=is_checked.0 on_change=on_change.0 /> })
    }
}

pub fn form(class: &'static str, content: Vec<AnyView>, on_submit: impl Fn() + 'static) -> AnyView {
    markup! { <Form class on_submit=callback(on_submit)>{content}</Form> }
}
