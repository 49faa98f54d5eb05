//! Form controls, each with its label, hint and error.

use crate::prelude::*;

use super::{
    icon::{Icon, icon},
    layout::block,
    live,
};
use crate::browser::dom;

#[must_use]
pub struct Control {
    id: String,
    label: String,
    class: &'static str,
    hint: Option<AnyView>,
    error: Derived<String>,
    is_locked: Derived<bool>,
}

/// A select's options: value, then label.
pub type Choices = Vec<(String, String)>;

impl Control {
    pub fn new(id: &str, label: &str) -> Self {
        Self {
            id: format!("field-{id}"),
            label: label.into(),
            class: "field",
            hint: None,
            error: Derived::fixed(String::new()),
            is_locked: Derived::fixed(false),
        }
    }

    /// For a toolbar: only screen readers get the label.
    pub fn compact(self) -> Self {
        Self { class: "field compact", ..self }
    }

    pub fn hint(self, hint: AnyView) -> Self {
        Self { hint: Some(hint), ..self }
    }

    pub fn error(self, error: impl Fn() -> String + Shareable) -> Self {
        Self { error: Derived::new(error), ..self }
    }

    pub fn locked_while(self, condition: impl Fn() -> bool + Shareable) -> Self {
        Self { is_locked: Derived::new(condition), ..self }
    }

    fn described_by(&self) -> String {
        format!("{}-notes", self.id)
    }

    /// Puts the label and the notes around a control with this id.
    pub fn around(self, control: AnyView) -> AnyView {
        let error = self.error;
        let error =
            live::with_text(move || error.get(), |error| markup! { <p class="field-error" role="alert">{error}</p> });
        let notes_id = self.described_by();
        let notes = markup! { <div class="field-notes" id=notes_id>{error} {self.hint}</div> };
        block(self.class, vec![markup! { <label for=self.id>{self.label}</label> }, control, notes])
    }

    pub fn text(self, value: Derived<String>, on_input: Handler<String>) -> AnyView {
        self.input("text", "off", value, on_input)
    }

    pub fn search(self, value: Derived<String>, on_input: Handler<String>) -> AnyView {
        block("search", vec![icon(Icon::Search), self.compact().input("search", "off", value, on_input)])
    }

    /// A field whose text lives in a signal of its own.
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
        let (error, is_locked) = (self.error, self.is_locked);
        let input = markup! {
            <input
                id=self.id.clone()
                type=kind
                autocomplete=autocomplete
                spellcheck="false"
                placeholder=(self.class != "field").then(|| self.label.clone())
                aria-describedby=self.described_by()
                aria-invalid=move || (!error.get().is_empty()).then_some("true")
                readonly=move || is_locked.get()
                prop:value=move || value.get()
                on:input=move |event| on_input.run(dom::value(&event))
            />
        };
        self.around(input)
    }

    pub fn select(self, choices: Derived<Choices>, value: Derived<String>, on_change: Handler<String>) -> AnyView {
        let is_locked = self.is_locked;
        // Labels change in place, so that an open list stays open while its counts move.
        let option = move |(position, own): (usize, String)| {
            let label =
                live::text(move || choices.read().get(position).map(|(_, label)| label.clone()).unwrap_or_default());
            let submitted = own.clone();
            markup! { <option value=submitted prop:selected=move || *value.read() == own>{label}</option> }
        };
        let options = live::keyed(
            move || choices.read().iter().map(|(value, _)| value.clone()).collect(),
            move |values: Vec<String>| values.into_iter().enumerate().map(option).collect::<Vec<_>>().into_any(),
        );
        let select = markup! {
            <select
                id=self.id.clone()
                aria-describedby=self.described_by()
                disabled=move || is_locked.get()
                on:change=move |event| on_change.run(dom::value(&event))
            >
                {options}
            </select>
        };
        self.around(select)
    }

    pub fn checkbox(self, is_checked: Derived<bool>, on_change: Handler<bool>) -> AnyView {
        let is_locked = self.is_locked;
        let input = markup! {
            <input
                id=self.id.clone()
                type="checkbox"
                aria-describedby=self.described_by()
                disabled=move || is_locked.get()
                prop:checked=move || is_checked.get()
                on:change=move |event| on_change.run(dom::is_checked(&event))
            />
        };
        Self { class: "field switch", ..self }.around(input)
    }
}

/// Submits on Enter, without leaving the page.
pub fn form(class: &'static str, content: Vec<AnyView>, on_submit: impl Fn() + 'static) -> AnyView {
    boxed_form(class, content, Box::new(on_submit))
}

fn boxed_form(class: &'static str, content: Vec<AnyView>, on_submit: Box<dyn Fn()>) -> AnyView {
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        untrack(&on_submit);
    };
    markup! { <form class=class novalidate=true on:submit=submit>{content}</form> }
}
