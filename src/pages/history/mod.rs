//! Every write made from this browser.

mod caveats;
mod entries;
mod entry_dialog;
pub(crate) mod model;
pub(crate) mod sheet;
mod values;

use leptos::prelude::*;

use self::{model::use_history, sheet::HistorySheet};
use crate::{
    state::{notices, workspace::use_workspace},
    ui::{
        content::{Message, Tone},
        controls::{Button, ButtonVariant},
        surfaces::{Dialog, Page, PageActions, PageWidth},
    },
    writing::history::store::History,
};

/// The page at `/history`.
#[component]
pub(crate) fn HistoryPage() -> impl IntoView {
    let (history, is_clearing) = (use_history(), RwSignal::new(false));
    view! {
        <Page title=t!("History") width=PageWidth::Fill>
            <PageActions slot>
                <Button on_click=move || is_clearing.set(true)>{t!("Clear history…")}</Button>
            </PageActions>
            <HistorySheet history />
            <Show when=move || is_clearing.get()>
                <ClearDialog history is_open=is_clearing />
            </Show>
        </Page>
    }
}

#[component]
fn ClearDialog(history: RwSignal<Option<History>>, is_open: RwSignal<bool>) -> impl IntoView {
    let (client, user_history) = (use_workspace().client, use_workspace().history());
    let unfinished = move || {
        let history = history.read();
        let jobs = history.iter().flat_map(|history| &history.entries).filter(|entry| entry.can_be_continued());
        let jobs: Vec<String> =
            jobs.map(|job| format!("{}: {}", job.action.kind.label(), job.tally().summary())).collect();
        if jobs.is_empty() {
            return String::new();
        }
        tn!(
            jobs.len(),
            "An unfinished job goes with it, and can then no longer be continued. {jobs}.",
            "{n} unfinished jobs go with it, and can then no longer be continued. {jobs}.",
            jobs = jobs.join(". ")
        )
    };
    let clear = move || {
        client.lifetime.spawn(async move {
            if !user_history.store().clear().await {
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
            <Message tone=Tone::Warning text=unfinished />
            <div class="actions end footer">
                <Button on_click=move || is_open.set(false)>{t!("Cancel")}</Button>
                <Button variant=ButtonVariant::Danger on_click=clear>
                    {t!("Clear history")}
                </Button>
            </div>
        </Dialog>
    }
}
