//! Carries out an export: asks where it costs requests, then writes it with progress and a way to cancel.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use crate::{
    api::jobs::phase::Phase,
    browser::{crypto, download, locale, workbook},
    domain::{
        list::SharedRow,
        spreadsheet::write::{baseline_sheet::Origin, contents, table::ExportTable},
    },
    state::{
        export::{ExportRequest, Format},
        notices,
        workspace::{Workspace, use_workspace},
    },
    ui::{
        content::{CancellableProgress, FirstProblem, JobPanel, Keyed},
        controls::{Button, ButtonVariant},
        surfaces::Dialog,
    },
};

/// For as long as the workspace has an export under way.
#[component]
pub(crate) fn ExportPanel() -> impl IntoView {
    let Workspace { exporter, people, .. } = use_workspace();
    let content = move |_| match exporter.request.get()? {
        ExportRequest::Table(format, report) => Some(view! { <Writing format report /> }.into_any()),
        ExportRequest::Teams(format, rows) => {
            Some(view! { <Writing format report=contents::teams(rows, people.known.get()) /> }.into_any())
        }
        ExportRequest::WholeTeams(teams) => Some(view! { <WholeTeamsDialog teams /> }.into_any()),
    };
    view! { <Keyed on=move || matches!(*exporter.request.read(), Some(ExportRequest::WholeTeams(_))) children=content /> }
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
    let Workspace { client, exporter, people, .. } = use_workspace();
    let fresh = use_workspace().export_reads();
    let (job, count) = (fresh.job, teams.len());
    let cancel = move || {
        fresh.reset();
        exporter.end();
    };
    let reason = t!("The list lacks account type, total storage and access, so each team is read first.");
    if count == 1 {
        fresh.read(teams.clone());
    }
    let teams = StoredValue::new(teams);
    let export = move || {
        let with_reading = |team: SharedRow| (team.clone(), untrack(|| fresh.current(&team.id)).and_then(Result::ok));
        let teams = teams.get_value().into_iter().map(with_reading).collect();
        let report = contents::whole_teams(teams, people.known.get_untracked(), client.environment().storage_unit);
        fresh.reset();
        exporter.start(ExportRequest::Table(Format::Excel, report));
    };
    Effect::new(move || {
        if job.tally().done == count {
            export();
        }
    });
    view! {
        <Dialog id="export" title=t!("Export every editable field") on_close=cancel>
            <p>{reason} " " {client.allowance.get_untracked().cost(count)}</p>
            <FirstProblem job />
            <Show when=move || job.phase.get() != Phase::Idle>
                <JobPanel job activity=t!("Reading the teams…") only_reads=true />
            </Show>
            <div class="actions end footer">
                <Button on_click=cancel>{t!("Cancel")}</Button>
                <Show when=move || job.phase.get() == Phase::Idle>
                    <Button variant=ButtonVariant::Primary on_click=move || fresh.read(teams.get_value())>
                        {tn!(count, "Read {n} team and export", "Read {n} teams and export")}
                    </Button>
                </Show>
                <Show when=move || job.phase.get() != Phase::Idle && !job.is_active()>
                    <Button on_click=export>{t!("Export what was read")}</Button>
                </Show>
            </div>
        </Dialog>
    }
}
