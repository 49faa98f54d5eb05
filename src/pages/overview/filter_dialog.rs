//! Adds one filter to the overview.

use leptos::prelude::*;

use super::model::OverviewModel;
use crate::{
    domain::{
        overview::conditions::{Comparison, Condition, Subject},
        team::{Field, KNOWN_NAMES, State, setting::KNOWN_SWITCHES, yes_or_no},
    },
    state::workspace::use_workspace,
    ui::{
        content::Keyed,
        controls::{Button, ButtonVariant, Choices, Form, FormField, Input, Select, WithUnit},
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
    let choose = move |key: String| {
        let Some(chosen) = Subject::from_key(&key) else { return };
        values.set(values_of(&chosen, &page.results.read_untracked().summary.switch_names));
        enter(values.read_untracked().first().map(|(value, _)| value.clone()).unwrap_or_default());
        comparison.set(chosen.comparisons().first().copied().unwrap_or(Comparison::Is));
        subject.set(chosen);
    };
    let comparisons = move || -> Choices {
        let subject = subject.get();
        let has_order = |comparison: &&Comparison| matches!(comparison, Comparison::AtLeast | Comparison::AtMost);
        let offered =
            subject.comparisons().iter().filter(|comparison| values.read().is_empty() || !has_order(comparison));
        offered.map(|comparison| (comparison.key().into(), comparison.label(&subject).into())).collect()
    };
    let compare = move |key: String| {
        if let Some(chosen) = subject.get_untracked().comparisons().iter().find(|comparison| comparison.key() == key) {
            comparison.set(*chosen);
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
    let control = move |subject: Subject| {
        if subject == Subject::Field(Field::TotalStorage) {
            view! {
                <WithUnit unit=environment.storage_unit.symbol()>
                    <Input value=typed on_input=enter />
                </WithUnit>
            }
            .into_any()
        } else if values.read().is_empty() {
            let kind = if matches!(subject, Subject::Expiry(_)) { "date" } else { "text" };
            view! { <Input kind value=typed on_input=enter /> }.into_any()
        } else {
            view! { <Select choices=values value=typed on_change=enter /> }.into_any()
        }
    };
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
                    <FormField id="operand" label=t!("Value") error>
                        <Keyed on=move || subject.get() children=control />
                    </FormField>
                </div>
                <div class="actions end footer">
                    <Button on_click=on_close>{t!("Cancel")}</Button>
                    <Button variant=ButtonVariant::Primary>{t!("Apply")}</Button>
                </div>
            </Form>
        </Dialog>
    }
}
