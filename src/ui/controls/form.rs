//! Forms, and the label, hint and error around each of their controls.

use leptos::{context::Provider, prelude::*};
use web_sys::SubmitEvent;

use crate::{
    browser::{events, focus},
    ui::content::Text,
};

/// Submits on Enter, without leaving the page. If that marks a field as wrong, the field takes the focus.
///
/// ```rsx
/// <Form on_submit=save>
///     <FormField id="view" label=t!("Name")><BoundInput text=name /></FormField>
///     <Button>{t!("Save")}</Button>
/// </Form>
/// ```
#[component]
pub(crate) fn Form(
    /// Lays its fields out.
    #[prop(default = "stack")]
    class: &'static str,
    /// What submitting does.
    #[prop(into)]
    on_submit: Callback<()>,
    /// Its fields and buttons.
    children: Children,
) -> impl IntoView {
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        on_submit.try_run(());
        focus::move_to_first_error();
    };
    view! {
        <form
            class=class
            novalidate=true
            on:submit=submit
            on:keydown=|event| events::keep_for_input_method(&event, "Enter")
        >
            {children()}
        </form>
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum LabelPlace {
    #[default]
    Above,
    /// For a checkbox.
    Beside,
    /// For a toolbar: only screen readers get the label.
    Hidden,
}

/// What a `FormField` hands to the control inside it.
#[derive(Clone)]
pub(super) struct FieldLink {
    pub(super) id: String,
    pub(super) notes_id: String,
    pub(super) placeholder: Option<String>,
    pub(super) error: Memo<String>,
    pub(super) locked: Signal<bool>,
}

/// Advice below a control.
#[slot]
pub(crate) struct Hint {
    children: Children,
}

/// A control with its label, hint and error.
///
/// ```rsx
/// <FormField id="slug" label=t!("Slug") error>
///     <BoundInput text=slug />
///     <Hint slot>{t!("A slug cannot be changed.")}</Hint>
/// </FormField>
/// ```
#[component]
pub(crate) fn FormField(
    /// The control's id is this after `field-`.
    #[prop(into)]
    id: String,
    /// Names the control.
    #[prop(into)]
    label: String,
    /// Where the label stands.
    #[prop(optional)]
    place: LabelPlace,
    /// What is wrong with the input, if anything.
    #[prop(optional, into)]
    error: TextProp,
    /// Keeps the value from being changed.
    #[prop(optional, into)]
    locked: Signal<bool>,
    /// Advice below the control.
    #[prop(optional)]
    hint: Option<Hint>,
    /// The control.
    children: Children,
) -> impl IntoView {
    let (id, notes_id) = (format!("field-{id}"), format!("field-{id}-notes"));
    let error = Memo::new(move |_| error.get().to_string());
    let placeholder = (place == LabelPlace::Hidden).then(|| label.clone());
    let link = FieldLink { id: id.clone(), notes_id: notes_id.clone(), placeholder, error, locked };
    let class = match place {
        LabelPlace::Above => "field",
        LabelPlace::Beside => "field switch",
        LabelPlace::Hidden => "field compact",
    };
    view! {
        <div class=class>
            <label for=id>
                <Text text=label />
            </label>
            <Provider value=link>{children()}</Provider>
            <div class="field-notes" id=notes_id>
                <Show when=move || !error.read().is_empty()>
                    <p class="field-error" role="alert">
                        <Text text=error />
                    </p>
                </Show>
                {hint.map(|hint| (hint.children)())}
            </div>
        </div>
    }
}
