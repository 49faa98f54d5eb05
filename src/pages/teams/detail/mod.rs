//! One team: its heading, and the tab that the URL names.

mod background;
mod connection;
mod copy;
mod details;
mod findings;
mod freshness;
pub(crate) mod later;
mod listings;
mod model;
mod settings;
mod stepper;
#[cfg(test)]
mod tests;

use leptos::prelude::*;

use self::{
    copy::Copyable,
    details::Details,
    freshness::{AgeMark, Replacement},
    later::TeamPart,
    model::TeamModel,
    stepper::Stepper,
};
use crate::{
    browser::{focus, location},
    domain::{
        list::SharedRow,
        params::Params,
        routes::{ORIGINAL, Route, Tab},
        team::{Slug, State},
    },
    state::{changes::dialog::BulkRequest, read::Load, workspace::use_workspace},
    text::isolate,
    ui::{
        content::{Badge, IconName, Keyed, LoadProblem, StateBadge, Text, Tone},
        controls::{Button, ButtonVariant, LinkButton},
        surfaces::{HeadingMarks, Page, PageActions},
    },
};

/// The page at `/teams/{key}` and below.
#[component]
pub(crate) fn TeamDetail(
    /// The team's slug or id.
    key: Slug,
    /// Draws a piece of the page from the part that loads later.
    later: fn(TeamPart) -> AnyView,
) -> impl IntoView {
    let page = TeamModel::new(key);
    provide_context(page);
    let TeamModel { key, row, tab, reader, .. } = page;
    let name = move || isolate(row.read().as_ref().map_or(key.read_value().as_str(), |row| row.title()));
    let is_missing = Memo::new(move |_| matches!(&*reader.load.read(), Load::Failed(error) if error.is_denial()));
    let may_be_mistyped = move || is_missing.get() && row.read().is_none() && page.gone.read().is_none();
    let is_browsing = move || tab.get() != Tab::Edit && !is_missing.get();
    view! {
        <Page
            title=name
            section=move || if tab.get() == Tab::Details { "" } else { tab.get().label() }
            back=use_workspace().list.href()
        >
            <HeadingMarks slot>
                <Keyed on=move || row.get() let:row>
                    {row.map(|row| view! { <TeamMarks row /> })}
                </Keyed>
                <AgeMark page />
            </HeadingMarks>
            <PageActions slot>
                <Stepper page />
                <Show when=move || {
                    is_browsing() && row.read().is_some()
                }>{later(TeamPart::DraftMark)} <TeamActions page /></Show>
            </PageActions>
            <Replacement page />
            <Show when=is_browsing>
                <TabLinks page />
            </Show>
            <LoadProblem load=reader.load on_retry=move || reader.retry() />
            <Show when=may_be_mistyped>{later(TeamPart::NearMatches)}</Show>
            <Keyed on=move || (!is_missing.get()).then(|| (tab.get(), page.gone.read().is_some())) let:shown>
                {shown.map(|(tab, _)| view! { <TabContent page tab later /> })}
            </Keyed>
        </Page>
    }
}

#[component]
fn TabContent(page: TeamModel, tab: Tab, later: fn(TeamPart) -> AnyView) -> impl IntoView {
    // The control that led here is gone when editing starts or ends.
    Effect::new(|| focus::move_if_lost("main h1"));
    if tab == Tab::Details { view! { <Details page /> }.into_any() } else { later(TeamPart::Tab(tab)) }
}

#[component]
fn TeamMarks(row: SharedRow) -> impl IntoView {
    let state = match (&row.status, &row.data_storage) {
        (State::Active, State::Offline) => view! { <Badge tone=Tone::Bad word=t!("Database offline") /> }.into_any(),
        (State::Active, State::Preparing) => {
            view! { <Badge tone=Tone::Warning word=t!("Database in preparation") /> }.into_any()
        }
        (State::NotStated, _) => ().into_any(),
        (status, _) => view! { <StateBadge state=status.clone() /> }.into_any(),
    };
    view! {
        <div class="marks">
            <Copyable name=t!("Copy slug") text=row.slug.as_str() />
            {state}
            {row.is_mine.then(|| view! { <Badge tone=Tone::Accent word=t!("Own team") /> })}
        </div>
    }
}

#[component]
fn TeamActions(page: TeamModel) -> impl IntoView {
    let bulk_dialog = use_workspace().bulk_dialog;
    let row = page.row;
    let is_disabled = move || row.get().is_some_and(|row| row.status == State::Disabled);
    let propose =
        move |request: fn(Vec<SharedRow>) -> BulkRequest| bulk_dialog.open(request(row.get().into_iter().collect()));
    let duplicate = move || {
        location::go(&Params::default().with(ORIGINAL, page.key.read_value().as_str()).after(&Route::New.href()))
    };
    let edit = move || row.get().map(|row| Route::Team(row.slug.clone(), Tab::Edit).href()).unwrap_or_default();
    view! {
        <Button
            variant=ButtonVariant::Square
            icon=IconName::Refresh
            name=t!("Refresh")
            on_click=move || page.reader.retry()
        />
        <Button on_click=move || propose(if is_disabled() { BulkRequest::Enable } else { BulkRequest::Disable })>
            <Text text=move || if is_disabled() { t!("Enable…") } else { t!("Disable…") } />
        </Button>
        <Button on_click=duplicate>{t!("Duplicate")}</Button>
        <Button variant=ButtonVariant::DangerText on_click=move || propose(BulkRequest::Delete)>
            {t!("Delete")}
        </Button>
        <LinkButton variant=ButtonVariant::Primary href=edit>
            {t!("Edit")}
        </LinkButton>
    }
}

#[component]
fn TabLinks(page: TeamModel) -> impl IntoView {
    let link = move |tab: Tab| {
        let href = Route::Team(page.key.get_value(), tab).href();
        view! {
            <a href=href aria-current=move || (page.tab.get() == tab).then_some("page")>
                {tab.label()}
            </a>
        }
    };
    let tabs = Tab::ALL.into_iter().filter(|tab| *tab != Tab::Edit);
    view! {
        <nav class="tabs" aria-label=t!("Team")>
            {tabs.map(link).collect_view()}
        </nav>
    }
}
