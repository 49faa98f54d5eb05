//! The controls that go inside a `FormField`.

use leptos::prelude::*;

use super::form::{FieldLink, FormField, LabelPlace};
use crate::{
    text,
    ui::content::{Icon, IconName, Keyed},
};

/// A line of text.
///
/// ```rsx
/// <Input value=move || form.value(field) on_input=move |typed: String| form.set(field, typed) />
/// ```
#[component]
pub(crate) fn Input(
    /// The input's `type`.
    #[prop(default = "text")]
    kind: &'static str,
    /// What the browser may fill in.
    #[prop(default = "off")]
    autocomplete: &'static str,
    /// The text.
    #[prop(into)]
    value: TextProp,
    /// Called with the text after each change.
    #[prop(into)]
    on_input: Callback<String>,
) -> impl IntoView {
    let FieldLink { id, notes_id, placeholder, error, locked } = expect_context();
    let value = Memo::new(move |_| value.get().to_string());
    view! {
        <input
            id=id
            type=kind
            autocomplete=autocomplete
            spellcheck="false"
            placeholder=placeholder
            aria-describedby=notes_id
            aria-invalid=move || {
                error.try_with(|error| !error.is_empty()).filter(|is_invalid| *is_invalid).map(|_| "true")
            }
            readonly=move || locked.try_get() == Some(true)
            prop:value=move || value.try_get().unwrap_or_default()
            on:input=move |event| _ = on_input.try_run(event_target_value(&event))
        />
    }
}

/// A line of text that lives in a signal of its own.
///
/// ```rsx
/// <BoundInput kind="password" text=password />
/// ```
#[component]
pub(crate) fn BoundInput(
    /// The input's `type`.
    #[prop(default = "text")]
    kind: &'static str,
    /// What the browser may fill in.
    #[prop(default = "off")]
    autocomplete: &'static str,
    /// The text.
    text: RwSignal<String>,
) -> impl IntoView {
    view! { <Input kind autocomplete value=text on_input=move |typed: String| text.set(typed) /> }
}

/// Names the unit of the input beside it.
///
/// ```rsx
/// <WithUnit unit="MB"><BoundInput text=amount /></WithUnit>
/// ```
#[component]
pub(crate) fn WithUnit(
    /// Its symbol.
    unit: &'static str,
    /// The input.
    children: Children,
) -> impl IntoView {
    view! { <div class="with-unit">{children()} <span class="muted">{unit}</span></div> }
}

/// Several lines of text that live in a signal of their own.
///
/// ```rsx
/// <TextArea text=pasted />
/// ```
#[component]
pub(crate) fn TextArea(
    /// The text.
    text: RwSignal<String>,
) -> impl IntoView {
    let FieldLink { id, notes_id, error, .. } = expect_context();
    view! {
        <textarea
            id=id
            rows="5"
            spellcheck="false"
            autocapitalize="off"
            aria-describedby=notes_id
            aria-invalid=move || (!error.read().is_empty()).then_some("true")
            prop:value=move || text.get()
            on:input=move |event| text.set(event_target_value(&event))
        />
    }
}

/// A masked line for a token. Password managers are told to leave it alone: they would fill in a saved password, which
/// then goes to the API as a token, or offer to save the token.
///
/// ```rsx
/// <TokenInput text=token />
/// ```
#[component]
pub(crate) fn TokenInput(
    /// The token as it is typed.
    text: RwSignal<String>,
) -> impl IntoView {
    view! {
        <BoundInput
            kind="password"
            autocomplete="one-time-code"
            text
            attr:data-1p-ignore=""
            attr:data-bwignore=""
            attr:data-lpignore="true"
            attr:data-form-type="other"
        />
    }
}

/// A search field with its own label, for a toolbar. The key `/` leads to it.
///
/// ```rsx
/// <SearchField label=t!("Search teams") value=search on_input=set_search />
/// ```
#[component]
pub(crate) fn SearchField(
    /// Names the field.
    label: &'static str,
    /// The text.
    #[prop(into)]
    value: TextProp,
    /// Called with the text after each change.
    #[prop(into)]
    on_input: Callback<String>,
) -> impl IntoView {
    view! {
        <div class="search">
            <Icon name=IconName::Search />
            <FormField id="search" label place=LabelPlace::Hidden>
                <Input kind="search" value on_input />
            </FormField>
        </div>
    }
}

/// A select's options: value, then label.
pub type Choices = Vec<(String, String)>;

/// One choice among several.
///
/// ```rsx
/// <Select choices value=chosen on_change=move |value: String| chosen.set(value) />
/// ```
#[component]
pub(crate) fn Select(
    /// The options. Their labels change in place, so that an open list stays open while its counts move.
    #[prop(into)]
    choices: Signal<Choices>,
    /// The chosen option's value.
    #[prop(into)]
    value: TextProp,
    /// Called with the value of the option that the user chose.
    #[prop(into)]
    on_change: Callback<String>,
) -> impl IntoView {
    let FieldLink { id, notes_id, locked, .. } = expect_context();
    let (choices, value) = (Memo::new(move |_| choices.get()), Memo::new(move |_| value.get().to_string()));
    let option = move |(position, own): (usize, String)| {
        let label =
            Memo::new(move |_| choices.read().get(position).map(|(_, label)| label.clone()).unwrap_or_default());
        view! {
            <option
                value=own.clone()
                translate=text::has_users_part(&label.read()).then_some("no")
                prop:selected=move || *value.read() == own
                prop:textContent=move || text::plain(&label.read())
            />
        }
    };
    let values = move || choices.read().iter().map(|(value, _)| value.clone()).collect::<Vec<String>>();
    view! {
        <select
            id=id
            aria-describedby=notes_id
            disabled=move || locked.try_get() == Some(true)
            on:change=move |event| _ = on_change.try_run(event_target_value(&event))
        >
            <Keyed on=values let:values>
                {values.into_iter().enumerate().map(option).collect_view()}
            </Keyed>
        </select>
    }
}

/// A select with its own hidden label, for a toolbar.
///
/// ```rsx
/// <ToolbarSelect id="scope" label=t!("Scope") choices value=scope on_change=set_scope />
/// ```
#[component]
pub(crate) fn ToolbarSelect(
    /// See `FormField`.
    id: &'static str,
    /// Names the select.
    label: &'static str,
    /// The options.
    #[prop(into)]
    choices: Signal<Choices>,
    /// The chosen option's value.
    #[prop(into)]
    value: TextProp,
    /// Called with the value of the option that the user chose.
    #[prop(into)]
    on_change: Callback<String>,
) -> impl IntoView {
    view! {
        <FormField id label place=LabelPlace::Hidden>
            <Select choices value on_change />
        </FormField>
    }
}

/// On or off.
///
/// ```rsx
/// <Checkbox checked=only_problems on_change=move |is_on: bool| only_problems.set(is_on) />
/// ```
#[component]
pub(crate) fn Checkbox(
    /// Whether it is on.
    #[prop(into)]
    checked: Signal<bool>,
    /// Called with the state that the user set.
    #[prop(into)]
    on_change: Callback<bool>,
) -> impl IntoView {
    let FieldLink { id, notes_id, locked, .. } = expect_context();
    view! {
        <input
            id=id
            type="checkbox"
            aria-describedby=notes_id
            disabled=move || locked.try_get() == Some(true)
            prop:checked=move || checked.try_get() == Some(true)
            on:change=move |event| _ = on_change.try_run(event_target_checked(&event))
        />
    }
}
