//! Carries out an export: asks where it costs requests, then writes it with progress and a way to cancel.

use std::{mem, sync::Arc};

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::addresses::AddressesDialog;
use crate::{
    browser::{crypto, download, locale, workbook},
    domain::{
        limits::AUTOMATIC_TEAMS,
        list::{People, SharedRow, owners},
        spreadsheet::write::{baseline_sheet::Origin, contents, table::ExportTable},
        team::Team,
    },
    state::{
        export::{ExportRequest, Format, MakeTable},
        notices,
        teams::fresh_teams::FreshTeams,
        workspace::{Workspace, use_workspace},
    },
    ui::{
        content::{CancellableProgress, FirstProblem, JobPanel, Keyed},
        controls::{Button, ButtonVariant},
        surfaces::Dialog,
    },
    writing::jobs::phase::Phase,
};

/// For as long as the workspace has an export under way.
#[component]
pub(crate) fn ExportPanel() -> impl IntoView {
    let exporter = use_workspace().exporter;
    let content = move |_| {
        Some(match exporter.request.get()? {
            ExportRequest::Table(format, report) => view! { <Writing format report /> }.into_any(),
            ExportRequest::WithOwners(format, teams, table) => view! { <OwnersFirst format teams table /> }.into_any(),
            ExportRequest::Teams(format, teams) => {
                let rows = teams.clone();
                let table: MakeTable = Arc::new(move |people| contents::teams(rows.clone(), people));
                view! { <OwnersFirst format teams table /> }.into_any()
            }
            ExportRequest::WholeTeams(teams) => view! { <WholeTeamsDialog teams /> }.into_any(),
            ExportRequest::Addresses(teams) => view! { <AddressesDialog teams /> }.into_any(),
        })
    };
    view! { <Keyed on=move || exporter.request.read().as_ref().map(mem::discriminant) children=content /> }
}

/// Looks a few missing owners up before the table is written. If that is held up, or they are many, it says how many
/// the export lacks.
#[component]
fn OwnersFirst(format: Format, teams: Vec<SharedRow>, table: MakeTable) -> impl IntoView {
    let workspace = use_workspace();
    let (look_up, exporter, has_asked) = (workspace.owners(), workspace.exporter, StoredValue::new(false));
    Effect::new(move || {
        if !look_up.is_prepared.get() {
            return;
        }
        let due = untrack(|| look_up.due(&teams));
        let is_few = (1..=AUTOMATIC_TEAMS).contains(&due.len());
        if is_few && !has_asked.get_value() && !untrack(|| look_up.job.read().is_active()) {
            has_asked.set_value(true);
            look_up.start(due);
        }
        let job = look_up.job.get();
        if is_few && job.phase() == Phase::Running && job.tally().total <= AUTOMATIC_TEAMS {
            return;
        }
        let people: People = workspace.people.known.get_untracked();
        report_missing(owners::teams_without_owner(&teams, &people), untrack(|| look_up.is_impossible()));
        exporter
            .start(ExportRequest::Table(format, contents::with_owners(table(people.clone()), teams.clone(), people)));
    });
    view! {
        <CancellableProgress
            class="toast"
            activity=t!("Looking up the owners…")
            share=0.0
            on_cancel=move || exporter.end()
        />
    }
}

fn report_missing(teams: usize, is_impossible: bool) {
    if teams == 0 {
        return;
    }
    let gap = tn!(
        teams,
        "The export lacks the owner’s details of one team.",
        "The export lacks the owners’ details of {n} teams."
    );
    let advice = if is_impossible {
        t!("This server cannot look users up.")
    } else {
        t!("To look owners up, show them under “Columns”.")
    };
    notices::problem(format!("{gap} {advice}"), None);
}

async fn save(format: Format, report: ExportTable, origin: Origin, progress: &dyn Fn(f64)) -> Result<(), String> {
    let rows = report.count().max(1) as f64;
    let (file, ending) = match format {
        Format::Csv => (
            download::blob(download::CSV, &mut report.csv(locale::list_separator()), &|done| {
                progress(done as f64 / rows)
            })
            .await?,
            "csv",
        ),
        Format::Excel => {
            let mut lines =
                report.workbook(&origin).map(|line| serde_json::to_string(&line).unwrap_or_default() + "\n");
            (workbook::write(&download::blob("", &mut lines, &|_| ()).await?, progress).await?, "xlsx")
        }
    };
    download::offer(report.stem, ending, &file)
}

#[component]
fn Writing(format: Format, report: ExportTable) -> impl IntoView {
    let workspace = use_workspace();
    let (exporter, share) = (workspace.exporter, RwSignal::new(0.0));
    spawn_local_scoped_with_cancellation(async move {
        let origin = Origin { export_id: crypto::random_text().unwrap_or_default(), ..workspace.client.origin() };
        if let Err(reason) = save(format, report, origin, &|done| share.set(done)).await {
            notices::problem(reason, None);
        }
        exporter.end();
    });
    view! {
        <CancellableProgress
            class="toast"
            activity=t!("Writing the export…")
            share
            on_cancel=move || exporter.end()
        />
    }
}

#[component]
fn WholeTeamsDialog(teams: Vec<SharedRow>) -> impl IntoView {
    let Workspace { client, directory, exporter, .. } = use_workspace();
    let fresh = use_workspace().export_reads();
    let (job, count) = (Signal::derive(move || fresh.read().job.get()), teams.len());
    let start_afresh = move || {
        fresh.read_untracked().call_off();
        fresh.set(FreshTeams::new(client, directory));
    };
    let cancel = move || {
        start_afresh();
        exporter.end();
    };
    let reason = t!("The list lacks account type, total storage and access, so each team is read first.");
    if count == 1 {
        fresh.read_untracked().read(teams.clone());
    }
    let teams = StoredValue::new(teams);
    let export = move || {
        let with_reading =
            |team: SharedRow| (team.clone(), untrack(|| fresh.read().current(&team.id)).and_then(Result::ok));
        let read: Vec<(SharedRow, Option<Arc<Team>>)> = teams.get_value().into_iter().map(with_reading).collect();
        let unit = client.environment().storage_unit;
        let table = move |people: People| contents::whole_teams(read.clone(), people, unit);
        start_afresh();
        exporter.start(ExportRequest::WithOwners(Format::Excel, teams.get_value(), Arc::new(table)));
    };
    Effect::new(move || {
        if job.read().tally().done == count {
            export();
        }
    });
    view! {
        <Dialog id="export" title=t!("Export every editable field") on_close=cancel>
            <p>{reason} " " {client.allowance.get_untracked().cost(count)}</p>
            <FirstProblem job />
            <Show when=move || job.read().phase() != Phase::Idle>
                <JobPanel job activity=t!("Reading the teams…") only_reads=true />
            </Show>
            <div class="actions end footer">
                <Button on_click=cancel>{t!("Cancel")}</Button>
                <Show when=move || job.read().phase() == Phase::Idle>
                    <Button
                        variant=ButtonVariant::Primary
                        on_click=move || fresh.read_untracked().read(teams.get_value())
                    >
                        {tn!(count, "Read {n} team and export", "Read {n} teams and export")}
                    </Button>
                </Show>
                <Show when=move || job.read().phase() != Phase::Idle && !job.read().is_active()>
                    <Button on_click=export>{t!("Export what was read")}</Button>
                </Show>
            </div>
        </Dialog>
    }
}
