use leptos::prelude::*;

use crate::{
    domain::{
        form::validate,
        team::{Field, FieldKind},
    },
    state::workspace::use_workspace,
    ui::{
        content::{Status, UserText},
        controls::{Button, Checkbox, Choices, FormField, Hint, Input, LabelPlace, Select, WithUnit},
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
    /// The present value with its label. It stays choosable, and is not pointed out, even if the console does not offer it.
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
    let unit = use_workspace().environment().storage_unit;
    let control = move || match field.kind() {
        FieldKind::State(_) => view! { <Select choices value on_change=on_input /> }.into_any(),
        FieldKind::Secret => view! { <Input kind="password" autocomplete="new-password" value on_input /> }.into_any(),
        FieldKind::Switch => {
            view! { <Checkbox checked=is_on on_change=move |is_on: bool| on_input.run(is_on.to_string()) /> }.into_any()
        }
        FieldKind::Text => view! { <Input value on_input /> }.into_any(),
        FieldKind::Number => view! {
            <WithUnit unit=unit.symbol()>
                <Input value on_input />
            </WithUnit>
        }
        .into_any(),
    };
    let advice = field.advice(unit);
    let place = if field.is_switch() { LabelPlace::Beside } else { LabelPlace::Above };
    view! {
        <FormField id=id.unwrap_or_else(|| field.key().into()) label=label.unwrap_or(field.label()) place error locked>
            {control()}
            <Hint slot>
                {(field == Field::AccountType).then(|| view! { <AccountTypes value on_input locked kept /> })}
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

/// Offers the known account types, and points out any other.
#[component]
fn AccountTypes(
    value: Memo<String>,
    on_input: Callback<String>,
    locked: Signal<bool>,
    kept: Signal<Option<(String, String)>>,
) -> impl IntoView {
    let warning = move || {
        let Ok(valid) = validate::value(Field::AccountType, &value.read()) else { return String::new() };
        let typed = valid.comparable();
        if kept.get().is_some_and(|(present, _)| present == typed) {
            return String::new();
        }
        validate::unusual_account_type([(Field::AccountType, typed.as_str())].into_iter())
    };
    let offer = move |name: &'static str| {
        view! {
            <Button disabled=locked on_click=move || on_input.run(name.into())>
                <UserText text=name />
            </Button>
        }
    };
    view! {
        <div class="actions suggestions">{t!("Usual:")} {validate::ACCOUNT_TYPES.map(offer)}</div>
        <Status class="exposure" text=warning />
    }
}
