//! Creating or changing many teams from a spreadsheet.

mod choices;
pub(crate) mod columns;
mod preview;
mod sources;
mod updates;

use std::sync::Arc;

use leptos::prelude::*;

use self::{preview::ImportPreview, sources::Sources, updates::UpdatePreview};
use crate::{
    browser::{focus, page, workbook},
    domain::{
        list::Scope,
        routes::Route,
        spreadsheet::{read::columns::Mode, write::contents},
    },
    frame::export_buttons::ExportButtons,
    state::{
        export::ExportRequest,
        import::importer::{ImportRun, Importer},
        notices,
        workspace::{Workspace, use_workspace},
    },
    text,
    ui::{
        content::{Keyed, Message},
        surfaces::{Card, Page, PageActions, PageWidth},
    },
};

/// The page at `/import`.
#[component]
pub(crate) fn ImportPage() -> impl IntoView {
    let workspace @ Workspace { client, directory, .. } = use_workspace();
    let importer = workspace.importer();
    // The lists tell which teams exist already.
    directory.freshen(Scope::All);
    notices::dismiss_leading_to(&Route::Import.href());
    let template = Callback::new(move |format| {
        ExportRequest::Table(format, contents::template(client.environment().storage_unit))
    });
    let has_rows = move || matches!(*importer.run.read(), ImportRun::Create(_));
    let preview = |run: ImportRun| match run {
        ImportRun::Preparing => {
            view! { <Message text=t!("Finding out what became of the changes that were under way…") /> }.into_any()
        }
        ImportRun::Create(run) => view! { <ImportPreview run=StoredValue::new(*run) /> }.into_any(),
        ImportRun::Update(run) => view! { <UpdatePreview run=StoredValue::new(*run) /> }.into_any(),
        ImportRun::None | ImportRun::Refused(_) => ().into_any(),
    };
    show_answer_to_file(importer);
    view! {
        <Page title=t!("Import") width=PageWidth::Fill>
            <PageActions slot>
                <ExportButtons
                    request=template
                    csv_label=t!("Download template")
                    excel_label=t!("Download Excel template")
                />
            </PageActions>
            <Show when=move || !importer.is_writing()>
                <Sources />
            </Show>
            <Keyed on=move || importer.run.get() children=preview />
            <Show when=move || !has_rows() && importer.outline.read().is_none()>
                <Keyed on=move || importer.options.read().mode let:mode>
                    <Guide mode />
                </Keyed>
            </Show>
        </Page>
    }
}

/// Scrolls to what has come of a file, once for each file. On a small screen that is below the window.
fn show_answer_to_file(importer: Importer) {
    let answered = Memo::new(move |last: Option<&Option<usize>>| {
        let file = importer.chosen.read().as_ref().map(|file| Arc::as_ptr(&file.source).addr());
        let has_question = importer.outline.read().as_ref().is_some_and(|outline| outline.question.is_some());
        let has_answer = match &*importer.run.read() {
            ImportRun::Create(_) => true,
            ImportRun::Update(run) => run.plan.read().is_some(),
            _ => has_question,
        };
        if has_answer || last == Some(&file) { file } else { None }
    });
    Effect::new(move || {
        if answered.get().is_some() {
            request_animation_frame(|| {
                if let Some(answer) = page::find("main :is(.sheet, .problems, .changes, .question)") {
                    focus::bring_into_view(&answer);
                }
            });
        }
    });
}

#[component]
fn Guide(mode: Mode) -> impl IntoView {
    let steps = match mode {
        Mode::Create => [
            t!(
                "One row is one team. Only the columns Name and Owner are required; an owner is an e-mail address or a GUID."
            ),
            t!("You see what will happen to each row before anything is created."),
            t!("Teams that exist already are skipped, so the same file can be imported again safely."),
        ],
        Mode::Update => [
            t!("Export the list to Excel, edit it, and choose it here. Only the cells that you changed are applied."),
            t!(
                "Any other file needs a column Id or Slug. Only its own columns count, and an empty cell changes nothing."
            ),
            t!("You see each change before anything is written, and can undo it in the history."),
        ],
    };
    let limits = t!(
        "A file may have up to 5,000 rows and 5 MB. A workbook may unpack to {size} and take {n} seconds to read.",
        size = text::size(team_workbook::content::MAX_INFLATED_BYTES),
        n = text::number(workbook::READING_SECONDS)
    );
    view! {
        <Card title=t!(
            "How it works"
        )>
            {steps.into_iter().map(|step| view! { <p class="muted">{step}</p> }).collect_view()}
            <p class="muted">{limits}</p>
        </Card>
    }
}
