//! The overview's table.

use leptos::prelude::*;

use super::model::OverviewModel;
use crate::{
    browser::calendar,
    domain::{
        list::{Counts, Sort},
        overview::{Concern, OverviewRow, Reading, kept},
        team::{Expiry, Setting, State, TeamRow},
    },
    pages::common::{
        listing::NoTeams,
        selection::{SelectAll, Tick},
        team_text::TeamLink,
    },
    state::workspace::use_workspace,
    text::{self, isolate},
    ui::{
        content::{Badge, EmptyState, ExpiryBadge, Keyed, Measure, Meter, Reason, StateBadge, Text},
        grid::{Header, Headers, SortHeader, Table, WhenEmpty},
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
                <Header width="slim" label=t!("Last read") />
                {Measure::all()
                    .into_iter()
                    .map(|measure| gauge(measure.label.into(), measure.key.into()))
                    .collect_view()}
                <For each=move || settings.get() key=String::clone let:name>
                    {gauge(isolate(&name), name)}
                </For>
            </Headers>
            <WhenEmpty slot>
                <NoTeams all_teams>
                    <EmptyState
                        title=t!("No team matches")
                        advice=t!("None of the teams that were read meets these filters.")
                    />
                </NoTeams>
            </WhenEmpty>
            <Tick selection team=Signal::derive(move || row.read().team.clone()) />
            <RowCells page row settings />
        </Table>
    }
}

/// What a row shows of its reading besides the figures.
#[derive(Clone, Default, PartialEq)]
struct ReadingInfo {
    as_of: Option<u64>,
    news: Vec<Concern>,
    is_unit_assumed: bool,
}

#[component]
fn RowCells(page: OverviewModel, row: ReadSignal<OverviewRow>, settings: Memo<Vec<String>>) -> impl IntoView {
    let all = use_workspace().directory.all;
    let info = Memo::new(move |_| {
        let readings = page.loader.readings.by_id.read();
        let held = readings.get(&row.read().team.id).filter(|_| row.read().standing().is_some());
        held.map(|held| ReadingInfo {
            as_of: Some(held.kept.as_of()),
            news: held.kept.news(),
            is_unit_assumed: held.has_assumed_verdict(),
        })
        .unwrap_or_default()
    });
    let age = move || info.read().as_of.map(|at| page.now_ms.get().saturating_sub(at));
    let news = |news: Vec<Concern>| {
        let what: Vec<&str> = news.into_iter().map(Concern::label).collect();
        let what = t!("New since the last reading: {what}", what = what.join(", "));
        let title = what.clone();
        view! {
            <span class="badge accent" title=title>
                {t!("New")}
                <span class="visually-hidden">" (" {what} ")"</span>
            </span>
        }
    };
    let cells = move || {
        all.load.track();
        let counts = all.counts.read_value().get(&row.read().team.id).copied();
        (row.read().reading.clone(), settings.get(), counts, info.read().is_unit_assumed, calendar::today())
    };
    view! {
        <td class="strong">
            <Keyed on=move || info.get().news let:found>
                {(!found.is_empty()).then(|| news(found))}
            </Keyed>
            <TeamLink team=Signal::derive(move || row.read().team.clone()) />
        </td>
        <td>
            <StateBadge state=move || telling_state(&row.read().team) />
        </td>
        <td>
            <Keyed on=age let:age>
                {age
                    .map(|ms| {
                        view! {
                            <span class=if kept::is_old(ms) { "badge warning" } else { "muted" }>{kept::age(ms)}</span>
                        }
                    })}
            </Keyed>
        </td>
        <Keyed on=cells let((reading, settings, counts, is_unit_assumed, _today))>
            <ReadingCells reading settings counts is_unit_assumed />
        </Keyed>
    }
}

/// The status, unless the data storage is the news.
fn telling_state(team: &TeamRow) -> State {
    let is_storage_the_news =
        team.status == State::Active && !matches!(team.data_storage, State::Online | State::NotStated);
    if is_storage_the_news { &team.data_storage } else { &team.status }.clone()
}

#[component]
fn ReadingCells(
    reading: Reading,
    settings: Vec<String>,
    counts: Option<Counts>,
    is_unit_assumed: bool,
) -> impl IntoView {
    let unknown = |reason: &str| {
        let listed: Vec<Option<u64>> = counts.iter().flat_map(|counts| [counts.projects, counts.members]).collect();
        let columns = (Measure::all().len() + settings.len() - listed.len()).to_string();
        let figure = |count: Option<u64>| view! { <td class="figures">{count.map(text::number)}</td> };
        view! {
            {listed.into_iter().map(figure).collect_view()}
            <td colspan=columns>
                <Badge word=t!("Unknown") />
                <Reason text=reason />
            </td>
        }
        .into_any()
    };
    let standing = match reading {
        Reading::Unread => return unknown(t!("Not read yet.")),
        Reading::Failed(reason) => return unknown(&reason),
        Reading::Read(standing) => standing,
    };
    let meter = |Measure { key, label, usage, amount }| {
        view! {
            <td>
                <Meter label usage=usage(&standing) amount is_assumed=is_unit_assumed && key == "storage" />
            </td>
        }
    };
    let entitlement = |name: &String| {
        view! {
            <td>
                <Entitlement setting=standing.setting(name).cloned() />
            </td>
        }
    };
    view! {
        {Measure::all().into_iter().map(meter).collect_view()}
        {settings.iter().map(entitlement).collect_view()}
    }
    .into_any()
}

#[component]
fn Entitlement(setting: Option<Setting>) -> impl IntoView {
    let Some(setting) = setting else { return view! { <span class="muted">"–"</span> }.into_any() };
    let (today, text) = (calendar::today(), setting.value.words());
    match setting.expiry.clone() {
        _ if !setting.grants_something() => view! {
            <span class="muted">
                <Text text />
            </span>
        }
        .into_any(),
        Expiry::Never => view! { <Text text /> }.into_any(),
        expiry if expiry.has_passed(today) || expiry.is_soon(today) => {
            view! { <ExpiryBadge expiry today /> }.into_any()
        }
        expiry => view! {
            <Text text />
            <span class="muted">{t!("until")}</span>
            <ExpiryBadge expiry today />
        }
        .into_any(),
    }
}
