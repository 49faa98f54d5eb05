//! All but the list is in further WebAssembly modules, so that the first view does not wait for it. Whatever only
//! `draw_page` or `draw_sign_in` leads to ends up there.

use std::pin::pin;

use futures::future::select;
use leptos::{prelude::*, task::spawn_local};

use crate::{
    browser::{clock, focus, page},
    domain::routes::Route,
    frame::{
        changes::BulkDialog, export::ExportPanel, job_watch::JobWatch, keys_dialog::KeysDialog, palette::Palette,
        sign_in::SignIn,
    },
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
    SignIn,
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

fn draw_sign_in(_: Part) -> AnyView {
    view! { <SignIn /> }.into_any()
}

fn draw_page(part: Part) -> AnyView {
    match part {
        Part::Page(Route::Team(key, _)) => view! { <TeamDetail key /> }.into_any(),
        Part::Page(Route::New) => view! { <NewTeamPage /> }.into_any(),
        Part::Page(Route::Overview) => view! { <OverviewPage /> }.into_any(),
        Part::Page(Route::Import) => view! { <ImportPage /> }.into_any(),
        Part::Page(Route::Check) => view! { <CheckPage /> }.into_any(),
        Part::Page(Route::History) => view! { <HistoryPage /> }.into_any(),
        Part::Page(Route::Teams | Route::NotFound) | Part::SignIn => view! { <NotFound /> }.into_any(),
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
mod modules {
    use wasm_split_helpers::{SplitLoaderError, wasm_split};

    #[wasm_split(pages, fallible)]
    pub(super) fn pages() -> Result<super::Draw, SplitLoaderError> {
        Ok(super::draw_page)
    }

    #[wasm_split(sign_in, fallible)]
    pub(super) fn sign_in() -> Result<super::Draw, SplitLoaderError> {
        Ok(super::draw_sign_in)
    }
}

#[cfg(not(feature = "parts"))]
mod modules {
    pub(super) async fn pages() -> Result<super::Draw, ()> {
        Ok(super::draw_page)
    }

    pub(super) async fn sign_in() -> Result<super::Draw, ()> {
        Ok(super::draw_sign_in)
    }
}

/// The further modules, once they have arrived.
#[derive(Clone, Copy, Default)]
pub(crate) struct Parts {
    pages: RwSignal<Option<Draw>>,
    sign_in: RwSignal<Option<Draw>>,
}

impl Parts {
    pub(crate) fn has_arrived(self) -> bool {
        self.pages.read().is_some()
    }

    fn module_of(self, part: &Part) -> RwSignal<Option<Draw>> {
        if matches!(part, Part::SignIn) { self.sign_in } else { self.pages }
    }

    async fn load(self, module: RwSignal<Option<Draw>>) {
        let fetched = if module == self.sign_in { modules::sign_in().await } else { modules::pages().await };
        if let Ok(draw) = fetched {
            module.set(Some(draw));
        }
    }

    /// Fetches them once the next frame is drawn. A failure is no news yet: it is tried again when one is needed.
    pub(crate) fn prefetch(self) {
        for module in [self.pages, self.sign_in].into_iter().filter(|module| module.read_untracked().is_none()) {
            request_animation_frame(move || {
                spawn_local(async move {
                    clock::sleep(1).await;
                    self.load(module).await;
                })
            });
        }
    }
}

/// A page or dialog of a further module. If that cannot be loaded, the page offers a reload.
#[component]
pub(crate) fn LazyPart(
    /// What to show.
    part: Part,
) -> impl IntoView {
    let parts: Parts = expect_context();
    let module = parts.module_of(&part);
    if let Some(draw) = module.get() {
        return draw(part);
    }
    let is_wanted = StoredValue::new(());
    spawn_local(async move {
        select(pin!(parts.load(module)), pin!(clock::sleep(PATIENCE_MS))).await;
        if !is_wanted.is_disposed() && module.read_untracked().is_none() {
            page::show_trouble();
        }
    });
    let is_page = matches!(part, Part::Page(_) | Part::SignIn);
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
        module.get_untracked().map(|draw| draw(part.clone()))
    };
    view! {
        <Show when=move || module.read().is_some() fallback=placeholder>
            {untrack(&arrived)}
        </Show>
    }
    .into_any()
}
