//! Form controls, each with its label, hint and error.

use leptos::prelude::*;

use super::{
    icon::{Icon, icon},
    layout::block,
    live::{self, Shareable},
};
use crate::browser::dom;

#[must_use]
pub struct Control {
    id: String,
    label: String,
    class: &'static str,
    hint: Option<AnyView>,
    error: Signal<String>,
    is_locked: Signal<bool>,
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
            error: Signal::stored(String::new()),
            is_locked: Signal::stored(false),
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
        Self { error: Signal::derive(error), ..self }
    }

    pub fn locked_while(self, condition: impl Fn() -> bool + Shareable) -> Self {
        Self { is_locked: Signal::derive(condition), ..self }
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

    pub fn text(self, value: Signal<String>, on_input: Callback<String>) -> AnyView {
        self.input("text", "off", value, on_input)
    }

    pub fn search(self, value: Signal<String>, on_input: Callback<String>) -> AnyView {
        block("search", vec![icon(Icon::Search), self.compact().input("search", "off", value, on_input)])
    }

    /// A field whose text lives in a signal of its own.
    pub fn bound(self, kind: &'static str, autocomplete: &'static str, text: RwSignal<String>) -> AnyView {
        self.input(kind, autocomplete, text.into(), Callback::new(move |typed| text.set(typed)))
    }

    pub fn input(
        self,
        kind: &'static str,
        autocomplete: &'static str,
        value: Signal<String>,
        on_input: Callback<String>,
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
                on:input=move |event| _ = on_input.try_run(dom::value(&event))
            />
        };
        self.around(input)
    }

    pub fn select(self, choices: Signal<Choices>, value: Signal<String>, on_change: Callback<String>) -> AnyView {
        let is_locked = self.is_locked;
        let options = move |(choices, chosen): (Choices, String)| {
            let option = |(value, label): (String, String)| {
                let is_chosen = value == chosen;
                markup! { <option value=value selected=is_chosen>{label}</option> }
            };
            choices.into_iter().map(option).collect::<Vec<_>>().into_any()
        };
        let select = markup! {
            <select
                id=self.id.clone()
                aria-describedby=self.described_by()
                disabled=move || is_locked.get()
                on:change=move |event| _ = on_change.try_run(dom::value(&event))
            >
                {live::keyed(move || (choices.get(), value.get()), options)}
            </select>
        };
        self.around(select)
    }

    pub fn checkbox(self, is_checked: Signal<bool>, on_change: Callback<bool>) -> AnyView {
        let is_locked = self.is_locked;
        let input = markup! {
            <input
                id=self.id.clone()
                type="checkbox"
                aria-describedby=self.described_by()
                disabled=move || is_locked.get()
                prop:checked=move || is_checked.get()
                on:change=move |event| _ = on_change.try_run(dom::is_checked(&event))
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
