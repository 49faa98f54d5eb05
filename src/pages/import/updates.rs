//! The preview and results of an update.

use leptos::prelude::*;

use crate::{
    browser::focus,
    domain::{form::validate, spreadsheet::read::updates::UpdatePlan},
    frame::changes::{
        change_table::Previewed,
        preview::{ChangeConfirmation, ChangePreview, ProductionWarning, SetBacks},
    },
    state::{import::update_run::UpdateRun, workspace::use_workspace},
    text::{self, isolate},
    ui::{
        content::{FirstProblem, JobPanel, Keyed, Message, Reason, Text, TimeLeft, Tone, UserText},
        controls::{Button, ButtonVariant},
        grid::{Header, Headers, Table},
    },
};

#[component]
pub(super) fn UpdatePreview(run: StoredValue<UpdateRun>) -> impl IntoView {
    let workspace = use_workspace();
    let UpdateRun { file, matching, look_ups, plan, changes, .. } = run.get_value();
    let (matching, look_ups, plan) = (RwSignal::from(matching), RwSignal::from(look_ups), RwSignal::from(plan));
    let previewed = Previewed::new(changes);
    let basis = if file.is_round_trip {
        t!(
            "Only the cells that you changed since the export, or since you last applied this workbook, count. What colleagues have changed since then stays."
        )
    } else {
        t!(
            "This file does not hold the values as they were exported, so the preview shows every difference from today’s values."
        )
    };
    let cost = move || match look_ups.get() {
        0 => String::new(),
        teams => {
            let unlisted = t!("{n} teams are in none of your lists.", n = text::count(teams));
            text::sentences(&[&unlisted, &workspace.client.allowance.get_untracked().cost(teams)])
        }
    };
    let is_matching =
        move || matching.read().tally().done != matching.read().tally().total && !previewed.is_confirmed();
    view! {
        <Message text=basis />
        <Message tone=Tone::Warning text=file.emptied_note() />
        <Message text=cost>
            <Button variant=ButtonVariant::Primary on_click=move || run.read_value().match_rows(true)>
                <Text text=move || tn!(look_ups.get(), "Read {n} team", "Read {n} teams") />
            </Button>
        </Message>
        <Show when=is_matching>
            <JobPanel job=matching activity=t!("Checking rows…") only_reads=true />
        </Show>
        <Show when=move || plan.read().is_some()>
            <ProblemRows plan />
            <SetBacks previewed />
            <Changes plan previewed />
        </Show>
    }
}

#[component]
fn ProblemRows(plan: RwSignal<Option<UpdatePlan>>) -> impl IntoView {
    let count = Memo::new(move |_| plan.read().as_ref().map_or(0, |plan| plan.problems.len()));
    let item_at = move |position: usize| plan.read().as_ref()?.problems.get(position).cloned();
    view! {
        <Show when={move || count.get() > 0}>
            <section class="card problems">
                <h2>
                    <Text text=move || tn!(count.get(), "One row is left out", "{n} rows are left out") />
                </h2>
                <Table
                    label=t!("Rows that are left out")
                    count
                    item_at
                    key=|problem| problem.line.to_string()
                    wrapping=true
                    let:problem
                >
                    <Headers slot>
                        <Header width="number" label=t!("Line") />
                        <Header width="medium" label=t!("Team") />
                        <Header width="widest" label=t!("Reason") />
                    </Headers>
                    <td class="number muted">{problem.read().line.to_string()}</td>
                    <td class="strong">
                        <UserText text=move || problem.get().label />
                    </td>
                    <td>
                        <Keyed on=move || problem.get().reason let:text>
                            <Reason text />
                        </Keyed>
                    </td>
                </Table>
            </section>
        </Show>
    }
}

#[component]
fn Changes(plan: RwSignal<Option<UpdatePlan>>, previewed: Previewed) -> impl IntoView {
    let workspace = use_workspace();
    let (chosen, set) = (workspace.importer().chosen, previewed.set);
    let job =
        Signal::derive(move || previewed.run.read_value().started().map(|started| started.job).unwrap_or_default());
    let summary = move || {
        let name = isolate(chosen.read().as_ref().map_or("", |file| &file.name));
        match plan.read().as_ref().map_or(0, |plan| plan.unchanged) {
            0 => name,
            rows => tn!(rows, "{name}: one row has no changes", "{name}: {n} rows have no changes", name = name),
        }
    };
    let unusual = move || {
        validate::unusual_account_type(set.read().changes.iter().map(|change| (change.field, change.after.as_str())))
    };
    let confirm = move || {
        workspace.importer().confirm();
        focus::move_to(".changes .scroller");
    };
    let results = move || {
        view! {
            <FirstProblem job />
            <JobPanel job activity=t!("Working…")>
                <TimeLeft job />
            </JobPanel>
        }
    };
    view! {
        <section class="card changes">
            <h2>
                <Text text=summary />
            </h2>
            <ProductionWarning />
            <Message tone=Tone::Warning text=unusual />
            <ChangePreview previewed origin=t!("Exported") />
            <Show when=move || !previewed.is_confirmed() fallback=results>
                <ChangeConfirmation previewed on_confirm=confirm note_id="note" />
            </Show>
        </section>
    }
}
