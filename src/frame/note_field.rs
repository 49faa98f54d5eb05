//! The one field for the note of a write.

use leptos::prelude::*;

use crate::{
    domain::note::NoteRule,
    state::writing::note_input::NoteInput,
    ui::{
        content::Text,
        controls::{FormField, Hint, Input},
    },
};

#[component]
pub(crate) fn NoteField(
    /// Tells it from that of a page behind the dialog.
    #[prop(default = "note")]
    id: &'static str,
    /// Whether it is needed, and what for.
    #[prop(into)]
    rule: Signal<NoteRule>,
    /// As typed.
    #[prop(into)]
    value: TextProp,
    /// Called with the text after each change.
    #[prop(into)]
    on_input: Callback<String>,
    /// What is wrong with it, if anything.
    #[prop(into)]
    error: TextProp,
    /// Keeps it from being changed.
    #[prop(optional, into)]
    locked: Signal<bool>,
) -> impl IntoView {
    view! {
        <FormField id label=t!("Note") error locked>
            <Input value on_input />
            <Hint slot>
                <p>
                    <Text text=move || rule.get().advice() />
                </p>
            </Hint>
        </FormField>
    }
}

/// A `NoteField` for a job.
#[component]
pub(crate) fn JobNote(
    /// Where the note is kept.
    note: NoteInput,
    /// Whether it is needed, and what for.
    #[prop(into)]
    rule: Signal<NoteRule>,
    /// See `NoteField`.
    id: &'static str,
) -> impl IntoView {
    let (typed, error) = (RwSignal::from(note.typed), RwSignal::from(note.error));
    let enter = move |text: String| {
        typed.set(text);
        error.set(String::new());
    };
    view! { <NoteField id rule value=typed on_input=enter error /> }
}
