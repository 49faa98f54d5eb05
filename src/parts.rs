//! All but the list is in further WebAssembly modules, so that no address waits for more than it needs. Whatever only
//! one of the `draw_` functions leads to ends up in that one's module.

use std::pin::pin;

use futures::future::{join, select};
use leptos::{prelude::*, task::spawn_local};

use crate::{
    browser::{clock, focus, idle, page},
    domain::{routes::Route, team::Slug},
    frame::{
        changes::BulkDialog,
        export::ExportPanel,
        foreign_link::ForeignLink,
        job_watch::JobWatch,
        keys_dialog::KeysDialog,
        owner_progress::OwnerProgress,
        palette::{PaletteInput, results::PaletteResults},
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
            detail::{
                TeamDetail,
                later::{self, TeamPart},
            },
            list::{
                find::FindDialog,
                no_match::NoMatch,
                part::ListPart,
                views::{ColumnsPanel, ViewsPanel},
            },
        },
    },
    ui::content::Skeleton,
};

/// How long the user is left with a placeholder before the page offers a reload.
const PATIENCE_MS: u64 = 30_000;

#[derive(Clone, PartialEq)]
pub(crate) enum Part {
    SignIn,
    /// The address names this other environment.
    ForeignLink(String),
    Team(Slug),
    OfTeam(TeamPart),
    Page(Route),
    Jobs,
    Bulk,
    Export,
    Palette(PaletteInput),
    Keys,
    List(ListPart),
}

type Draw = fn(Part) -> AnyView;

fn draw_sign_in(part: Part) -> AnyView {
    match part {
        Part::ForeignLink(name) => view! { <ForeignLink name /> }.into_any(),
        _ => view! { <SignIn /> }.into_any(),
    }
}

fn draw_team(part: Part) -> AnyView {
    let Part::Team(key) = part else { return ().into_any() };
    view! { <TeamDetail key later=|part| view! { <LazyPart part=Part::OfTeam(part) /> }.into_any() /> }.into_any()
}

fn draw_page(part: Part) -> AnyView {
    match part {
        Part::OfTeam(part) => later::draw(part),
        Part::Page(Route::New) => view! { <NewTeamPage /> }.into_any(),
        Part::Page(Route::Overview) => view! { <OverviewPage /> }.into_any(),
        Part::Page(Route::Import) => view! { <ImportPage /> }.into_any(),
        Part::Page(Route::Check) => view! { <CheckPage /> }.into_any(),
        Part::Page(Route::History) => view! { <HistoryPage /> }.into_any(),
        Part::Page(_) | Part::Team(_) | Part::SignIn | Part::ForeignLink(_) => view! { <NotFound /> }.into_any(),
        Part::Jobs => view! { <JobWatch /> }.into_any(),
        Part::Bulk => view! { <BulkDialog /> }.into_any(),
        Part::Export => view! { <ExportPanel /> }.into_any(),
        Part::List(ListPart::Views) => view! { <ViewsPanel /> }.into_any(),
        Part::List(ListPart::Columns) => view! { <ColumnsPanel /> }.into_any(),
        Part::List(ListPart::Find) => view! { <FindDialog /> }.into_any(),
        Part::List(ListPart::Found) => view! { <FoundSummary /> }.into_any(),
        Part::List(ListPart::NoMatch) => view! { <NoMatch /> }.into_any(),
        Part::List(ListPart::Owners(teams)) => view! { <OwnerProgress teams /> }.into_any(),
        Part::Palette(input) => view! { <PaletteResults input /> }.into_any(),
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

    #[wasm_split(team, fallible)]
    pub(super) fn team() -> Result<super::Draw, SplitLoaderError> {
        Ok(super::draw_team)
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

    pub(super) async fn team() -> Result<super::Draw, ()> {
        Ok(super::draw_team)
    }

    pub(super) async fn sign_in() -> Result<super::Draw, ()> {
        Ok(super::draw_sign_in)
    }
}

type Module = RwSignal<Option<Draw>>;

/// The further modules, once they have arrived.
#[derive(Clone, Copy, Default)]
pub(crate) struct Parts {
    sign_in: Module,
    team: Module,
    pages: Module,
}

impl Parts {
    pub(crate) fn has_team(self) -> bool {
        self.team.read().is_some()
    }

    pub(crate) fn has_pages(self) -> bool {
        self.pages.read().is_some()
    }

    fn module_of(self, part: &Part) -> Module {
        match part {
            Part::SignIn | Part::ForeignLink(_) => self.sign_in,
            Part::Team(_) => self.team,
            _ => self.pages,
        }
    }

    async fn load(self, module: Module) {
        let fetched = if module == self.sign_in {
            modules::sign_in().await
        } else if module == self.team {
            modules::team().await
        } else {
            modules::pages().await
        };
        if let Ok(draw) = fetched
            && module.read_untracked().is_none()
        {
            module.set(Some(draw));
        }
    }

    /// Fetches them when the browser is idle, the team's page first. A failure is no news yet: it is tried again when
    /// one is needed.
    pub(crate) fn prefetch(self) {
        spawn_local(async move {
            idle::until_idle().await;
            self.load(self.team).await;
            join(self.load(self.pages), self.load(self.sign_in)).await;
        });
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
    // What the user has not asked for comes with the prefetch or not at all.
    let is_awaited = !matches!(part, Part::OfTeam(TeamPart::DraftMark | TeamPart::NearMatches));
    spawn_local(async move {
        if !is_awaited {
            return;
        }
        select(pin!(parts.load(module)), pin!(clock::sleep(PATIENCE_MS))).await;
        if !is_wanted.is_disposed() && module.read_untracked().is_none() {
            page::show_trouble();
        }
    });
    let is_page = matches!(
        part,
        Part::Page(_) | Part::Team(_) | Part::OfTeam(TeamPart::Tab(_)) | Part::SignIn | Part::ForeignLink(_)
    );
    let has_placeholder = is_page || matches!(part, Part::Palette(_));
    let placeholder = move || {
        has_placeholder.then(|| {
            view! {
                <div class="page">
                    <Skeleton />
                </div>
            }
        })
    };
    // A team's tab is no new page, so the focus stays on the link to it.
    let is_tab = matches!(part, Part::OfTeam(_));
    let led_here = StoredValue::new_local(document().active_element());
    let take_focus = move || {
        if !is_tab && document().active_element() == led_here.get_value() {
            focus::move_to("main h1");
        } else {
            focus::move_if_lost("main h1");
        }
    };
    let arrived = move || {
        if is_page {
            Effect::new(take_focus);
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
