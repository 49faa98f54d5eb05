//! Confirms a delete.

use std::sync::Arc;

use leptos::prelude::*;

use super::{
    losses::Losses,
    preview::StorageWarning,
    results::{CancelButton, Results},
};
use crate::{
    browser::focus,
    domain::{changes::loss, list::SharedRow, team::Team},
    state::{
        changes::{bulk::Bulk, dialog::BulkRequest, wording},
        workspace::use_workspace,
    },
    text::isolate,
    ui::{
        content::{Keyed, StepBadge, TeamName, Text, UserText},
        controls::{BoundInput, Button, ButtonVariant, Form, FormField, Hint, TokenInput},
        grid::{Header, Headers, Table},
    },
};

#[component]
pub(super) fn DeleteTeams(teams: Vec<SharedRow>) -> impl IntoView {
    let bulk = use_workspace().bulk();
    let consequence = tn!(
        teams.len(),
        "The team and its database, with all its projects, will be deleted. This cannot be undone.",
        "These {n} teams and their databases, with all their projects, will be deleted. This cannot be undone."
    );
    let teams = StoredValue::new(teams);
    let is_unconfirmed = move || bulk.dialog.job.tally().total == 0;
    let is_refused = move || !bulk.dialog.job.is_active() && !bulk.refusal.get().is_empty();
    let results = move || {
        view! {
            <Results>
                <Show when=is_refused>
                    <AdminTokenForm bulk />
                </Show>
            </Results>
        }
    };
    view! {
        <p>{consequence}</p>
        <Show when=is_unconfirmed>
            <Losses teams />
        </Show>
        <AffectedTeams teams />
        <Show when=is_unconfirmed fallback=results>
            <Confirmation teams />
        </Show>
    }
}

#[component]
fn AffectedTeams(teams: StoredValue<Vec<SharedRow>>) -> impl IntoView {
    let bulk = use_workspace().bulk();
    let item_at = move |position: usize| {
        let (team, progress) = (teams.read_value().get(position)?.clone(), bulk.dialog.job.progress.read());
        let item = bulk.deleted_items.read_value().get(&team.key()).copied().filter(|_| progress.tally().total > 0);
        Some((team, item.map(|item| progress.step(item).clone())))
    };
    view! {
        <Table
            label=t!("Teams affected")
            count=teams.read_value().len()
            item_at
            key=|(team, _)| team.key()
            wrapping=true
            let:item
        >
            <Headers slot>
                <Header width="wide" label=t!("Team") />
                <Header width="slim" label=t!("Account type") />
                <Header width="medium" label=t!("Result") />
            </Headers>
            <td class="team">
                <TeamName
                    name=move || item.read().0.title().to_owned()
                    slug=move || item.read().0.slug.as_str().to_owned()
                />
            </td>
            <td>
                <Keyed on=move || bulk.changes.fresh.current(&item.read().0.id).and_then(Result::ok) let:team>
                    {team.map(|team| view! { <AccountType team /> })}
                </Keyed>
            </td>
            <td>
                <Keyed on=move || item.get().1 let:step>
                    {step.map(|step| view! { <StepBadge step /> })}
                </Keyed>
            </td>
        </Table>
    }
}

#[component]
fn AccountType(team: Arc<Team>) -> impl IntoView {
    view! {
        <span class=if loss::is_not_free(&team) { "badge warning" } else { "muted" }>
            <UserText text=team.account_type.clone() />
        </span>
    }
}

#[component]
fn Confirmation(teams: StoredValue<Vec<SharedRow>>) -> impl IntoView {
    let workspace = use_workspace();
    let (typed, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let label = t!("Type {text} to confirm", text = isolate(&wording::delete_confirmation(&teams.read_value())));
    focus::move_when_shown("#field-confirmation");
    let submit =
        move || error.set(workspace.bulk().confirm_delete(teams.get_value(), &typed.get()).err().unwrap_or_default());
    view! {
        <Form on_submit=submit>
            <FormField id="confirmation" label error>
                <BoundInput text=typed />
            </FormField>
            {(teams.read_value().len() > 1).then(StorageWarning)}
            <div class="actions end footer">
                <CancelButton />
                <Show when=move || workspace.bulk().changes.continued.read().is_none()>
                    <Button on_click=move || {
                        workspace.bulk_dialog.open(BulkRequest::Disable(teams.get_value()))
                    }>{t!("Disable instead…")}</Button>
                </Show>
                <Button
                    variant=ButtonVariant::Danger
                    disabled=move || !wording::confirms_delete(&teams.read_value(), &typed.read())
                >
                    {command(teams.read_value().len())}
                </Button>
            </div>
        </Form>
    }
}

/// Asks for an admin token, since the API wants another kind of token for deleting than for its other writes.
#[component]
fn AdminTokenForm(bulk: Bulk) -> impl IntoView {
    let (typed, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    // Later than the message of the refusal, which takes the focus too.
    request_animation_frame(|| focus::move_to("#field-admin-token"));
    let left = move || bulk.dialog.job.tally().total - bulk.dialog.job.tally().done;
    let submit = move || match bulk.delete_as_admin(&typed.get()) {
        Ok(()) => focus::move_to("#bulk .scroller"),
        Err(fault) => error.set(fault),
    };
    view! {
        <Form on_submit=submit>
            <FormField id="admin-token" label=t!("Admin token") error>
                <TokenInput text=typed />
                <Hint slot>
                    <p>
                        <Text text=move || bulk.refusal.get() />
                    </p>
                </Hint>
            </FormField>
            <div class="actions end">
                <Button variant=ButtonVariant::Danger>
                    <Text text=move || command(left()) />
                </Button>
            </div>
        </Form>
    }
}

fn command(teams: usize) -> String {
    BulkRequest::Delete(Vec::new()).command(teams)
}
