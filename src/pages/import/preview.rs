//! The rows of an import: first what will happen to each, then what did.

use crate::{
    browser::{dom, files},
    domain::{field::Field, progress::Step, route::Route, spreadsheet::import::Row, validate::default_value},
    prelude::*,
    text,
    ui::{
        self,
        badge::{Tone, badge},
        button::{Button, link},
        field::Control,
        icon::Icon,
        layout::{block, status},
        live, notice,
        table::{Table, cell, plain_header, text_cell},
    },
    work::{
        Work,
        import::{Importer, MOST_ROWS_LOOKED_UP, Verdict},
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
    let (row, verdict, step) = importer.row(position)?;
    let (tone, outcome, reason) = match (&verdict, &step) {
        (Verdict::Invalid(reason), _) => (Tone::Bad, t!("Invalid"), reason.as_str()),
        (Verdict::Unchecked, Step::Failed(reason)) => (Tone::Bad, t!("Could not be checked"), reason.as_str()),
        (Verdict::Unchecked, _) => (Tone::Neutral, t!("Not checked yet"), ""),
        (Verdict::Exists { .. }, Step::Waiting) => (Tone::Neutral, t!("Already exists"), ""),
        (Verdict::Create { .. }, Step::Waiting) => (Tone::Accent, t!("Will be created"), ""),
        (_, step) => (ui::job::tone(step), step.label(), step.reason()),
    };
    let (slug, href) = match &verdict {
        Verdict::Exists { slug, .. } => (slug.as_str(), Some(Route::team(slug).href())),
        Verdict::Create { slug, .. } => (slug.as_str(), None),
        _ => ("", None),
    };
    Some(Line { row, slug: slug.into(), href, tone, outcome: outcome.into(), reason: reason.into() })
}

pub fn view(work: Work) -> AnyView {
    let importer = work.importer;
    let (checking, creating) = (importer.checking, importer.creating);
    let footer = vec![
        live::when(
            move || !importer.has_started() && checking.tally().done < checking.tally().total,
            move || ui::job::panel(checking, t!("Checking rows…")),
        ),
        live::when(move || importer.has_started(), move || ui::job::panel(creating, t!("Creating teams…"))),
    ];
    let only_problems = Var::new(false);
    vec![
        live::with_text(move || remarks(importer), |text| notice::warning(&text, Vec::new())),
        ui::job::first_problem(creating),
        block("sheet", [bar(work, only_problems), table(work, only_problems)].into_iter().chain(footer).collect()),
    ]
    .into_any()
}

fn remarks(importer: Importer) -> String {
    let file = &importer.batch.read().file;
    let mut remarks: Vec<String> = Vec::new();
    remarks.extend(
        (!file.unused_columns.is_empty())
            .then(|| t!("Columns not used: {columns}.", columns = file.unused_columns.join(", "))),
    );
    remarks.extend(
        file.assumed_code_page
            .then(|| t!("The file is not Unicode and was read as Windows-1252. Check the accented letters.").into()),
    );
    remarks.extend((file.rows.len() > MOST_ROWS_LOOKED_UP).then(|| t!("In a file this long, teams outside your lists are found to exist only when their turn comes; they are then skipped.").into()));
    remarks.join(" ")
}

fn bar(work: Work, only_problems: Var<bool>) -> AnyView {
    let importer = work.importer;
    let to_create = move || importer.count(|verdict| matches!(verdict, Verdict::Create { .. }));
    let counts = move || {
        let source = importer.batch.read().source.clone();
        if importer.checking.is_active() || importer.has_started() {
            return source;
        }
        t!(
            "{source}: {new} new, {existing} existing, {invalid} invalid",
            source = source,
            new = text::count(to_create()),
            existing = text::count(importer.count(|verdict| matches!(verdict, Verdict::Exists { .. }))),
            invalid = text::count(importer.count(|verdict| matches!(verdict, Verdict::Invalid(_)))),
        )
    };
    let create = move || {
        Button::changing(move || tn!(to_create(), "Create {n} team", "Create {n} teams"))
            .primary()
            .disabled_while(move || to_create() == 0)
            .on_click(move || {
                dom::focus("main .scroller");
                work.run_import();
            })
    };
    let actions = vec![
        Control::new("problems", t!("Only problems"))
            .checkbox(only_problems.into(), Handler::new(move |is_on| only_problems.set(is_on))),
        Button::new(t!("Download results")).icon(Icon::Download).quiet().on_click(move || download(importer)),
        live::when(move || !importer.has_started() && !importer.checking.is_active(), create),
    ];
    block("sheet-bar", vec![status("count", counts), block("actions", actions)])
}

fn download(importer: Importer) {
    files::download_sheet("import-results", &|sheet| {
        sheet.row(&[t!("Line"), t!("Name"), t!("Owner"), t!("Slug"), t!("Result"), t!("Reason")]);
        for Line { row, slug, outcome, reason, .. } in (0..).map_while(|position| line(importer, position)) {
            sheet.row(&[&row.line.to_string(), &row.name, &row.owner, &slug, &outcome, &reason]);
        }
    });
}

/// The values that differ from a new team's defaults.
fn details(work: Work, row: &Row) -> String {
    let details =
        row.order.iter().flat_map(|order| &order.team.details).map(|(field, value)| (*field, value.comparable()));
    let unusual = details
        .filter(|(field, value): &(Field, String)| *value != default_value(*field, work.environment().storage_unit));
    unusual
        .map(|(field, value)| format!("{}: {}", field.label(), field.describe(&value)))
        .collect::<Vec<_>>()
        .join(", ")
}

fn table(work: Work, only_problems: Var<bool>) -> AnyView {
    let importer = work.importer;
    let rows = move || importer.batch.read().verdicts.len();
    let positions = Derived::new(move || -> Vec<usize> {
        let is_problem = |position: &usize| {
            line(importer, *position).is_some_and(|line| matches!(line.tone, Tone::Bad | Tone::Warning))
        };
        if only_problems.get() { (0..rows()).filter(is_problem).collect() } else { (0..rows()).collect() }
    });
    let headers = [
        ("number", t!("Line")),
        ("medium", t!("Name")),
        ("medium", t!("Owner")),
        ("medium", t!("Slug")),
        ("widest", t!("Result")),
    ];
    let headers = headers.map(|(width, label)| plain_header(width, label)).into();
    Table::new(t!("Rows"), headers, move || positions.read().len()).wrapping().rows(move |shown| {
        live::keyed(
            move || line(importer, *positions.read().get(shown)?),
            move |line| {
                let Some(Line { row, slug, href, tone, outcome, reason }) = line else { return live::nothing() };
                let remark = if reason.is_empty() { details(work, &row) } else { reason };
                vec![
                    text_cell("number muted", &row.line.to_string()),
                    href.map_or_else(
                        || text_cell("strong", &row.name),
                        |href| cell("strong", vec![link(href, &row.name)]),
                    ),
                    text_cell("", &row.owner),
                    text_cell("mono", &slug),
                    cell("", vec![badge(tone, &outcome), ui::job::reason(&remark)]),
                ]
                .into_any()
            },
        )
    })
}
