//! Choosing, dropping or pasting what is to be imported.

use std::sync::Arc;

use leptos::{ev, prelude::*, task::spawn_local_scoped_with_cancellation};
use web_sys::{DragEvent, Event, File};

use super::{choices::ReadingChoices, columns::ColumnChoices};
use crate::{
    browser::{events, focus, upload, workbook},
    domain::spreadsheet::read::{columns::Mode, new_teams, source::Source},
    state::{
        import::importer::{ChosenFile, ImportRun},
        workspace::use_workspace,
    },
    ui::{
        content::{CancellableProgress, Message, Tone},
        controls::{Button, Form, FormField},
    },
};

/// What is being opened.
#[derive(Clone)]
enum Opening {
    File(File),
    Pasted(String),
    /// The open file in another code page.
    Bytes {
        name: String,
        bytes: Arc<[u8]>,
        code_page: String,
    },
}

impl Opening {
    async fn finish(self, progress: &dyn Fn(f64)) -> Result<ChosenFile, String> {
        let (name, bytes, code_page) = match self {
            Self::Bytes { name, bytes, code_page } => (name, bytes, code_page),
            Self::Pasted(cells) => {
                new_teams::check_size(cells.len())?;
                return Ok(ChosenFile {
                    name: t!("Pasted cells").into(),
                    bytes: Arc::default(),
                    source: Arc::new(Source::pasted(&cells)),
                });
            }
            Self::File(file) => {
                new_teams::check_size(file.size() as usize)?;
                let unreadable = t!("The file could not be read. Close it in other programs and choose it again.");
                (file.name(), upload::read(&file).await.ok_or(unreadable)?.into(), String::new())
            }
        };
        new_teams::check_size(bytes.len())?;
        let source = match Source::of_unicode(&bytes)? {
            Some(source) => source,
            None => Source::of(workbook::open(&bytes, &code_page, progress).await?)?,
        };
        Ok(ChosenFile { name, bytes, source: Arc::new(source) })
    }
}

#[component]
pub(super) fn Sources() -> impl IntoView {
    let workspace = use_workspace();
    let importer = workspace.importer();
    let (opening, share) = (RwSignal::new_local(None::<Opening>), RwSignal::new(0.0));
    // Anything newer, a cancel too, ends the task and with it the worker.
    Effect::new(move || {
        let Some(task) = opening.get() else { return };
        share.set(0.0);
        spawn_local_scoped_with_cancellation(async move {
            workspace.importer().take_file(task.finish(&|done| share.set(done)).await);
            opening.set(None);
        });
    });
    let open = move |file: File| {
        importer.clear();
        opening.set(Some(Opening::File(file)));
    };
    let on_file = move |event: Event| {
        if let Some((input, file)) =
            events::input(&event).and_then(|input| Some((input.clone(), input.files()?.get(0)?)))
        {
            // So that choosing the same file again, once corrected, is a change too.
            input.set_value("");
            open(file);
        }
    };
    let on_paste = move |cells: String| {
        importer.clear();
        opening.set(Some(Opening::Pasted(cells)));
    };
    let recode = move |code_page: String| {
        opening.set(importer.chosen.get().map(|ChosenFile { name, bytes, .. }| Opening::Bytes {
            name,
            bytes,
            code_page,
        }))
    };
    let cancel = move || {
        focus::move_to("#field-file");
        opening.set(None);
    };
    let refusal =
        move || if let ImportRun::Refused(reason) = &*importer.run.read() { reason.clone() } else { String::new() };
    let is_dragging = use_dropped_file(open);
    view! {
        <div class=move || if is_dragging.get() { "card sources dragging" } else { "card sources" }>
            <ModeChoice />
            <FormField id="file" label=t!("Excel or CSV file")>
                <input
                    id="field-file"
                    type="file"
                    accept=".xlsx,.xlsm,.xlsb,.xls,.ods,.csv,.tsv,.txt"
                    on:change=on_file
                />
            </FormField>
            <PasteForm on_paste />
        </div>
        <Show when=move || opening.read().is_some()>
            <CancellableProgress class="notice" activity=t!("Reading the file…") share on_cancel=cancel />
        </Show>
        <ReadingChoices on_code_page=recode />
        <Message tone=Tone::Bad text=refusal takes_focus=true />
        <ColumnChoices />
    }
}

/// Takes a file that is dropped anywhere on the page. Tells whether one is held over it.
fn use_dropped_file(take: impl Fn(File) + 'static) -> RwSignal<bool> {
    let is_dragging = RwSignal::new(false);
    let has_file =
        |event: &DragEvent| event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0));
    let listeners = [
        window_event_listener(ev::dragover, move |event| {
            if has_file(&event) {
                event.prevent_default();
                is_dragging.set(true);
            }
        }),
        window_event_listener(ev::dragleave, move |_| is_dragging.set(false)),
        window_event_listener(ev::drop, move |event| {
            is_dragging.set(false);
            if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
                event.prevent_default();
                take(file);
            }
        }),
    ];
    on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));
    is_dragging
}

#[component]
fn ModeChoice() -> impl IntoView {
    let workspace = use_workspace();
    let radio = move |mode: Mode, label: &'static str| {
        view! {
            <label>
                <input
                    type="radio"
                    name="mode"
                    prop:checked=move || workspace.importer().options.read().mode == mode
                    on:change=move |_| workspace.importer().change_table(|options| options.mode = mode)
                />
                {label}
            </label>
        }
    };
    view! {
        <div class="modes" role="radiogroup" aria-label=t!("What to do")>
            {radio(Mode::Create, t!("Create new teams"))}
            {radio(Mode::Update, t!("Update existing teams"))}
            <span class="muted wide-only">{t!("You can also drop a file on this page.")}</span>
        </div>
    }
}

#[component]
fn PasteForm(#[prop(into)] on_paste: Callback<String>) -> impl IntoView {
    let pasted = RwSignal::new(String::new());
    view! {
        <Form class="paste" on_submit=move || on_paste.run(pasted.get())>
            <FormField id="cells" label=t!("Or paste cells, with their header")>
                <textarea
                    id="field-cells"
                    rows="1"
                    spellcheck="false"
                    on:input=move |event| pasted.set(event_target_value(&event))
                />
            </FormField>
            <Button disabled=move || pasted.read().is_empty()>{t!("Preview")}</Button>
        </Form>
    }
}
