//! The overview's table.

use leptos::prelude::*;

use super::model::OverviewModel;
use crate::{
    browser::calendar,
    domain::{
        list::{Counts, Sort},
        overview::{
            findings::{Finding, Reading, TeamFacts},
            kept, summary,
        },
        team::{Expiry, Field, Id, Setting, State, TeamRow},
    },
    pages::common::{
        listing::NoTeams,
        selection::{SelectAll, Tick},
        team_text::TeamLink,
    },
    state::workspace::use_workspace,
    text::{self, isolate},
    ui::{
        content::{Badge, EmptyState, ExpiryBadge, Keyed, Measure, Meter, Reason, Skeleton, StateBadge, Text},
        grid::{Header, Headers, SortHeader, Table, WhenEmpty},
    },
};

#[component]
pub(super) fn OverviewTable(page: OverviewModel) -> impl IntoView {
    let OverviewModel { view, results, scope, selection, .. } = page;
    let sort = Memo::new(move |_| view.read().teams.sort.clone());
    let on_sort = Callback::new(move |sort: Sort| page.change_view(|view| view.teams.sort = sort));
    let settings = Memo::new(move |_| results.read().summary.setting_columns.clone());
    let fields = Memo::new(move |_| results.read().summary.field_columns.clone());
    let gauge = move |label: String, key: String| view! { <SortHeader width="gauge" label key sort on_sort /> };
    view! {
        <Table
            label=t!("Usage and entitlements")
            count=move || results.read().summary.rows.len()
            item_at=move |position| results.read().summary.rows.get(position).cloned()
            key=|facts| facts.row.team.key()
            query=move || results.read().view.clone().unwrap_or_default().to_params().after("overview")
            on_extend=Callback::new(move |step| selection.extend(step))
            let:facts
        >
            <Headers slot>
                <SelectAll selection />
                <SortHeader width="medium" label=t!("Name") key="name" sort on_sort />
                <SortHeader width="slim" label=t!("Status") key="status" sort on_sort />
                <For each=move || fields.get() key=|field| field.key() let:field>
                    <SortHeader width="gauge" label=field.label() key=summary::sort_key_of(field) sort on_sort />
                </For>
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
                <NoTeams scope>
                    <NoMatch page />
                </NoTeams>
            </WhenEmpty>
            <Tick selection team=Signal::derive(move || facts.read().row.team.clone()) />
            <RowCells page facts fields settings />
        </Table>
    }
}

#[component]
fn NoMatch(page: OverviewModel) -> impl IntoView {
    let content = |has_undecided: Option<bool>| {
        match has_undecided {
None => view! { <Skeleton /> }.into_any(),
Some(true) => view! {
    <EmptyState
        title=t!("No match is known yet")
        advice=t!("Some teams have not been read, or do not state the value.")
    />
}.into_any(),
Some(false) => view! { <EmptyState title=t!("No team matches") advice=t!("None of the teams that were read meets these filters.") /> }.into_any(),
}
    };
    view! { <Keyed on={move || page.is_current().then(|| page.results.read().summary.undecided > 0)} children=content /> }
}

#[component]
fn FieldValue(field: Field, value: Option<String>) -> impl IntoView {
    let known = use_workspace().people.known;
    let Some(value) = value else { return view! { <span class="muted">{t!("Not read yet")}</span> }.into_any() };
    let class = if field.exposure().is_some() && value == "true" { "badge warning" } else { "" };
    let text = move || {
        let owner =
            Id::from_server(&value).filter(|_| field == Field::Owner).and_then(|id| known.read().get(&id)?.clone());
        owner.map_or_else(|| field.words(&value), |owner| isolate(owner.label()))
    };
    view! {
        <span class=class>
            <Text text />
        </span>
    }
    .into_any()
}

/// What a row shows of its reading besides the figures.
#[derive(Clone, Default, PartialEq)]
struct ReadingInfo {
    as_of: Option<u64>,
    news: Vec<Finding>,
    is_unit_assumed: bool,
}

#[component]
fn RowCells(
    page: OverviewModel,
    facts: ReadSignal<TeamFacts>,
    fields: Memo<Vec<Field>>,
    settings: Memo<Vec<String>>,
) -> impl IntoView {
    let info = Memo::new(move |_| {
        let readings = page.loader.readings.by_id.read();
        let held = readings.get(&facts.read().row.team.id).filter(|_| facts.read().row.standing().is_some());
        held.map(|held| ReadingInfo {
            as_of: Some(held.kept.as_of()),
            news: held.kept.news(),
            is_unit_assumed: held.has_assumed_verdict(),
        })
        .unwrap_or_default()
    });
    let age = move || info.read().as_of.map(|at| page.now_ms.get().saturating_sub(at));
    let news = |news: Vec<Finding>| {
        let what: Vec<&str> = news.into_iter().map(Finding::label).collect();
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
        let counts = facts.read().listed_counts;
        (facts.read().row.reading.clone(), settings.get(), counts, info.read().is_unit_assumed, calendar::today())
    };
    view! {
        <td class="strong">
            <Keyed on=move || info.get().news let:found>
                {(!found.is_empty()).then(|| news(found))}
            </Keyed>
            <TeamLink team=Signal::derive(move || facts.read().row.team.clone()) />
        </td>
        <td>
            <StateBadge state=move || telling_state(&facts.read().row.team) />
        </td>
        <Keyed
            on={move || fields.get().into_iter().map(|field| (field, facts.read().value(field))).collect::<Vec<_>>()}
            let:values
        >
            {values
                .into_iter()
                .map(|(field, value)| {
                    view! {
                        <td>
                            <FieldValue field value />
                        </td>
                    }
                })
                .collect_view()}
        </Keyed>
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
