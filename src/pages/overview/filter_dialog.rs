//! Adds one filter to the overview.

use leptos::prelude::*;

use super::model::OverviewModel;
use crate::{
    domain::{
        overview::{
            conditions::Condition,
            subject::{Comparison, Subject},
        },
        team::{Field, KNOWN_NAMES, State, setting::KNOWN_SWITCHES, yes_or_no},
    },
    state::workspace::use_workspace,
    ui::{
        content::{Keyed, Message, Text, Tone},
        controls::{
            Button, ButtonVariant, Checkbox, Choices, Form, FormField, Hint, Input, LabelPlace, Select, WithUnit,
        },
        surfaces::Dialog,
    },
};

/// The values to choose from. Empty where the value is typed.
fn values_of(subject: &Subject, switch_names: &[String]) -> Choices {
    let switch = || [true, false].map(|is_on| (is_on.to_string(), yes_or_no(is_on).into())).into();
    let states = |states: &[State]| states.iter().map(|state| (state.word().into(), state.label().into())).collect();
    match subject {
        Subject::Field(field) if field.is_switch() => switch(),
        Subject::Field(Field::DataStorage) => states(&State::STORAGE_STATES),
        Subject::Field(field) => states(field.offered_states()),
        Subject::Setting(name) if switch_names.contains(name) || KNOWN_SWITCHES.contains(&name.as_str()) => switch(),
        _ => Vec::new(),
    }
}

/// What a value is entered with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Control {
    Text,
    Date,
    /// In the environment's unit of storage.
    Amount,
    OneOf,
    SeveralOf,
}

impl Control {
    fn of(subject: &Subject, comparison: Comparison, values: &Choices) -> Self {
        match subject {
            Subject::Field(Field::TotalStorage) => Self::Amount,
            Subject::Expiry(_) if comparison != Comparison::WithinDays => Self::Date,
            _ if values.is_empty() => Self::Text,
            _ if comparison == Comparison::AnyOf => Self::SeveralOf,
            _ => Self::OneOf,
        }
    }
}

/// A box for each choice. `typed` has the ticked ones, with commas between.
#[component]
fn SeveralValues(
    choices: Choices,
    typed: RwSignal<String>,
    error: RwSignal<String>,
    #[prop(into)] on_change: Callback<String>,
) -> impl IntoView {
    let tick = move |(value, label): (String, String)| {
        let (id, value) = (format!("operand-{value}"), StoredValue::new(value));
        let is_ticked = move || typed.read().split(',').any(|ticked| ticked == *value.read_value());
        let change = move |is_on: bool| {
            let mut ticked: Vec<String> = typed.get().split(',').map(String::from).collect();
            ticked.retain(|other| *other != *value.read_value());
            if is_on {
                ticked.push(value.get_value());
            }
            on_change.run(ticked.join(","));
        };
        view! {
            <FormField id label place=LabelPlace::Beside>
                <Checkbox checked=is_ticked on_change=change />
            </FormField>
        }
    };
    view! {
        <fieldset class="several">
            <legend>{t!("Value")}</legend>
            {choices.into_iter().map(tick).collect_view()}
            <Message tone=Tone::Bad text=error />
        </fieldset>
    }
}

#[component]
pub(super) fn FilterDialog(page: OverviewModel, #[prop(into)] on_close: Callback<()>) -> impl IntoView {
    let environment = use_workspace().environment();
    let subjects = move || -> Choices {
        let mut names: Vec<String> = page.results.read().summary.setting_names.clone();
        names.extend(KNOWN_NAMES.map(String::from));
        names.sort();
        names.dedup();
        let is_offered =
            |subject: &Subject| !matches!(subject, Subject::Field(field) if !field.is_offered_in(environment));
        Subject::all(&names).into_iter().filter(is_offered).map(|subject| (subject.key(), subject.label())).collect()
    };
    let (subject, comparison) = (RwSignal::new(Subject::Field(Field::AccountType)), RwSignal::new(Comparison::Is));
    let (values, typed, error) =
        (RwSignal::new(Choices::new()), RwSignal::new(String::new()), RwSignal::new(String::new()));
    let enter = move |text: String| {
        typed.set(text);
        error.set(String::new());
    };
    let first_value = move || values.read_untracked().first().map(|(value, _)| value.clone()).unwrap_or_default();
    let choose = move |key: String| {
        let Some(chosen) = Subject::from_key(&key) else { return };
        values.set(values_of(&chosen, &page.results.read_untracked().summary.switch_names));
        enter(first_value());
        comparison.set(chosen.comparisons().first().copied().unwrap_or(Comparison::Is));
        subject.set(chosen);
    };
    let comparisons = move || -> Choices {
        let subject = subject.get();
        let has_choices = !values.read().is_empty();
        let is_offered = |comparison: &&Comparison| match comparison {
            Comparison::AtLeast | Comparison::AtMost => !has_choices,
            Comparison::AnyOf => !(has_choices && matches!(subject, Subject::Setting(_))),
            _ => true,
        };
        let offered = subject.comparisons().iter().filter(is_offered);
        offered.map(|comparison| (comparison.key().into(), comparison.label(&subject).into())).collect()
    };
    let control = Memo::new(move |_| Control::of(&subject.read(), comparison.get(), &values.read()));
    let compare = move |key: String| {
        let earlier = control.get_untracked();
        if let Some(chosen) = subject.get_untracked().comparisons().iter().find(|comparison| comparison.key() == key) {
            comparison.set(*chosen);
        }
        if control.get_untracked() != earlier {
            enter(first_value());
        }
    };
    let apply = move || match Condition::new(subject.get(), comparison.get(), &typed.get()) {
        Ok(condition) => {
            page.change_view(|view| {
                view.add(condition);
                view.shows_undecided = false;
            });
            on_close.run(());
        }
        Err(fault) => error.set(fault),
    };
    let hint =
        move || if comparison.get() == Comparison::AnyOf { t!("Several values, with commas between.") } else { "" };
    let input = move |control: Control| match control {
        Control::Amount => view! {
            <WithUnit unit=environment.storage_unit.symbol()>
                <Input value=typed on_input=enter />
            </WithUnit>
        }
        .into_any(),
        Control::Text => view! { <Input value=typed on_input=enter /> }.into_any(),
        Control::Date => view! { <Input kind="date" value=typed on_input=enter /> }.into_any(),
        Control::OneOf | Control::SeveralOf => {
            view! { <Select choices=values value=typed on_change=enter /> }.into_any()
        }
    };
    let ticks = move || view! { <SeveralValues choices=values.get() typed error on_change=enter /> };
    view! {
        <Dialog id="filter" title=t!("Add a filter") on_close>
            <Form on_submit=apply>
                <div class="pair">
                    <FormField id="filtered" label=t!("Field")>
                        <Select choices=subjects value=move || subject.read().key() on_change=choose />
                    </FormField>
                    <FormField id="comparison" label=t!("Comparison")>
                        <Select choices=comparisons value=move || comparison.get().key() on_change=compare />
                    </FormField>
                    <Show when=move || control.get() != Control::SeveralOf fallback=ticks>
                        <FormField id="operand" label=t!("Value") error>
                            <Keyed on=move || control.get() children=input />
                            <Hint slot>
                                <Text text=hint />
                            </Hint>
                        </FormField>
                    </Show>
                </div>
                <div class="actions end footer">
                    <Button on_click=on_close>{t!("Cancel")}</Button>
                    <Button variant=ButtonVariant::Primary>{t!("Apply")}</Button>
                </div>
            </Form>
        </Dialog>
    }
}
