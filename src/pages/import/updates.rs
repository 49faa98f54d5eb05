//! The preview and results of an update.

use leptos::prelude::*;

use crate::{
    browser::focus,
    domain::form::validate,
    frame::changes::preview::{ChangeConfirmation, ChangePreview, ProductionWarning, use_change_set},
    state::{
        import::{importer::Importer, updater::Updater},
        workspace::use_workspace,
    },
    text::{self, isolate},
    ui::{
        content::{FirstProblem, JobPanel, Keyed, Message, Reason, Text, TimeLeft, Tone, UserText},
        controls::{Button, ButtonVariant},
        grid::{Header, Headers, Table},
    },
};

#[component]
pub(super) fn UpdatePreview() -> impl IntoView {
    let workspace = use_workspace();
    let Updater { file, matching, look_ups, plan, changes } = workspace.importer().updater;
    let basis = move || {
        if file.read().as_ref().is_some_and(|file| file.is_round_trip) {
            t!(
                "Only the cells that you changed since the export, or since you last applied this workbook, count. What colleagues have changed since then stays."
            )
        } else {
            t!(
                "This file does not hold the values as they were exported, so the preview shows every difference from today’s values."
            )
        }
    };
    let cost = move || match look_ups.get() {
        0 => String::new(),
        teams => {
            let unlisted = t!("{n} teams are in none of your lists.", n = text::count(teams));
            text::sentences(&[&unlisted, &workspace.client.allowance.get_untracked().cost(teams)])
        }
    };
    let is_matching = move || matching.tally().done != matching.tally().total && changes.confirmed.read().is_none();
    view! {
        <Message text=basis />
        <Message
            tone=Tone::Warning
            text=move || file.read().as_ref().map(|file| file.emptied_note()).unwrap_or_default()
        />
        <Message text=cost>
            <Button variant=ButtonVariant::Primary on_click=move || workspace.importer().match_update(true)>
                <Text text=move || tn!(look_ups.get(), "Read {n} team", "Read {n} teams") />
            </Button>
        </Message>
        <Show when=is_matching>
            <JobPanel job=matching activity=t!("Checking rows…") only_reads=true />
        </Show>
        <Show when=move || plan.read().is_some()>
            <ProblemRows />
            <Changes />
        </Show>
    }
}

#[component]
fn ProblemRows() -> impl IntoView {
    let plan = use_workspace().importer().updater.plan;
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
fn Changes() -> impl IntoView {
    let workspace = use_workspace();
    let Importer { chosen, updater, .. } = workspace.importer();
    let (run, set) = (updater.changes, use_change_set(updater.changes));
    let summary = move || {
        let name = isolate(chosen.read().as_ref().map_or("", |file| &file.name));
        match updater.plan.read().as_ref().map_or(0, |plan| plan.unchanged) {
            0 => name,
            rows => tn!(rows, "{name}: one row has no changes", "{name}: {n} rows have no changes", name = name),
        }
    };
    let unusual = move || {
        validate::unusual_account_type(set.read().changes.iter().map(|change| (change.field, change.after.as_str())))
    };
    let confirm = Callback::new(move |reason: String| {
        workspace.importer().run_update(&reason)?;
        focus::move_to(".changes .scroller");
        Ok(())
    });
    let results = move || {
        view! {
            <FirstProblem job=run.writing />
            <JobPanel job=run.writing activity=t!("Working…")>
                <TimeLeft job=run.writing />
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
            <ChangePreview run set origin=t!("Exported") />
            <Show when=move || run.confirmed.read().is_none() fallback=results>
                <ChangeConfirmation run set on_confirm=confirm />
            </Show>
        </section>
    }
}
