//! Every write made from this browser.

pub(crate) mod entries;

use leptos::prelude::*;

use self::entries::{EntryTable, HistoryCaveats, use_history};
use crate::{
    browser::{
        locale,
        location::{self, use_params},
    },
    domain::{params::Params, spreadsheet::write::contents},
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
    let entries = Memo::new(move |_| {
        let found =
            |history: &History| history.entries.iter().filter(|entry| entry.matches(&search.read())).cloned().collect();
        history.read().as_ref().map(found)
    });
    let count = move || entries.read().as_ref().map_or(0, Vec::len);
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
                    <Status class="count" text=move || tn!(count(), "{n} entry", "{n} entries") />
                    <div class="actions">
                        <ExportButtons request is_empty=move || count() == 0 />
                    </div>
                </div>
                <EntryTable entries />
            </div>
            <Show when=move || is_clearing.get()>
                <ClearDialog is_open=is_clearing />
            </Show>
        </Page>
    }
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
            <div class="actions end">
                <Button on_click=move || is_open.set(false)>{t!("Cancel")}</Button>
                <Button variant=ButtonVariant::Danger on_click=clear>
                    {t!("Clear history")}
                </Button>
            </div>
        </Dialog>
    }
}
