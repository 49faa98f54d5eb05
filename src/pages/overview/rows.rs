//! The overview's table.

use leptos::prelude::*;

use super::model::OverviewModel;
use crate::{
    browser::clock,
    domain::{
        list::Sort,
        overview::Reading,
        team::{Expiry, Setting, State, TeamRow},
    },
    pages::common::{
        listing::NoTeams,
        selection::{SelectAll, Tick},
        team_text::TeamLink,
    },
    text::isolate,
    ui::{
        content::{Badge, EmptyState, ExpiryBadge, Keyed, Measure, Meter, Reason, StateBadge, Text},
        grid::{Headers, SortHeader, Table, WhenEmpty},
    },
};

#[component]
pub(super) fn OverviewTable(page: OverviewModel) -> impl IntoView {
    let OverviewModel { query, overview, all_teams, selection, .. } = page;
    let sort = Memo::new(move |_| query.read().list.sort.clone());
    let on_sort = Callback::new(move |sort: Sort| page.change_query(|query| query.list.sort = sort));
    let settings = Memo::new(move |_| overview.read().setting_columns.clone());
    let gauge = move |label: String, key: String| view! { <SortHeader width="gauge" label key sort on_sort /> };
    view! {
        <Table
            label=t!("Usage and entitlements")
            count=move || overview.read().rows.len()
            item_at=move |position| overview.read().rows.get(position).cloned()
            key=|row| row.team.key()
            query=move || query.read().to_params().after("overview")
            on_extend=Callback::new(move |step| selection.extend(step))
            let:row
        >
            <Headers slot>
                <SelectAll selection />
                <SortHeader width="medium" label=t!("Name") key="name" sort on_sort />
                <SortHeader width="slim" label=t!("Status") key="status" sort on_sort />
                {Measure::all().into_iter().map(|measure| gauge(measure.label.into(), measure.key.into())).collect_view()}
                <For each=move || settings.get() key=String::clone let:name>{gauge(isolate(&name), name)}</For>
            </Headers>
            <WhenEmpty slot>
                <NoTeams all_teams>
                    <EmptyState title=t!("No team matches") advice=t!("None of the teams that were read meets these filters.") />
                </NoTeams>
            </WhenEmpty>
            <Tick selection team=Signal::derive(move || row.read().team.clone()) />
            <td class="strong"><TeamLink team=Signal::derive(move || row.read().team.clone()) /></td>
            <td><StateBadge state=move || telling_state(&row.read().team) /></td>
            <Keyed on=move || (row.read().reading.clone(), settings.get()) let((reading, settings))>
                <ReadingCells reading settings />
            </Keyed>
        </Table>
    }
}

/// The status, unless the data storage is the news.
fn telling_state(team: &TeamRow) -> State {
    let is_storage_the_news =
        team.status == State::Active && !matches!(team.data_storage, State::Online | State::NotStated);
    if is_storage_the_news { &team.data_storage } else { &team.status }.clone()
}

#[component]
fn ReadingCells(reading: Reading, settings: Vec<String>) -> impl IntoView {
    let unknown = |reason: &str| {
        let columns = (Measure::all().len() + settings.len()).to_string();
        view! { <td colspan=columns><Badge word=t!("Unknown") /><Reason text=reason /></td> }.into_any()
    };
    let standing = match reading {
        Reading::Unread => return unknown(t!("Not read yet.")),
        Reading::Failed(reason) => return unknown(&reason),
        Reading::Read(standing) => standing,
    };
    let meter = |Measure { label, usage, amount, .. }| view! { <td><Meter label usage=usage(&standing) amount /></td> };
    let entitlement = |name: &String| view! { <td><Entitlement setting=standing.setting(name).cloned() /></td> };
    view! {
        {Measure::all().into_iter().map(meter).collect_view()}
        {settings.iter().map(entitlement).collect_view()}
    }
    .into_any()
}

#[component]
fn Entitlement(setting: Option<Setting>) -> impl IntoView {
    let Some(setting) = setting else { return view! { <span class="muted">"–"</span> }.into_any() };
    let (today, text) = (clock::today(), setting.value.words());
    match setting.expiry.clone() {
        _ if !setting.grants_something() => view! { <span class="muted"><Text text /></span> }.into_any(),
        Expiry::Never => view! { <Text text /> }.into_any(),
        expiry if expiry.has_passed(today) || expiry.is_soon(today) => {
            view! { <ExpiryBadge expiry today /> }.into_any()
        }
        expiry => {
            view! { <Text text /><span class="muted">{t!("until")}</span><ExpiryBadge expiry today /> }.into_any()
        }
    }
}
