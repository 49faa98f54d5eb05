//! The rows of an import: first what will happen to each, then what did.

use std::sync::Arc;

use leptos::prelude::*;
use team_workbook::layout::Cell;

use crate::{
    browser::focus,
    domain::{
        config::StorageUnit,
        form::{default_value, validate},
        progress::Step,
        routes::Route,
        spreadsheet::{read::new_teams::Row, write::table::ExportTable},
        team::Value,
    },
    frame::{changes::preview::StorageWarning, export_buttons::ExportButtons},
    state::{
        export::ExportRequest,
        import::importer::{Importer, MOST_ROWS_LOOKED_UP, RowStatus},
        workspace::use_workspace,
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

fn line(importer: Importer, position: usize) -> Option<Line> {
    let (row, status, step) = importer.row(position)?;
    let (tone, outcome, reason) = match (&status, &step) {
        (RowStatus::Invalid(reason), _) => (Tone::Bad, t!("Invalid"), reason.as_str()),
        (RowStatus::Unchecked, Step::Failed(reason)) => (Tone::Bad, t!("Could not be checked"), reason.as_str()),
        (RowStatus::Unchecked, _) => (Tone::Neutral, t!("Not checked yet"), ""),
        (RowStatus::Exists { .. }, Step::Waiting) => (Tone::Neutral, t!("Already exists"), ""),
        (RowStatus::Create { .. }, Step::Waiting) => (Tone::Accent, t!("Will be created"), ""),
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
pub(super) fn ImportPreview() -> impl IntoView {
    let importer = use_workspace().importer();
    let Importer { checking, creating, .. } = importer;
    let only_problems = RwSignal::new(false);
    view! {
        <Message tone=Tone::Warning text=move || remarks(importer) />
        <Message tone=Tone::Warning text=move || unusual_account_type(importer) />
        <PrintedFilter conditions=move || Vec::from_iter(only_problems.get().then(|| t!("Only problems").to_owned())) />
        <Message tone=Tone::Bad text=move || importer.slug_warning.get() />
        <Show when=move || !importer.has_started()>
            <StorageWarning />
        </Show>
        <FirstProblem job=creating />
        <div class="sheet">
            <PreviewBar only_problems />
            <PreviewTable only_problems />
            <Show when=move || !importer.has_started() && checking.tally().done != checking.tally().total>
                <JobPanel job=checking activity=t!("Checking rows…") only_reads=true />
            </Show>
            <Show when=move || importer.has_started()>
                <JobPanel job=creating activity=t!("Creating teams…")>
                    <TimeLeft job=creating />
                </JobPanel>
            </Show>
        </div>
    }
}

fn unusual_account_type(importer: Importer) -> String {
    let batch = importer.batch.read();
    let details = batch.file.rows.iter().flat_map(|row| &row.order).flat_map(|order| &order.team.details);
    validate::unusual_account_type(details.filter_map(|(field, value)| match value {
        Value::Text(text) => Some((*field, text.as_str())),
        _ => None,
    }))
}

fn remarks(importer: Importer) -> &'static str {
    if importer.chosen.read().as_ref().is_some_and(|file| file.source.exported_sheet().is_some()) {
        t!("This is an export of existing teams. To change them, choose “Update existing teams”.")
    } else if importer.batch.read().file.rows.len() > MOST_ROWS_LOOKED_UP {
        t!(
            "In a file this long, teams outside your lists are found to exist only when their turn comes; they are then skipped."
        )
    } else {
        ""
    }
}

#[component]
fn PreviewBar(only_problems: RwSignal<bool>) -> impl IntoView {
    let workspace = use_workspace();
    let importer = workspace.importer();
    let to_create = move || importer.count(|status| matches!(status, RowStatus::Create { .. }));
    let is_deciding = move || !importer.has_started() && !importer.checking.is_active();
    let counts = move || {
        let source = isolate(&importer.batch.read().source);
        if !is_deciding() {
            return source;
        }
        t!(
            "{source}: {new} new, {existing} existing, {invalid} invalid",
            source = source,
            new = text::count(to_create()),
            existing = text::count(importer.count(|status| matches!(status, RowStatus::Exists { .. }))),
            invalid = text::count(importer.count(|status| matches!(status, RowStatus::Invalid(_)))),
        )
    };
    // An unchecked row would be dropped from an import that is continued.
    let is_blocked = move || {
        to_create() == 0
            || (importer.continued.read().is_some() && importer.count(|status| *status == RowStatus::Unchecked) > 0)
    };
    let create = move || {
        focus::move_to("main .scroller");
        workspace.importer().run_import();
    };
    view! {
        <div class="sheet-bar">
            <Status class="count" text=counts />
            <div class="actions">
                <FormField id="problems" label=t!("Only problems") place=LabelPlace::Beside>
                    <Checkbox checked=only_problems on_change=move |is_on: bool| only_problems.set(is_on) />
                </FormField>
                <ExportButtons
                    request=Callback::new(move |format| ExportRequest::Table(format, results(importer)))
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

fn results(importer: Importer) -> ExportTable {
    let headings = [t!("Line"), t!("Name"), t!("Owner"), t!("Slug"), t!("Result"), t!("Reason")];
    let lines = Arc::new((0..).map_while(|position| line(importer, position)).collect());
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
fn PreviewTable(only_problems: RwSignal<bool>) -> impl IntoView {
    let importer = use_workspace().importer();
    let positions = Memo::new(move |_| -> Vec<usize> {
        let rows = 0..importer.batch.read().verdicts.len();
        let is_problem = |position: &usize| {
            line(importer, *position).is_some_and(|line| matches!(line.tone, Tone::Bad | Tone::Warning))
        };
        if only_problems.get() { rows.filter(is_problem).collect() } else { rows.collect() }
    });
    view! {
        <Table
            label=t!("Rows")
            count=move || positions.read().len()
            item_at=move |shown| line(importer, *positions.read().get(shown)?)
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
