//! The dialogs whose result is a set of changes.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::{
    preview::{ChangeConfirmation, ChangePreview, use_change_set},
    results::{BulkFrame, CancelButton, Results},
};
use crate::{
    domain::{
        changes::RequestedChange,
        form::validate,
        list::SharedRow,
        team::{Field, State},
    },
    frame::team_field::TeamField,
    state::{
        changes::{change_run, dialog::BulkRequest},
        workspace::use_workspace,
    },
    ui::{
        content::{Keyed, Message, Tone},
        controls::{Choices, FormField, Select},
    },
};

/// The preview, and below it the confirmation or, once that is given, the results.
#[component]
pub(super) fn PreviewAndRun(request: Arc<BulkRequest>) -> impl IntoView {
    let bulk = use_workspace().bulk();
    let (run, request) = (bulk.changes, StoredValue::new(request));
    let on_confirm = Callback::new(move |reason: String| bulk.confirm_changes(&request.get_value(), &reason));
    let command = Callback::new(move |teams: usize| request.read_value().command(teams));
    let set = use_change_set(run);
    view! {
        <ChangePreview run set />
        <Show when=move || run.confirmed.read().is_none() fallback=|| view! { <Results /> }>
            <ChangeConfirmation run set on_confirm command>
                <CancelButton />
            </ChangeConfirmation>
        </Show>
    }
}

#[component]
pub(super) fn StatusDialog(request: Arc<BulkRequest>, teams: Vec<SharedRow>) -> impl IntoView {
    let (run, title) = (use_workspace().bulk().changes, request.heading());
    if run.confirmed.read().is_none() {
        run.read_if_few(teams);
    }
    let consequence = match *request {
        BulkRequest::Disable(_) => t!("A disabled team can be enabled again."),
        _ => t!("An enabled team can be disabled again."),
    };
    view! {
        <BulkFrame title>
            <p>{consequence}</p>
            <PreviewAndRun request />
        </BulkFrame>
    }
}

#[component]
pub(super) fn EditDialog(request: Arc<BulkRequest>, teams: Vec<SharedRow>) -> impl IntoView {
    let (run, title) = (use_workspace().bulk().changes, request.heading());
    view! {
        <BulkFrame title>
            <Show when=move || run.confirmed.read().is_none()>
                <FieldAndValue teams=teams.clone() />
            </Show>
            <PreviewAndRun request />
        </BulkFrame>
    }
}

#[component]
fn FieldAndValue(teams: Vec<SharedRow>) -> impl IntoView {
    let run = use_workspace().bulk().changes;
    run.read_if_few(teams.clone());
    let (field, typed) = (RwSignal::new(Field::AccountType), RwSignal::new(String::new()));
    let value = Memo::new(move |_| {
        let typed = Some(typed.read().trim().to_owned()).filter(|typed| !typed.is_empty())?;
        Some(validate::value(field.get(), &typed).map(|value| value.comparable()))
    });
    // At once and not in an effect, so that a click straight after the input never confirms the value before it.
    let request = StoredValue::new(move || {
        let value = value.get_untracked().and_then(Result::ok);
        let request = |team: &SharedRow| {
            Some(RequestedChange {
                team: team.clone(),
                field: field.get_untracked(),
                value: value.clone()?,
                expected: None,
            })
        };
        run.requested.set(teams.iter().filter_map(request).collect());
    });
    let enter = move |text: String| {
        typed.set(text);
        request.with_value(|request| request());
    };
    let choose = move |key: String| {
        let chosen = Field::from_key(&key).unwrap_or(Field::AccountType);
        field.set(chosen);
        let first_state = chosen.offered_states().first().map_or("", State::word);
        enter(if chosen.is_switch() { "false" } else { first_state }.into());
    };
    let offered =
        Field::ordered(&[Field::AccountType, Field::TotalStorage, Field::Status, Field::DataStorage], |field| {
            field.is_for_many
        });
    let choices: Choices = offered
        .into_iter()
        .filter(|field| field.is_offered_in(use_workspace().environment()))
        .map(|field| (field.key().into(), field.label().into()))
        .collect();
    let error = move || value.get().and_then(Result::err).unwrap_or_default();
    view! {
        <div class="pair">
            <FormField id="edited" label=t!("Field")>
                <Select choices value=move || field.get().key() on_change=choose />
            </FormField>
            <Keyed on=move || field.get() let:field>
                <TeamField field id="new-value" label=t!("New value") value=typed on_input=enter error />
            </Keyed>
        </div>
    }
}

#[component]
pub(super) fn UndoDialog(request: Arc<BulkRequest>, entry: String, only: Option<SharedRow>) -> impl IntoView {
    let workspace = use_workspace();
    let run = workspace.bulk().changes;
    let remark = RwSignal::new("");
    if run.confirmed.read().is_none() {
        spawn_local_scoped_with_cancellation(async move {
            let Some(mut entry) = workspace.history().entry(&entry).await.map(Arc::unwrap_or_clone) else {
                return remark.set(t!("This entry is no longer in the history."));
            };
            entry.records.retain(|record| only.as_ref().is_none_or(|team| record.is_about(team)));
            let requested = entry.reverse();
            remark.set(entry.limit_of_undo().unwrap_or_default());
            run.read_if_few(change_run::distinct(requested.iter().map(|request| &request.team)));
            run.requested.set(requested);
        });
    }
    view! {
        <BulkFrame title=request.heading()>
            <p>
                {t!(
                    "A field is restored where the team still has the value that was written. Elsewhere you can overrule."
                )}
            </p>
            <Message tone=Tone::Warning text=remark />
            <PreviewAndRun request />
        </BulkFrame>
    }
}
