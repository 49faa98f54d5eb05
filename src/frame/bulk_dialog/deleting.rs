//! Confirms a delete.

use std::sync::Arc;

use leptos::prelude::*;

use super::results::{BulkFrame, CancelButton, Results};
use crate::{
    browser::dom,
    state::{
        bulk::{Bulk, BulkAction, Plan},
        workspace::use_workspace,
    },
    text::isolate,
    ui::{
        content::{Keyed, StepBadge, Text, UserText},
        controls::{BoundInput, Button, ButtonVariant, Form, FormField, Hint},
        grid::{Header, Headers, Table},
    },
};

#[component]
pub(super) fn DeleteDialog(plan: Arc<Plan>) -> impl IntoView {
    let bulk = use_workspace().bulk;
    let consequence = tn!(
        plan.teams.len(),
        "The team and its database, with all its projects, will be deleted. This cannot be undone.",
        "These {n} teams and their databases, with all their projects, will be deleted. This cannot be undone."
    );
    let (title, plan) = (plan.heading(), StoredValue::new(plan));
    let is_refused = move || !bulk.job.is_active() && !bulk.refusal.get().is_empty();
    let results = move || view! { <Results><Show when=is_refused><AdminTokenForm bulk /></Show></Results> };
    view! {
        <BulkFrame title>
            <p>{consequence}</p>
            <AffectedTeams plan />
            <Show when=move || bulk.job.tally().total == 0 fallback=results><Confirmation plan /></Show>
        </BulkFrame>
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
    let label = t!("Type {text} to confirm", text = isolate(&plan.read_value().confirmation()));
    let submit = move || error.set(workspace.confirm_bulk(plan.get_value(), &typed.get()).err().unwrap_or_default());
    view! {
        <Form on_submit=submit>
            <FormField id="confirmation" label error><BoundInput text=typed /></FormField>
            <div class="actions end">
                <CancelButton />
                <Button variant=ButtonVariant::Danger disabled=move || !plan.read_value().is_confirmed_by(&typed.read())>
                    {plan.read_value().command()}
                </Button>
            </div>
        </Form>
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
                <Button variant=ButtonVariant::Danger><Text text=move || BulkAction::Delete.command(left()) /></Button>
            </div>
        </Form>
    }
}
