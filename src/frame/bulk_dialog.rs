//! Confirms enabling, disabling or deleting, names the teams, and then shows what became of each.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    browser::{dom, location},
    state::{
        bulk::{Bulk, BulkAction, Plan},
        workspace::{Workspace, use_workspace},
    },
    text::isolate,
    ui::{
        content::{FirstProblem, JobPanel, Keyed, Message, StepBadge, Text, Tone, UserText},
        controls::{BoundInput, Button, Form, FormField, Hint, Look},
        grid::{Header, Headers, Table},
        surfaces::Dialog,
    },
};

/// The dialog of the workspace's bulk action. It closes when the user goes elsewhere.
#[component]
pub(crate) fn BulkDialog() -> impl IntoView {
    let Workspace { bulk, client, .. } = use_workspace();
    let opened_on = location::route();
    Effect::new(move || {
        if location::route() != opened_on {
            bulk.is_open.set(false);
        }
    });
    let warning = if client.environment().production { t!("Production: changes affect real customers") } else { "" };
    bulk.plan.get().map(|plan| {
        let plan = StoredValue::new(plan);
        view! {
            <Dialog id="bulk" title=plan.read_value().heading() on_close=move || bulk.is_open.set(false)>
                <div class="stack">
                    <Message tone=Tone::Warning text=warning />
                    <p>{consequence(&plan.read_value())}</p>
                </div>
                <AffectedTeams plan />
                <Show when=move || bulk.job.tally().total == 0 fallback=Results><Confirmation plan /></Show>
            </Dialog>
        }
    })
}

fn consequence(plan: &Plan) -> String {
    let count = plan.teams.len();
    match plan.action {
        BulkAction::Delete => tn!(
            count,
            "The team and its database, with all its projects, will be deleted. This cannot be undone.",
            "These {n} teams and their databases, with all their projects, will be deleted. This cannot be undone."
        ),
        BulkAction::Disable => tn!(
            count,
            "The team will be disabled. You can enable it again.",
            "These {n} teams will be disabled. You can enable them again."
        ),
        BulkAction::Enable => tn!(count, "The team will be enabled.", "These {n} teams will be enabled."),
    }
}

#[component]
fn AffectedTeams(plan: StoredValue<Arc<Plan>>) -> impl IntoView {
    let job = use_workspace().bulk.job;
    let item_at = move |item: usize| {
        let step = (job.tally().total > 0).then(|| job.progress.read().step(item).clone());
        Some((plan.read_value().teams.get(item)?.clone(), step))
    };
    view! {
        <Table label=t!("Teams affected") count=plan.read_value().teams.len() item_at key=|(team, _)| team.key() wrapping=true let:item>
            <Headers slot>
                <Header label=t!("Team") />
                <Header label=t!("Slug") />
                <Header label=t!("Result") />
            </Headers>
            <td class="strong"><UserText text=move || item.read().0.title().to_owned() /></td>
            <td class="mono"><UserText text=move || item.read().0.slug.as_str().to_owned() /></td>
            <td><Keyed on=move || item.get().1 let:step>{step.map(|step| view! { <StepBadge step /> })}</Keyed></td>
        </Table>
    }
}

#[component]
fn Confirmation(plan: StoredValue<Arc<Plan>>) -> impl IntoView {
    let workspace = use_workspace();
    let (typed, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let is_delete = plan.read_value().action == BulkAction::Delete;
    let label = move || match is_delete {
        true => t!("Type {text} to confirm", text = isolate(&plan.read_value().confirmation())),
        false => t!("Reason").into(),
    };
    let submit = move || error.set(workspace.confirm_bulk(plan.get_value(), &typed.get()).err().unwrap_or_default());
    view! {
        <Form on_submit=submit>
            <Show when=move || is_delete || workspace.asks_for_reason()>
                <FormField id="confirmation" label=label() error><BoundInput text=typed /></FormField>
            </Show>
            <div class="actions end">
                <Button on_click=move || workspace.bulk.is_open.set(false)>{t!("Cancel")}</Button>
                <Button
                    look=if is_delete { Look::Danger } else { Look::Primary }
                    disabled=move || is_delete && !plan.read_value().is_confirmed_by(&typed.read())
                >
                    {plan.read_value().command()}
                </Button>
            </div>
        </Form>
    }
}

#[component]
fn Results() -> impl IntoView {
    let bulk = use_workspace().bulk;
    let job = bulk.job;
    // Not a button: the Enter that confirmed may still be held down.
    dom::focus_when_shown("#bulk .scroller");
    let dismiss = move || {
        bulk.is_open.set(false);
        bulk.reset();
    };
    view! {
        <div class="stack">
            <FirstProblem job />
            <Show when=move || !job.is_active() && !bulk.refusal.get().is_empty()><AdminTokenForm bulk /></Show>
            <JobPanel job activity=t!("Working…") />
            <div class="actions end">
                <Show when=move || !job.is_active()><Button on_click=dismiss>{t!("Done")}</Button></Show>
            </div>
        </div>
    }
}

/// The API wants another kind of token for deleting than for its other writes.
#[component]
fn AdminTokenForm(bulk: Bulk) -> impl IntoView {
    let (typed, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let left = move || bulk.job.tally().total - bulk.job.tally().done;
    let submit = move || match bulk.delete_as_admin(&typed.get()) {
        Ok(()) => dom::focus("#bulk .scroller"),
        Err(fault) => error.set(fault),
    };
    view! {
        <Form on_submit=submit>
            <FormField id="admin-token" label=t!("Admin token") error>
                <BoundInput kind="password" text=typed />
                <Hint slot><p><Text text=bulk.refusal /></p></Hint>
            </FormField>
            <div class="actions end">
                <Button look=Look::Danger><Text text=move || tn!(left(), "Delete team", "Delete {n} teams") /></Button>
            </div>
        </Form>
    }
}
