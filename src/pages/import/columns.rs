//! What each column of the file is used as, and which row is its header.

use leptos::prelude::*;

use crate::{
    domain::spreadsheet::read::{
        columns::{self, ColumnUse},
        options::HeaderRow,
        outline::{OutlinedColumn, TopRow},
    },
    state::workspace::use_workspace,
    text::{self, isolate},
    ui::{
        content::{Message, Tone, UserText},
        controls::{Button, ButtonVariant, Choices, FormField, LabelPlace, Select},
    },
};

#[component]
pub(super) fn ColumnChoices() -> impl IntoView {
    let importer = use_workspace().importer();
    let question =
        move || importer.outline.read().as_ref().and_then(|outline| outline.question.clone()).unwrap_or_default();
    let unused = move || match importer.run.read().notes().unused_columns.as_slice() {
        [] => String::new(),
        columns => t!("Columns not used: {columns}.", columns = isolate(&columns.join(", "))),
    };
    let columns = move || importer.outline.get().map(|outline| outline.columns).unwrap_or_default();
    let is_by_hand = move || {
        let options = importer.options.read();
        !options.assignment.is_empty() || options.header != HeaderRow::Automatic
    };
    view! {
        <Show when=move || importer.outline.read().is_some()>

            <section class="card file-columns" aria-label=t!("Columns")>
                <div class="file-columns-bar">
                    <h2>{t!("Columns")}</h2>
                    <Show when=move || importer.is_recalled.get()>
                        <span class="muted">{t!("Assigned as you did for an earlier file with these headers.")}</span>
                    </Show>
                    <Show when=is_by_hand>
                        <Button variant=ButtonVariant::Quiet on_click=move || importer.reset_columns()>
                            {t!("Reset columns")}
                        </Button>
                    </Show>
                    <HeaderChoice />
                </div>
                <ul>
                    <For
                        each=columns
                        key=|column| (column.position, column.header.clone(), column.samples.clone())
                        let:column
                    >
                        <ColumnChoice column />
                    </For>
                </ul>
            </section>
            <Show when=move || !question().is_empty()>
                <div class="question">
                    <Message tone=Tone::Warning text=question />
                </div>
            </Show>
            <Message text=unused />
        </Show>
    }
}

#[component]
fn HeaderChoice() -> impl IntoView {
    let importer = use_workspace().importer();
    let choices = move || -> Choices {
        let choice = |row: &TopRow| (row.line.to_string(), format!("{}: {}", row.line, isolate(&row.excerpt)));
        let outline = importer.outline.read();
        let rows = outline.iter().flat_map(|outline| &outline.top_rows).map(choice);
        [(String::new(), t!("No header").into())].into_iter().chain(rows).collect()
    };
    let value = move || {
        importer
            .outline
            .read()
            .as_ref()
            .and_then(|outline| outline.header_line)
            .map(|line| line.to_string())
            .unwrap_or_default()
    };
    let choose = move |line: String| importer.choose_header(line.parse().map_or(HeaderRow::Absent, HeaderRow::Line));
    view! {
        <FormField id="header-row" label=t!("Header row")>
            <Select choices value on_change=choose />
        </FormField>
    }
}

#[component]
fn ColumnChoice(column: OutlinedColumn) -> impl IntoView {
    let importer = use_workspace().importer();
    let OutlinedColumn { position, header, samples, .. } = column;
    let title = if header.is_empty() { t!("Column {letter}", letter = columns::letter(position)) } else { header };
    let label = text::plain(&t!("Use “{header}” as", header = title));
    let mode = move || importer.options.read().mode;
    let choices = move || -> Choices {
        ColumnUse::all(mode()).into_iter().map(|used| (used.key().into(), used.label().into())).collect()
    };
    let used_as = move || {
        let outline = importer.outline.read();
        let column = outline.iter().flat_map(|outline| &outline.columns).find(|column| column.position == position);
        column.map_or(ColumnUse::LeftOut, |column| column.used_as)
    };
    let is_doubled = move || {
        let outline = importer.outline.read();
        outline.iter().any(|outline| {
            outline.columns.iter().any(|column| column.position == position && outline.is_doubled(column))
        })
    };
    let choose = move |key: String| {
        importer.assign_column(position, ColumnUse::from_key(&key, mode()).unwrap_or(ColumnUse::LeftOut))
    };
    view! {
        <li class:doubled=is_doubled class:left-out=move || used_as() == ColumnUse::LeftOut>
            <strong>
                <UserText text=title />
            </strong>
            <FormField id=format!("column-{position}") label place=LabelPlace::Hidden>
                <Select choices value=move || used_as().key() on_change=choose />
            </FormField>
            <p class="muted">
                <UserText text=samples.join(" · ") />
            </p>
        </li>
    }
}
