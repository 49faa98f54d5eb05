use leptos::prelude::*;

use crate::{
    domain::team::{Field, FieldKind},
    state::workspace::use_workspace,
    ui::{
        content::Status,
        controls::{Checkbox, Choices, FormField, Hint, Input, LabelPlace, Select},
    },
};

/// The control for one field of a team, with the advice and warnings that go with it wherever it is set.
#[component]
pub(crate) fn TeamField(
    /// Which field.
    field: Field,
    /// Stands in place of the field's key in the control's id.
    #[prop(optional)]
    id: Option<String>,
    /// Stands in place of the field's own label.
    #[prop(optional)]
    label: Option<&'static str>,
    /// As typed; `true` or `false` for a switch.
    #[prop(into)]
    value: TextProp,
    /// Called with the value after each change.
    #[prop(into)]
    on_input: Callback<String>,
    /// What is wrong with the value, if anything.
    #[prop(into)]
    error: TextProp,
    /// Keeps the value from being changed.
    #[prop(optional, into)]
    locked: Signal<bool>,
    /// For a state, the present one with its label. It stays choosable even if the console does not offer it.
    #[prop(optional)]
    kept: Signal<Option<(String, String)>>,
    /// Further advice.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let value = Memo::new(move |_| value.get().to_string());
    let is_on = move || value.get() == "true";
    let choices = move || -> Choices {
        let offered = field.offered_states();
        let kept = kept.get().filter(|(word, _)| !offered.iter().any(|state| state.word() == word));
        kept.into_iter().chain(offered.iter().map(|state| (state.word().into(), state.label().into()))).collect()
    };
    let control = move || match field.kind() {
        FieldKind::State(_) => view! { <Select choices value on_change=on_input /> }.into_any(),
        FieldKind::Secret => view! { <Input kind="password" autocomplete="new-password" value on_input /> }.into_any(),
        FieldKind::Switch => {
            view! { <Checkbox checked=is_on on_change=move |is_on: bool| on_input.run(is_on.to_string()) /> }.into_any()
        }
        FieldKind::Text | FieldKind::Number => view! { <Input value on_input /> }.into_any(),
    };
    let advice = field.advice(use_workspace().environment().storage_unit);
    let place = if field.is_switch() { LabelPlace::Beside } else { LabelPlace::Above };
    view! {
        <FormField id=id.unwrap_or_else(|| field.key().into()) label=label.unwrap_or(field.label()) place error locked>
            {control()}
            <Hint slot>
                {advice.map(|advice| view! { <p>{advice}</p> })}
                {field
                    .exposure()
                    .map(|warning| {
                        view! { <Status class="exposure" text=move || if is_on() { warning } else { "" } /> }
                    })} {children.map(|advice| advice())}
            </Hint>
        </FormField>
    }
}
