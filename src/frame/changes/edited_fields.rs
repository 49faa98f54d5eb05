//! The fields that Edit many changes, each with its new value.

use leptos::prelude::*;

use crate::{
    browser::focus,
    domain::{
        changes::RequestedChange,
        form::validate,
        list::SharedRow,
        team::{Field, State},
    },
    frame::team_field::TeamField,
    state::{changes::change_run::ChangeRun, workspace::use_workspace},
    ui::{
        content::{IconName, Keyed},
        controls::{Button, ButtonVariant, Choices, FormField, Select},
    },
};

#[derive(Clone, PartialEq)]
struct Edit {
    /// Tells it from the others, and stays when its field changes.
    number: usize,
    field: Field,
    typed: String,
}

impl Edit {
    fn new(number: usize, field: Field) -> Self {
        let first_state = field.offered_states().first().map_or("", State::word);
        Self { number, field, typed: if field.is_switch() { "false" } else { first_state }.into() }
    }

    /// `None` while nothing is typed.
    fn value(&self) -> Option<Result<String, String>> {
        let typed = Some(self.typed.trim()).filter(|typed| !typed.is_empty())?;
        Some(validate::value(self.field, typed).map(|value| value.comparable()))
    }
}

/// One invalid value holds back all, or the others would be written without it.
fn requested(teams: &[SharedRow], edits: &[Edit]) -> Vec<RequestedChange> {
    let mut values: Vec<(Field, String)> = Vec::new();
    for edit in edits {
        match edit.value() {
            Some(Ok(value)) => values.push((edit.field, value)),
            Some(Err(_)) => return Vec::new(),
            None => {}
        }
    }
    let mut changes = Vec::with_capacity(teams.len() * values.len());
    for team in teams {
        for (field, value) in &values {
            changes.push(RequestedChange::new(team, *field, value.clone()));
        }
    }
    changes
}

#[derive(Clone, Copy)]
struct Edits {
    all: RwSignal<Vec<Edit>>,
    offered: StoredValue<Vec<Field>>,
    on_change: Callback<()>,
}

impl Edits {
    /// Reports at once and not in an effect, so that a click straight after an input never confirms the value before it.
    fn change(self, edit: impl FnOnce(&mut Vec<Edit>)) {
        self.all.update(edit);
        self.on_change.run(());
    }

    fn replace(self, new: Edit) {
        self.change(|all| {
            if let Some(old) = all.iter_mut().find(|old| old.number == new.number) {
                *old = new;
            }
        });
    }

    /// The fields that the edit with this number can take, since no other has them.
    fn free_for(self, number: usize) -> Vec<Field> {
        let is_taken = |field: Field| self.all.read().iter().any(|edit| edit.field == field && edit.number != number);
        self.offered.get_value().into_iter().filter(|field| !is_taken(*field)).collect()
    }

    fn next(self) -> Option<Edit> {
        let number = self.all.read().last().map_or(0, |last| last.number + 1);
        Some(Edit::new(number, *self.free_for(number).first()?))
    }
}

#[component]
pub(super) fn EditedFields(run: StoredValue<ChangeRun>, teams: Vec<SharedRow>) -> impl IntoView {
    let workspace = use_workspace();
    run.read_value().fresh.read_if_few(teams.clone());
    let first = [Field::AccountType, Field::TotalStorage, Field::Status, Field::DataStorage];
    let mut offered = Field::ordered(&first, |field| field.is_for_many);
    offered.retain(|field| field.is_offered_in(workspace.environment()));
    let all = RwSignal::new(vec![Edit::new(0, Field::AccountType)]);
    let on_change = Callback::new(move |()| run.read_value().requested.set(requested(&teams, &all.read_untracked())));
    let edits = Edits { all, offered: StoredValue::new(offered), on_change };
    on_change.run(());
    let add = move || {
        if let Some(next) = edits.next() {
            edits.change(|all| all.push(next));
            focus::move_when_shown("#bulk .edit:last-child select");
        }
    };
    view! {
        <div class="stack">
            <For each=move || all.get() key=|edit| edit.number let:first>
                <FieldAndValue edits first />
            </For>
        </div>
        <div class="actions">
            <Button icon=IconName::Plus disabled=move || edits.next().is_none() on_click=add>
                {t!("Add another field")}
            </Button>
        </div>
    }
}

#[component]
fn FieldAndValue(edits: Edits, first: Edit) -> impl IntoView {
    let number = first.number;
    let edit = Memo::new(move |_| edits.all.read().iter().find(|edit| edit.number == number).unwrap_or(&first).clone());
    let choices = move || -> Choices {
        edits.free_for(number).into_iter().map(|field| (field.key().into(), field.label().into())).collect()
    };
    let choose = move |key: String| {
        if let Some(field) = Field::from_key(&key) {
            edits.replace(Edit::new(number, field));
        }
    };
    let enter = move |typed: String| edits.replace(Edit { typed, ..edit.get_untracked() });
    let remove = move || {
        edits.change(|all| all.retain(|edit| edit.number != number));
        focus::move_when_shown("#bulk .edit select");
    };
    let error = move || edit.read().value().and_then(Result::err).unwrap_or_default();
    view! {
        <div class="edit">
            <div class="pair">
                <FormField id=format!("edited-{number}") label=t!("Field")>
                    <Select choices value=move || edit.read().field.key() on_change=choose />
                </FormField>
                <Keyed on=move || edit.read().field let:field>
                    <TeamField
                        field
                        id=format!("new-value-{number}")
                        label=t!("New value")
                        value=move || edit.get().typed
                        on_input=enter
                        error
                    />
                </Keyed>
            </div>
            <Keyed on={move || (edit.read().field, edits.all.read().len() > 1)} let((field, has_others))>
                {has_others
                    .then(|| {
                        view! {
                            <Button
                                variant=ButtonVariant::Square
                                icon=IconName::Close
                                name=t!("Leave “{what}” as it is", what = field.label())
                                on_click=remove
                            />
                        }
                    })}
            </Keyed>
        </div>
    }
}
