//! What the user may choose about how a file is read: its sheet, its code page, and its hidden rows.

use leptos::prelude::*;

use crate::{
    domain::spreadsheet::read::source,
    state::{import::importer::Importer, workspace::use_workspace},
    text::{self, isolate},
    ui::{
        content::{Message, Tone},
        controls::{Checkbox, Choices, FormField, LabelPlace, ToolbarSelect},
    },
};

#[component]
pub(super) fn ReadingChoices(#[prop(into)] on_code_page: Callback<String>) -> impl IntoView {
    let workspace = use_workspace();
    let Importer { chosen, options, run, .. } = workspace.importer();
    let code_page = Memo::new(move |_| chosen.read().as_ref()?.source.code_page().map(String::from));
    let guess = move || {
        let sentence = |key: String| {
            t!(
                "The file is not Unicode and was read as {name}. Check the accented letters.",
                name = source::code_page_label(&key)
            )
        };
        code_page.get().map(sentence).unwrap_or_default()
    };
    let code_pages = move || -> Choices {
        let mut choices: Choices = source::code_pages().map(|(key, label)| (key.into(), label)).into();
        choices.extend(
            code_page.get().filter(|key| choices.iter().all(|(known, _)| known != key)).map(|key| (key.clone(), key)),
        );
        choices
    };
    let hidden = move || match run.read().notes().hidden_rows {
        0 => String::new(),
        rows => tn!(
            rows,
            "One row of this sheet is hidden or filtered away.",
            "{n} rows of this sheet are hidden or filtered away."
        ),
    };

    view! {
        <SheetChoice />
        <Message tone=Tone::Warning text=guess>
            <ToolbarSelect
                id="code-page"
                label=t!("Code page")
                choices=code_pages
                value=move || code_page.get().unwrap_or_default()
                on_change=on_code_page
            />
        </Message>
        <Message tone=Tone::Warning text=hidden>
            <FormField id="hidden-rows" label=t!("Include hidden rows") place=LabelPlace::Beside>
                <Checkbox
                    checked=move || options.read().with_hidden_rows
                    on_change=move |is_on: bool| {
                        workspace.importer().change_options(|options| options.with_hidden_rows = is_on)
                    }
                />
            </FormField>
        </Message>

        <Message text=move || run.read().notes().headings_note() />
    }
}

#[component]
fn SheetChoice() -> impl IntoView {
    let workspace = use_workspace();
    let Importer { chosen, options, outline, .. } = workspace.importer();
    let taken = Memo::new(move |_| options.get().sheet.or_else(|| outline.get()?.sheet));
    let sheets = Memo::new(move |_| -> Choices {
        let chosen = chosen.read();
        let sheets = chosen.iter().flat_map(|file| file.source.sheets());
        let label = |name: String, is_hidden: bool| if is_hidden { t!("{name} (hidden)", name = name) } else { name };
        sheets.map(|sheet| (sheet.name.clone(), label(isolate(&sheet.name), sheet.is_hidden))).collect()
    });
    let choices = move || -> Choices {
        let none = taken.read().is_none().then(|| (String::new(), t!("Choose a sheet").into()));
        none.into_iter().chain(sheets.get()).collect()
    };
    let text = move || match sheets.read().len() {
        ..=1 => String::new(),
        count => t!("The workbook has {n} sheets. One is read at a time.", n = text::count(count)),
    };
    view! {
        <Message text>
            <ToolbarSelect
                id="sheet"
                label=t!("Sheet")
                choices
                value=move || taken.get().unwrap_or_default()
                on_change=move |name: String| workspace.importer().change_table(|options| options.sheet = Some(name))
            />
        </Message>
    }
}
