//! Confirms a delete.

use std::sync::Arc;

use leptos::prelude::*;

use super::{
    last_activity::LastActivity,
    losses::Losses,
    preview::StorageWarning,
    preview_export::DeletesExport,
    results::{CancelButton, Results},
};
use crate::{
    browser::focus,
    domain::{changes::loss, team::Team},
    frame::note_field::JobNote,
    state::{
        changes::{delete_run::DeleteRun, dialog::BulkRequest, wording},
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
pub(super) fn DeleteTeams(run: StoredValue<DeleteRun>) -> impl IntoView {
    let consequence = tn!(
        run.read_value().teams.len(),
        "The team and its database, with all its projects, will be deleted. This cannot be undone.",
        "These {n} teams and their databases, with all their projects, will be deleted. This cannot be undone."
    );
    let is_unconfirmed = move || run.read_value().started.read().is_none();
    let is_refused = move || !run.read_value().refusal().is_empty();
    let results = move || {
        view! {
            <Results>
                <Show when=is_refused>
                    <AdminTokenForm run />
                </Show>
            </Results>
        }
    };
    view! {
        <p>{consequence}</p>
        <Show when=is_unconfirmed>
            <Losses run />
        </Show>
        <AffectedTeams run />
        <Show when=is_unconfirmed fallback=results>
            <DeletesExport run />
            <Confirmation run />
        </Show>
    }
}

#[component]
fn AffectedTeams(run: StoredValue<DeleteRun>) -> impl IntoView {
    let item_at = move |position: usize| {
        let run = run.read_value();
        let team = run.teams.get(position)?.clone();
        let step = run.started.read().as_ref().and_then(|started| started.step_of(&team.id));
        Some((team, step.map(|(_, step)| step)))
    };
    // Of a single team, that stands above.
    let shows_activity = move || run.read_value().started.read().is_none() && run.read_value().teams.len() > 1;
    view! {
        <Table
            label=t!("Teams affected")
            count=run.read_value().teams.len()
            item_at
            key=|(team, _)| team.key()
            wrapping=true
            let:item
        >
            <Headers slot>
                <Header width="wide" label=t!("Team") />
                <Header width="slim" label=t!("Account type") />
                <Keyed on=shows_activity let:shows_activity>
                    <Header width="medium" label=if shows_activity { t!("Last activity") } else { t!("Result") } />
                </Keyed>
            </Headers>
            <td class="team">
                <TeamName
                    name=move || item.read().0.title().to_owned()
                    slug=move || item.read().0.slug.as_str().to_owned()
                />
            </td>
            <td>
                <Keyed on=move || run.read_value().fresh.current(&item.read().0.id).and_then(Result::ok) let:team>
                    {team.map(|team| view! { <AccountType team /> })}
                </Keyed>
            </td>
            <td>
                <Keyed on=move || item.get().1 let:step>
                    {step.map(|step| view! { <StepBadge step /> })}
                </Keyed>
                <Show when=shows_activity>
                    <LastActivity activities=run.get_value().activities team=Signal::derive(move || item.get().0) />
                </Show>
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
fn Confirmation(run: StoredValue<DeleteRun>) -> impl IntoView {
    let workspace = use_workspace();
    let (typed, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let label = t!("Type {text} to confirm", text = isolate(&wording::delete_confirmation(&run.read_value().teams)));
    focus::move_when_shown("#field-confirmation");
    let submit = move || error.set(workspace.bulk().confirm(&typed.get()).err().unwrap_or_default());
    view! {
        <Form on_submit=submit>
            <div class="pair">
                <FormField id="confirmation" label error>
                    <BoundInput text=typed />
                </FormField>
                <JobNote id="bulk-note" note=run.get_value().note rule=workspace.writer().note_rule(false) />
            </div>
            {(run.read_value().teams.len() > 1)
                .then(|| view! { <StorageWarning items=run.read_value().teams.len() /> })}
            <div class="actions end footer">
                <CancelButton />
                <Show when=move || run.read_value().earlier.is_none()>
                    <Button on_click=move || {
                        workspace.bulk().turn_to(BulkRequest::Disable(run.read_value().teams.to_vec()))
                    }>{t!("Disable instead…")}</Button>
                </Show>
                <Button
                    variant=ButtonVariant::Danger
                    disabled=move || !wording::confirms_delete(&run.read_value().teams, &typed.read())
                >
                    {command(run.read_value().teams.len())}
                </Button>
            </div>
        </Form>
    }
}

/// Asks for an admin token, since the API wants another kind of token for deleting than for its other writes.
#[component]
fn AdminTokenForm(run: StoredValue<DeleteRun>) -> impl IntoView {
    let (typed, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    // Later than the message of the refusal, which takes the focus too.
    request_animation_frame(|| focus::move_to("#field-admin-token"));
    let left =
        move || run.read_value().started.read().as_ref().map_or(0, |started| started.entry.read().rest().count());
    let submit = move || match run.read_value().retry_as_admin(&typed.get()) {
        Ok(()) => focus::move_to("#bulk .scroller"),
        Err(fault) => error.set(fault),
    };
    view! {
        <Form on_submit=submit>
            <FormField id="admin-token" label=t!("Admin token") error>
                <TokenInput text=typed />
                <Hint slot>
                    <p>
                        <Text text=move || run.read_value().refusal() />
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
