//! Every write made from this browser.

pub(crate) mod entries;

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use self::entries::{EntryTable, HistoryCaveats, use_history};
use crate::{
    browser::{
        clock::TimeSlice,
        locale,
        location::{self, use_params},
    },
    domain::{history::HistoryEntry, params::Params, spreadsheet::write::contents},
    frame::export_buttons::ExportButtons,
    state::{export::ExportRequest, history::store::History, notices, workspace::use_workspace},
    text::isolate,
    ui::{
        content::Status,
        controls::{Button, ButtonVariant, SearchField},
        surfaces::{Dialog, Page, PageActions, PageWidth, PrintedFilter},
    },
};

/// The page at `/history`.
#[component]
pub(crate) fn HistoryPage() -> impl IntoView {
    let (history, params) = (use_history(), use_params());
    let search = Memo::new(move |_| params.read().get("q").to_owned());
    let entries = use_matching(history, search);
    let count = move || entries.read().as_ref().map_or(0, Vec::len);
    let counted = move || {
        let is_whole = history.read().as_ref().is_some_and(|history| history.obstacle.is_none());
        if is_whole { tn!(count(), "{n} entry", "{n} entries") } else { String::new() }
    };
    let is_clearing = RwSignal::new(false);
    let request = Callback::new(move |format| {
        ExportRequest::Table(format, contents::history(&entries.get().unwrap_or_default(), locale::sortable_moment))
    });
    view! {
        <Page title=t!("History") width=PageWidth::Fill>
            <PageActions slot>
                <Button on_click=move || is_clearing.set(true)>{t!("Clear history…")}</Button>
            </PageActions>
            <HistoryCaveats history />
            <PrintedFilter conditions=move || Vec::from_iter(
                Some(search.get()).filter(|search| !search.is_empty()).map(|search| isolate(&search)),
            ) />
            <div class="toolbar">
                <SearchField
                    label=t!("Search history")
                    value=search
                    on_input=|typed: String| location::replace_params(&Params::default().with("q", &typed))
                />
            </div>
            <div class="sheet">
                <div class="sheet-bar">
                    <Status class="count" text=counted />
                    <div class="actions">
                        <ExportButtons request is_empty=move || count() == 0 />
                    </div>
                </div>
                <EntryTable
                    history
                    entries
                    is_narrowed=move || history.read().as_ref().is_some_and(|all| !all.entries.is_empty())
                />
            </div>
            <Show when=move || is_clearing.get()>
                <ClearDialog is_open=is_clearing />
            </Show>
        </Page>
    }
}

/// The entries with a write that has every word of `search`. The last result stays while a long history is searched.
fn use_matching(history: RwSignal<Option<History>>, search: Memo<String>) -> Memo<Option<Vec<Arc<HistoryEntry>>>> {
    let matching = RwSignal::new(None);
    Effect::new(move || {
        let (Some(History { entries, .. }), search) = (history.get(), search.get()) else { return };
        spawn_local_scoped_with_cancellation(async move { matching.set(Some(with_words(entries, &search).await)) });
    });
    Memo::new(move |_| matching.get())
}

async fn with_words(entries: Vec<Arc<HistoryEntry>>, search: &str) -> Vec<Arc<HistoryEntry>> {
    if search.trim().is_empty() {
        return entries;
    }
    let (mut found, mut slice) = (Vec::new(), TimeSlice::new());
    for entry in entries {
        for record in &entry.records {
            slice.yield_if_due().await;
            if entry.record_matches(record, search) {
                found.push(entry.clone());
                break;
            }
        }
    }
    found
}

#[component]
fn ClearDialog(is_open: RwSignal<bool>) -> impl IntoView {
    let (client, history_store) = (use_workspace().client, use_workspace().history());
    let clear = move || {
        client.lifetime.spawn(async move {
            if !history_store.clear().await {
                notices::problem(
                    t!(
                        "The browser did not let the stored history be removed. Clear this site’s data in its settings."
                    )
                    .into(),
                    None,
                );
            }
        });
        is_open.set(false);
    };
    view! {
        <Dialog id="clear" title=t!("Clear history") on_close=move || is_open.set(false)>
            <p>
                {t!(
                    "Your entries for this environment will be removed from this browser, and can then no longer be undone. No team changes."
                )}
            </p>
            <div class="actions end footer">
                <Button on_click=move || is_open.set(false)>{t!("Cancel")}</Button>
                <Button variant=ButtonVariant::Danger on_click=clear>
                    {t!("Clear history")}
                </Button>
            </div>
        </Dialog>
    }
}
