//! All teams against their entitlements and usage.

mod filter_dialog;
mod filters;
mod headline;
mod model;
mod results;
mod rows;

use std::sync::Arc;

use leptos::prelude::*;

use self::{
    filters::{FilterBar, Undecided},
    headline::Headline,
    model::OverviewModel,
    rows::OverviewTable,
};
use super::common::{
    found::FoundSummary,
    listing::{ListProblems, ScopeSelect},
    selection::SelectionActions,
};
use crate::{
    browser::{calendar, locale},
    domain::{
        list::{Filter, People, Scope, TeamQuery},
        overview::{findings::REQUESTS_PER_TEAM, kept},
        routes::Route,
        spreadsheet::write::contents,
    },
    frame::{export_buttons::ExportButtons, owner_progress::OwnerProgress},
    state::{export::ExportRequest, workspace::use_workspace},
    text,
    ui::{
        content::{IconName, JobPanel, Keyed, Message, Status, Text},
        controls::{Button, ButtonVariant, LinkButton},
        surfaces::{Page, PageActions, PageWidth, PrintedFilter},
    },
};

/// A reading older than this shows its date too.
const RECENT_MS: u64 = 3_600_000;

/// The page at `/overview`.
#[component]
pub(crate) fn OverviewPage() -> impl IntoView {
    let page = OverviewModel::new();
    let OverviewModel { view, scope, results, loader, .. } = page;
    let unread = Memo::new(move |_| page.awaiting_consent());
    let (job, directory) = (loader.job, use_workspace().directory);
    let read_again = move || {
        loader.want_again();
        directory.refresh(scope.get());
    };
    let time_left = move || match job.read().tally().total - job.read().tally().settled() {
        0 => String::new(),
        teams => kept::time_left(loader.time_for(teams)),
    };
    view! {
        <Page title=t!("Overview") width=PageWidth::Fill>
            <PageActions slot>
                <ScopeSelect scope on_change=move |scope: Scope| page.change_view(|view| view.teams.scope = scope) />
                <Show when=move || unread.get() == 0 || results.read().oldest_ms.is_some()>
                    <Button icon=IconName::Refresh disabled=move || job.read().is_active() on_click=read_again>
                        {t!("Read again")}
                    </Button>
                </Show>
                <Show when={move || unread.get() > 0}>
                    <Button variant=ButtonVariant::Primary on_click=move || page.read()>
                        <Text text=move || tn!(unread.get(), "Read {n} team", "Read {n} teams") />
                    </Button>
                </Show>
            </PageActions>
            <PrintedFilter conditions=move || view.read().words(locale::date, locale::month_and_year) />
            <ListProblems scope />
            <Show when=move || scope.get() == Scope::Found>
                <FoundSummary />
            </Show>
            <Cost page unread />
            <Headline page />
            <FilterBar page />
            <Show when=move || view.read().teams.shows_owners>
                <OwnerProgress teams=page.selection.rows />
            </Show>
            <div class="sheet">
                <OverviewBar page />
                <OverviewTable page />
                <Undecided page />
                <Show when=move || job.read().tally().done != job.read().tally().total>
                    <JobPanel job activity=t!("Reading usage and settings…") only_reads=true>
                        <Text text=time_left />
                    </JobPanel>
                </Show>
            </div>
        </Page>
    }
}

/// States what reading will cost, where that matters.
#[component]
fn Cost(page: OverviewModel, unread: Memo<usize>) -> impl IntoView {
    let allowance = use_workspace().client.allowance;
    let text = move || {
        let cost = allowance.get_untracked().cost(unread.get() * REQUESTS_PER_TEAM);
        if cost.is_empty() {
            return cost;
        }
        text::sentences(&[&cost, &kept::time_needed(untrack(|| page.loader.time_for(unread.get())))])
    };
    view! {
        <Message text>
            <Narrower page />
        </Message>
    }
}

/// A way to cover fewer teams.
#[component]
fn Narrower(page: OverviewModel) -> impl IntoView {
    let workspace = use_workspace();
    let in_list = workspace.list.query.get();
    let content = move |covered: Filter| {
        if in_list.filter.is_empty() || in_list.filter == covered {
            return view! {
                <a class="link" href=workspace.list.href()>
                    {t!("Filter the list first")}
                </a>
            }
            .into_any();
        }
        let label = t!(
            "Limit to the list’s filter ({n})",
            n = text::count(model::matching(workspace, in_list.scope, &in_list.filter).len())
        );
        let TeamQuery { scope, filter, .. } = in_list.clone();
        let href = move || {
            let mut limited = page.view.get();
            (limited.teams.scope, limited.teams.filter) = (scope, filter.clone());
            limited.to_params().after(&Route::Overview.href())
        };
        view! { <LinkButton href>{label}</LinkButton> }.into_any()
    };
    view! { <Keyed on=move || page.view.read().teams.filter.clone() children=content /> }
}

#[component]
fn OverviewBar(page: OverviewModel) -> impl IntoView {
    let OverviewModel { view, results, loader, .. } = page;
    let count = move || {
        let results = results.read();
        if !page.is_current() {
            return t!("Counting…").into();
        }
        let shown = text::count(results.summary.rows.len());
        let teams = tn!(results.covered, "{shown} of {n} team", "{shown} of {n} teams", shown = shown);
        match results.oldest_ms {
            Some(at) if results.due == 0 && !loader.job.read().is_active() => {
                let is_recent = page.now_ms.get().saturating_sub(at) < RECENT_MS;
                format!(
                    "{teams} · {}",
                    t!("read at {time}", time = if is_recent { locale::time(at) } else { locale::moment(at) })
                )
            }
            _ => teams,
        }
    };
    let request = Callback::new(move |format| {
        let (summary, setting_name, today) =
            (results.read().summary.clone(), view.get().setting_name, calendar::today());
        let table = move |_: People| contents::overview(summary.clone(), setting_name.clone(), today);
        ExportRequest::WithOwners(format, page.selection.rows.get(), Arc::new(table))
    });
    view! {
        <div class="sheet-bar">
            <Status class="count" text=move || page.selection.counted(count()) />
            <SelectionActions selection=page.selection />
            <div class="actions exports">
                <Show when={move || results.read().with_news > 0 || view.read().only_new}>
                    <button
                        type="button"
                        class="button toggle"
                        aria-pressed=move || view.read().only_new.to_string()
                        on:click=move |_| page.change_view(|view| view.only_new = !view.only_new)
                    >
                        <Text text=move || {
                            t!("New since the last reading ({n})", n = text::count(results.read().with_news))
                        } />
                    </button>
                </Show>
                <ExportButtons request is_empty=move || !page.is_current() || results.read().summary.rows.is_empty() />
            </div>
        </div>
    }
}
