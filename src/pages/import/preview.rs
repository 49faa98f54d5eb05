//! The rows of an import: first what will happen to each, then what did.

use std::sync::Arc;

use leptos::prelude::*;
use team_workbook::layout::Cell;

use crate::{
    browser::focus,
    domain::{
        config::StorageUnit,
        fold::fold,
        form::{default_value, validate},
        progress::Step,
        routes::Route,
        spreadsheet::{read::new_teams::Row, write::table::ExportTable},
        team::{Slug, Value},
    },
    frame::{
        changes::{continuing::RestSummary, preview::StorageWarning},
        export_buttons::ExportButtons,
        note_field::JobNote,
    },
    state::{
        export::ExportRequest,
        import::{
            batch::{MOST_ROWS_LOOKED_UP, RowStatus},
            create_run::{self, CreateRun},
        },
        teams::directory::Directory,
        workspace::use_workspace,
        writing::write_job::Stage,
    },
    text::{self, isolate},
    ui::{
        content::{Badge, FirstProblem, JobPanel, Keyed, Message, Reason, Status, Text, TimeLeft, Tone, UserText, job},
        controls::{Button, ButtonVariant, Checkbox, FormField, LabelPlace},
        grid::{Header, Headers, Table},
        surfaces::PrintedFilter,
    },
};

/// One row as the table and the downloaded results both tell it.
#[derive(Clone, PartialEq)]
struct Line {
    row: Row,
    slug: String,
    href: Option<String>,
    tone: Tone,
    outcome: String,
    reason: String,
}

/// Names the team at the slug that a row's name leads to, if that has another name.
fn other_name(directory: Directory, row: &Row, status: &RowStatus) -> Option<String> {
    let slug: Slug = match status {
        RowStatus::Exists { slug, .. } => slug.clone(),
        RowStatus::Create { .. } => row.order.as_ref().ok()?.team.expected_slug()?,
        _ => return None,
    };
    let team = directory.store.read_untracked().find(&slug)?;
    if fold(team.name.trim()) == fold(row.name.trim()) {
        return None;
    }
    let (name, slug) = (isolate(team.title()), isolate(slug.as_str()));
    Some(match status {
        RowStatus::Exists { .. } => {
            t!("It is now called “{name}”. If that is another team, give this row a slug of its own.", name = name)
        }
        _ => t!("The slug “{slug}” belongs to “{name}”.", slug = slug, name = name),
    })
}

fn line(run: &CreateRun, directory: Directory, position: usize) -> Option<Line> {
    let (row, status, step) = run.row(position)?;
    let remark = other_name(directory, &row, &status).unwrap_or_default();
    let (tone, outcome, reason) = match (&status, &step) {
        (RowStatus::Invalid(reason), _) => (Tone::Bad, t!("Invalid"), reason.as_str()),
        (RowStatus::Unchecked, Step::Failed(reason)) => (Tone::Bad, t!("Could not be checked"), reason.as_str()),
        (RowStatus::Unchecked, _) => (Tone::Neutral, t!("Not checked yet"), ""),
        (RowStatus::Exists { .. }, Step::Waiting) => (Tone::Neutral, t!("Already exists"), remark.as_str()),
        (RowStatus::Create { .. }, Step::Waiting) => (Tone::Accent, t!("Will be created"), remark.as_str()),
        (_, step) => (job::tone_of(step), step.label(), step.reason()),
    };
    let (slug, href) = match &status {
        RowStatus::Exists { slug, .. } => (slug.as_str(), Some(Route::team(slug).href())),
        RowStatus::Create { slug, .. } => (slug.as_str(), None),
        _ => ("", None),
    };
    Some(Line { row, slug: slug.into(), href, tone, outcome: outcome.into(), reason: reason.into() })
}

#[component]
pub(super) fn ImportPreview(run: StoredValue<CreateRun>) -> impl IntoView {
    let (importer, only_problems) = (use_workspace().importer(), RwSignal::new(false));
    let (started, checking) = (RwSignal::from(run.get_value().started), Signal::stored(run.get_value().checking));
    let creating = Signal::derive(move || started.get().map(|started| started.job).unwrap_or_default());
    let has_started = move || started.read().is_some();
    let is_checking = move || !has_started() && checking.read().tally().done != checking.read().tally().total;
    let slug_warning = move || match started.get() {
        Some(started) if !started.job.is_active() => create_run::slug_warning(&started.entry.read()),
        _ => String::new(),
    };
    view! {
        <Show when=move || {
            !has_started()
        }>
            {run
                .get_value()
                .earlier
                .map(|earlier| view! { <RestSummary earlier on_discarded=move || importer.clear() /> })}
            <StorageWarning items=run.read_value().batch.read_untracked().verdicts.len() />
        </Show>
        <Message tone=Tone::Warning text=remarks(&run.read_value()) />
        <Message tone=Tone::Warning text=unusual_account_type(&run.read_value()) />
        <PrintedFilter conditions=move || Vec::from_iter(only_problems.get().then(|| t!("Only problems").to_owned())) />
        <Message tone=Tone::Bad text=slug_warning />
        <FirstProblem job=creating />
        <Show when=move || !has_started()>
            <div class="import-note">
                <JobNote id="note" note=run.get_value().note rule=use_workspace().writer().note_rule(false) />
            </div>
        </Show>
        <div class="sheet">
            <PreviewBar run only_problems />
            <PreviewTable run only_problems />
            <Show when=is_checking>
                <JobPanel job=checking activity=t!("Checking rows…") only_reads=true />
            </Show>
            <Show when=has_started>
                <JobPanel job=creating activity=t!("Creating teams…")>
                    <TimeLeft job=creating />
                </JobPanel>
            </Show>
        </div>
    }
}

fn unusual_account_type(run: &CreateRun) -> String {
    let batch = run.batch.read_untracked();
    let details = batch.file.rows.iter().flat_map(|row| &row.order).flat_map(|order| &order.team.details);
    validate::unusual_account_type(details.filter_map(|(field, value)| match value {
        Value::Text(text) => Some((*field, text.as_str())),
        _ => None,
    }))
}

fn remarks(run: &CreateRun) -> &'static str {
    if use_workspace()
        .importer()
        .chosen
        .read_untracked()
        .as_ref()
        .is_some_and(|file| file.source.exported_sheet().is_some())
    {
        t!("This is an export of existing teams. To change them, choose “Update existing teams”.")
    } else if run.batch.read_untracked().file.rows.len() > MOST_ROWS_LOOKED_UP {
        t!(
            "In a file this long, teams outside your lists are found to exist only when their turn comes; they are then skipped."
        )
    } else {
        ""
    }
}

#[component]
fn PreviewBar(run: StoredValue<CreateRun>, only_problems: RwSignal<bool>) -> impl IntoView {
    let workspace = use_workspace();
    let count = move |test: fn(&RowStatus) -> bool| run.read_value().count(test);
    let to_create = move || count(|status| matches!(status, RowStatus::Create { .. }));
    let is_deciding = move || run.read_value().started.read().is_none() && !run.read_value().checking.is_active();
    let counts = move || {
        let source = isolate(&run.read_value().batch.read_untracked().source);
        if !is_deciding() {
            return source;
        }
        let counts = t!(
            "{source}: {new} new, {existing} existing, {invalid} invalid",
            source = source,
            new = text::count(to_create()),
            existing = text::count(count(|status| matches!(status, RowStatus::Exists { .. }))),
            invalid = text::count(count(|status| matches!(status, RowStatus::Invalid(_)))),
        );
        match run.read_value().checking.tally().failed {
            0 => counts,
            failed => {
                t!("{counts}, {n} could not be checked and are left out", counts = counts, n = text::count(failed))
            }
        }
    };
    let is_blocked = move || !matches!(run.read_value().stage(), Stage::Ready(_));
    let create = move || {
        focus::move_to("main .scroller");
        workspace.importer().confirm();
        focus::move_to_first_error();
    };
    view! {
        <div class="sheet-bar">
            <Status class="count" text=counts />
            <div class="actions">
                <FormField id="problems" label=t!("Only problems") place=LabelPlace::Beside>
                    <Checkbox checked=only_problems on_change=move |is_on: bool| only_problems.set(is_on) />
                </FormField>
                <ExportButtons
                    request=Callback::new(move |format| ExportRequest::Table(
                        format,
                        results(&run.read_value(), workspace.directory),
                    ))
                    csv_label=t!("Download results")
                />
                <Show when=is_deciding>
                    <Button variant=ButtonVariant::Primary disabled=is_blocked on_click=create>
                        <Text text=move || tn!(to_create(), "Create {n} team", "Create {n} teams") />
                    </Button>
                </Show>
            </div>
        </div>
    }
}

fn results(run: &CreateRun, directory: Directory) -> ExportTable {
    let headings = [t!("Line"), t!("Name"), t!("Owner"), t!("Slug"), t!("Result"), t!("Reason")];
    let lines = Arc::new((0..).map_while(|position| line(run, directory, position)).collect());
    ExportTable::new(
        ("import-results", t!("Import")),
        headings,
        lines,
        |Line { row, slug, outcome, reason, .. }: &Line| {
            let texts = [&row.name, &row.owner, slug, outcome, &text::plain(reason)].map(|text| text.as_str().into());
            [Cell::Number(row.line as u64)].into_iter().chain(texts).collect()
        },
    )
}

/// The values that differ from a new team's defaults.
fn details(row: &Row, unit: StorageUnit) -> String {
    let details =
        row.order.iter().flat_map(|order| &order.team.details).map(|(field, value)| (*field, value.comparable()));
    let unusual = details.filter(|(field, value)| *value != default_value(*field, unit));
    unusual
        .map(|(field, value)| format!("{}: {}", field.label_with(unit), field.words(&value)))
        .collect::<Vec<_>>()
        .join(", ")
}

#[component]
fn PreviewTable(run: StoredValue<CreateRun>, only_problems: RwSignal<bool>) -> impl IntoView {
    let directory = use_workspace().directory;
    let positions = Memo::new(move |_| -> Vec<usize> {
        let rows = 0..run.read_value().batch.read().verdicts.len();
        let is_problem = |position: &usize| {
            line(&run.read_value(), directory, *position)
                .is_some_and(|line| matches!(line.tone, Tone::Bad | Tone::Warning))
        };
        if only_problems.get() { rows.filter(is_problem).collect() } else { rows.collect() }
    });
    view! {
        <Table
            label=t!("Rows")
            count=move || positions.read().len()
            item_at=move |shown| line(&run.read_value(), directory, *positions.read().get(shown)?)
            key=|line| line.row.line.to_string()
            wrapping=true
            let:line
        >
            <Headers slot>
                <Header width="number" label=t!("Line") />
                <Header width="medium" label=t!("Name") />
                <Header width="medium" label=t!("Owner") />
                <Header width="medium" label=t!("Slug") />
                <Header width="widest" label=t!("Result") />
            </Headers>
            <LineCells line />
        </Table>
    }
}

#[component]
fn LineCells(line: ReadSignal<Line>) -> impl IntoView {
    let unit = use_workspace().environment().storage_unit;
    let name = move |(name, href): (String, Option<String>)| match href {
        Some(href) => view! {
            <a class="link" href=href>
                <UserText text=name />
            </a>
        }
        .into_any(),
        None => view! { <UserText text=name /> }.into_any(),
    };
    let result = move || {
        let Line { row, tone, outcome, reason, .. } = line.get();
        (tone, outcome, if reason.is_empty() { details(&row, unit) } else { reason })
    };
    view! {
        <td class="number muted">{line.read().row.line.to_string()}</td>
        <td class="strong">
            <Keyed on=move || (line.get().row.name, line.get().href) children=name />
        </td>
        <td>
            <UserText text=move || line.get().row.owner />
        </td>
        <td class="mono">
            <UserText text=move || line.get().slug />
        </td>
        <td>
            <Keyed on=result let((tone, word, text))>
                <Badge tone word />
                <Reason text />
            </Keyed>
        </td>
    }
}
