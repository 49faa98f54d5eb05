//! One team: its heading, and the tab that the URL names.

mod connection;
mod copy;
mod details;
mod freshness;
pub(crate) mod history;
mod listings;
mod model;
mod settings;
mod stepper;
#[cfg(test)]
mod tests;

use leptos::prelude::*;

use self::{
    details::{TeamFacts, UsageTiles},
    freshness::{AgeMark, Replacement},
    history::TeamHistory,
    listings::{TeamMembers, TeamProjects},
    model::TeamModel,
    settings::AccountSettings,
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
    pages::form::TeamForm,
    state::{changes::dialog::BulkRequest, read::Load, workspace::use_workspace},
    text::isolate,
    ui::{
        content::{Badge, IconName, Keyed, LoadProblem, Skeleton, StateBadge, Text, Tone, UserText},
        controls::{Button, ButtonVariant, LinkButton},
        surfaces::{HeadingMarks, Page, PageActions},
    },
};

/// The page at `/teams/{key}` and below.
#[component]
pub(crate) fn TeamDetail(
    /// The team's slug or id.
    key: Slug,
) -> impl IntoView {
    let page = TeamModel::new(key);
    let TeamModel { key, row, tab, reader, .. } = page;
    let name = move || isolate(row.read().as_ref().map_or(key.read_value().as_str(), |row| row.title()));
    let is_missing = Memo::new(move |_| matches!(&*reader.load.read(), Load::Failed(error) if error.is_denial()));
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
                <Show when=move || is_browsing() && row.read().is_some()>
                    <TeamActions page />
                </Show>
            </PageActions>
            <Replacement page />
            <Show when=is_browsing>
                <TabLinks page />
            </Show>
            <LoadProblem load=reader.load on_retry=move || reader.retry() />
            <Keyed on=move || (!is_missing.get()).then(|| (tab.get(), page.gone.read().is_some())) let:shown>
                {shown.map(|(tab, _)| view! { <TabContent page tab /> })}
            </Keyed>
        </Page>
    }
}

#[component]
fn TabContent(page: TeamModel, tab: Tab) -> impl IntoView {
    // The control that led here is gone when editing starts or ends.
    Effect::new(|| focus::move_if_lost("main h1"));
    let placeholder = move || {
        view! {
            <Show when=move || page.is_loading()>
                <Skeleton />
            </Show>
        }
    };
    match tab {
        Tab::Details => view! {
            <UsageTiles page />
            <Keyed on=move || page.team.get() let:team>
                {team.map_or_else(|| placeholder().into_any(), |team| view! { <TeamFacts page team /> }.into_any())}
            </Keyed>
        }
        .into_any(),
        Tab::Settings => view! { <AccountSettings page /> }.into_any(),
        Tab::Members => view! { <TeamMembers page /> }.into_any(),
        Tab::Projects => view! { <TeamProjects page /> }.into_any(),
        Tab::History => view! {
            <Keyed on=move || page.row.read().is_some() let:_is_known>
                {page.row.get().map(|team| view! { <TeamHistory team /> })}
            </Keyed>
        }
        .into_any(),
        Tab::Edit => view! {
            <Show when=move || page.own_read.read().is_some() && page.team.read().is_some() fallback=placeholder>
                <TeamForm team=page.team />
            </Show>
        }
        .into_any(),
    }
}

#[component]
fn TeamMarks(row: SharedRow) -> impl IntoView {
    view! {
        <div class="marks">
            <span class="mono muted">
                <UserText text=row.slug.as_str().to_owned() />
            </span>
            {(row.status != State::NotStated).then(|| view! { <StateBadge state=row.status.clone() /> })}
            {row.is_mine.then(|| view! { <Badge tone=Tone::Accent word=t!("Own team") /> })}
        </div>
    }
}

#[component]
fn TeamActions(page: TeamModel) -> impl IntoView {
    let (bulk_dialog, drafts) = (use_workspace().bulk_dialog, use_workspace().drafts());
    let row = page.row;
    let is_disabled = move || row.get().is_some_and(|row| row.status == State::Disabled);
    let propose =
        move |request: fn(Vec<SharedRow>) -> BulkRequest| bulk_dialog.open(request(row.get().into_iter().collect()));
    let has_draft = move || row.get().is_some_and(|row| !drafts.editor(row.id.as_str()).draft().is_empty());
    let duplicate = move || {
        location::go(&Params::default().with(ORIGINAL, page.key.read_value().as_str()).after(&Route::New.href()))
    };
    let edit = move || row.get().map(|row| Route::Team(row.slug.clone(), Tab::Edit).href()).unwrap_or_default();
    view! {
        <Show when=has_draft>
            <Badge tone=Tone::Warning word=t!("Unsaved input") />
        </Show>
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
