//! All but sign-in and the list is a second WebAssembly module, so that the first view does not wait for it.
//! Whatever only `draw` leads to ends up there.

use std::pin::pin;

use futures::future::select;
use leptos::{prelude::*, task::spawn_local};

use crate::{
    browser::{clock, focus, page},
    domain::routes::Route,
    frame::{changes::BulkDialog, export::ExportPanel, job_watch::JobWatch, keys_dialog::KeysDialog, palette::Palette},
    pages::{
        check::CheckPage,
        common::found::FoundSummary,
        form::NewTeamPage,
        history::HistoryPage,
        import::ImportPage,
        not_found::NotFound,
        overview::OverviewPage,
        teams::{
            detail::TeamDetail,
            list::{
                find::FindDialog,
                views::{ColumnsPanel, ViewsPanel},
            },
        },
    },
    ui::content::Skeleton,
};

/// How long the user is left with a placeholder before the page offers a reload.
const PATIENCE_MS: u64 = 30_000;

#[derive(Clone)]
pub(crate) enum Part {
    Page(Route),
    Jobs,
    Bulk,
    Export,
    Palette,
    Keys,
    Views,
    Columns,
    Find,
    Found,
}

type Draw = fn(Part) -> AnyView;

fn draw(part: Part) -> AnyView {
    match part {
        Part::Page(Route::Team(key, _)) => view! { <TeamDetail key /> }.into_any(),
        Part::Page(Route::New) => view! { <NewTeamPage /> }.into_any(),
        Part::Page(Route::Overview) => view! { <OverviewPage /> }.into_any(),
        Part::Page(Route::Import) => view! { <ImportPage /> }.into_any(),
        Part::Page(Route::Check) => view! { <CheckPage /> }.into_any(),
        Part::Page(Route::History) => view! { <HistoryPage /> }.into_any(),
        Part::Page(Route::Teams | Route::NotFound) => view! { <NotFound /> }.into_any(),
        Part::Jobs => view! { <JobWatch /> }.into_any(),
        Part::Bulk => view! { <BulkDialog /> }.into_any(),
        Part::Export => view! { <ExportPanel /> }.into_any(),
        Part::Views => view! { <ViewsPanel /> }.into_any(),
        Part::Columns => view! { <ColumnsPanel /> }.into_any(),
        Part::Find => view! { <FindDialog /> }.into_any(),
        Part::Found => view! { <FoundSummary /> }.into_any(),
        Part::Palette => view! { <Palette /> }.into_any(),
        Part::Keys => view! { <KeysDialog /> }.into_any(),
    }
}

#[cfg(feature = "parts")]
#[wasm_split_helpers::wasm_split(pages, fallible)]
fn fetch() -> Result<Draw, wasm_split_helpers::SplitLoaderError> {
    Ok(draw)
}

#[cfg(not(feature = "parts"))]
async fn fetch() -> Result<Draw, ()> {
    Ok(draw)
}

/// The second module, once it has arrived.
#[derive(Clone, Copy)]
pub(crate) struct Parts(RwSignal<Option<Draw>>);

impl Parts {
    pub(crate) fn new() -> Self {
        Self(RwSignal::new(None))
    }

    pub(crate) fn has_arrived(self) -> bool {
        self.0.read().is_some()
    }

    async fn load(self) {
        if let Ok(draw) = fetch().await {
            self.0.set(Some(draw));
        }
    }

    /// Fetches it once the next frame is drawn. A failure is no news yet: it is tried again when it is needed.
    pub(crate) fn prefetch(self) {
        if !untrack(|| self.has_arrived()) {
            request_animation_frame(move || {
                spawn_local(async move {
                    clock::sleep(1).await;
                    self.load().await;
                })
            });
        }
    }
}

/// A page or dialog of the second module. If that cannot be loaded, the page offers a reload.
#[component]
pub(crate) fn LazyPart(
    /// What to show.
    part: Part,
) -> impl IntoView {
    let parts: Parts = expect_context();
    if let Some(draw) = parts.0.get() {
        return draw(part);
    }
    let is_wanted = StoredValue::new(());
    spawn_local(async move {
        select(pin!(parts.load()), pin!(clock::sleep(PATIENCE_MS))).await;
        if !is_wanted.is_disposed() && !untrack(|| parts.has_arrived()) {
            page::show_trouble();
        }
    });
    let is_page = matches!(part, Part::Page(_));
    let placeholder = move || {
        is_page.then(|| {
            view! {
                <div class="page">
                    <Skeleton />
                </div>
            }
        })
    };
    let arrived = move || {
        if is_page {
            Effect::new(|| focus::move_if_lost("main h1"));
        }
        parts.0.get_untracked().map(|draw| draw(part.clone()))
    };
    view! {
        <Show when=move || parts.has_arrived() fallback=placeholder>
            {untrack(&arrived)}
        </Show>
    }
    .into_any()
}
