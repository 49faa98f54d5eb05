//! Creating many teams from a spreadsheet.

mod preview;

use web_sys::Event;

use crate::{
    browser::{dom, files, task::spawn_scoped},
    domain::{
        route::Route,
        spreadsheet::{import::check_size, reports},
    },
    prelude::*,
    ui::{
        button::Button,
        field::{Control, form},
        icon::Icon,
        layout::{block, card, page_header, paragraph},
        live, notice,
    },
    work::{Work, notices},
};

pub fn page(work: Work) -> AnyView {
    // The lists tell which teams exist already.
    work.directory.freshen(true);
    notices::dismiss_leading_to(&Route::Import.href());
    let unit = work.environment().storage_unit;
    let template = Button::new(t!("Download template"))
        .icon(Icon::Download)
        .on_click(move || files::download_sheet("import-template", &|sheet| reports::template(sheet, unit)));
    let has_file = move || !work.importer.batch.read().file.rows.is_empty();
    let content = vec![
        page_header(t!("Import"), vec![template]),
        live::when(move || !work.importer.creating.is_active(), move || sources(work, Derived::new(has_file))),
        live::when(has_file, move || preview::view(work)),
    ];
    block("page fill", content)
}

fn sources(work: Work, has_file: Derived<bool>) -> AnyView {
    let error = Var::new(String::new());
    let report = move |outcome: Result<(), String>| error.set(outcome.err().unwrap_or_default());
    let on_file = move |event: Event| {
        let Some((input, file)) = dom::input(&event).and_then(|input| Some((input.clone(), input.files()?.get(0)?)))
        else {
            return;
        };
        // So that choosing the same file again, once corrected, is a change too.
        input.set_value("");
        work.importer.clear();
        spawn_scoped(async move {
            let read = async || {
                check_size(file.size() as usize)?;
                let bytes = files::read(&file)
                    .await
                    .ok_or(t!("The file could not be read. Close it in other programs and choose it again."))?;
                work.preview_import(file.name(), &bytes)
            };
            report(read().await);
        });
    };
    let file = Control::new("file", t!("CSV file")).around(
        markup! { <input id="field-file" type="file" accept=".csv,.tsv,.txt,.xlsx,.xls,.ods" on:change=on_file /> },
    );

    let pasted = Var::new(String::new());
    let paste = vec![
        Control::new("cells", t!("Or paste cells, with their header"))
            .around(markup! { <textarea id="field-cells" rows="1" spellcheck="false" on:input=move |event| pasted.set(dom::value(&event))></textarea> }),
        Button::new(t!("Preview")).disabled_while(move || pasted.read().is_empty()).submit(),
    ];
    let paste =
        form("paste", paste, move || report(work.preview_import(t!("Pasted cells").into(), pasted.read().as_bytes())));
    vec![
        block("card sources", vec![file, paste]),
        notice::error_while(move || error.get()),
        live::when(move || !has_file.get(), guide),
    ]
    .into_any()
}

fn guide() -> AnyView {
    let steps = [
        t!(
            "One row is one team. Only the columns Name and Owner are required; an owner is an e-mail address or a GUID."
        ),
        t!("You see what will happen to each row before anything is created."),
        t!("Teams that exist already are skipped, so the same file can be imported again safely."),
        t!("A file may have up to 5,000 rows and 5 MB."),
    ];
    card(t!("How it works"), steps.map(|step| paragraph("muted", step)).into())
}
