//! Creating many teams from a spreadsheet.

mod preview;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};
use web_sys::Event;

use self::preview::ImportPreview;
use crate::{
    browser::{dom, files},
    domain::{
        routes::Route,
        spreadsheet::{import, reports},
    },
    state::{
        notices,
        workspace::{Workspace, use_workspace},
    },
    ui::{
        content::{Message, Symbol, Tone},
        controls::{Button, Form, FormField},
        surfaces::{Card, Extent, Page, PageActions},
    },
};

/// The page at `/import`.
#[component]
pub(crate) fn ImportPage() -> impl IntoView {
    let Workspace { client, directory, importer, .. } = use_workspace();
    // The lists tell which teams exist already.
    directory.freshen(true);
    notices::dismiss_leading_to(&Route::Import.href());
    let unit = client.environment().storage_unit;
    let template = move || files::download_sheet("import-template", &|sheet| reports::template(sheet, unit));
    view! {
        <Page title=t!("Import") extent=Extent::Fill>
            <PageActions slot><Button icon=Symbol::Download on_click=template>{t!("Download template")}</Button></PageActions>
            <Show when=move || !importer.creating.is_active()><Sources /></Show>
            <Show when=move || !importer.batch.read().file.rows.is_empty() fallback=Guide><ImportPreview /></Show>
        </Page>
    }
}

#[component]
fn Sources() -> impl IntoView {
    let workspace = use_workspace();
    let (error, pasted) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let report = move |outcome: Result<(), String>| error.set(outcome.err().unwrap_or_default());
    let on_file = move |event: Event| {
        let Some((input, file)) = dom::input(&event).and_then(|input| Some((input.clone(), input.files()?.get(0)?)))
        else {
            return;
        };
        // So that choosing the same file again, once corrected, is a change too.
        input.set_value("");
        workspace.importer.clear();
        spawn_local_scoped_with_cancellation(async move {
            let read = async || {
                import::check_size(file.size() as usize)?;
                let unreadable = t!("The file could not be read. Close it in other programs and choose it again.");
                workspace.preview_import(file.name(), &files::read(&file).await.ok_or(unreadable)?)
            };
            report(read().await);
        });
    };
    let on_paste = move || report(workspace.preview_import(t!("Pasted cells").into(), pasted.read().as_bytes()));
    view! {
        <div class="card sources">
            <FormField id="file" label=t!("CSV file")>
                <input id="field-file" type="file" accept=".csv,.tsv,.txt,.xlsx,.xls,.ods" on:change=on_file />
            </FormField>
            <Form class="paste" on_submit=on_paste>
                <FormField id="cells" label=t!("Or paste cells, with their header")>
                    <textarea id="field-cells" rows="1" spellcheck="false" on:input=move |event| pasted.set(event_target_value(&event)) />
                </FormField>
                <Button disabled=move || pasted.read().is_empty()>{t!("Preview")}</Button>
            </Form>
        </div>
        <Message tone=Tone::Bad text=error />
    }
}

#[component]
fn Guide() -> impl IntoView {
    let steps = [
        t!(
            "One row is one team. Only the columns Name and Owner are required; an owner is an e-mail address or a GUID."
        ),
        t!("You see what will happen to each row before anything is created."),
        t!("Teams that exist already are skipped, so the same file can be imported again safely."),
        t!("A file may have up to 5,000 rows and 5 MB."),
    ];
    view! { <Card title=t!("How it works")>{steps.into_iter().map(|step| view! { <p class="muted">{step}</p> }).collect_view()}</Card> }
}
