//! The overview's table.

use leptos::prelude::*;

use super::model::OverviewModel;
use crate::{
    browser::calendar,
    domain::{
        list::{Sort, owners::OwnerDetail},
        overview::{
            findings::{Finding, Reading, TeamFacts},
            kept,
            subject::Subject,
            summary,
        },
        team::{Expiry, Field, Id, Setting, State, TeamRow},
    },
    pages::common::{
        listing::NoTeams,
        owner_columns::{OwnerCell, OwnerHeader},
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
    let columns = Memo::new(move |_| {
        let results = results.read();
        results.summary.columns(results.view.as_ref().unwrap_or(&view.read()))
    });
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
                <SortHeader width="name" label=t!("Name") key="name" sort on_sort />
                <Show when=move || {
                    view.read().teams.shows_owners
                }>{OwnerDetail::ALL.map(|detail| view! { <OwnerHeader detail /> })}</Show>
                <For each=move || columns.get() key=Subject::key let:column>
                    <ColumnHeader column sort on_sort />
                </For>
                <Header width="slim" label=t!("Last read") />
            </Headers>
            <WhenEmpty slot>
                <NoTeams scope>
                    <NoMatch page />
                </NoTeams>
            </WhenEmpty>
            <Tick selection team=Signal::derive(move || facts.read().row.team.clone()) />
            <RowCells page facts columns />
        </Table>
    }
}

fn measure_of(column: &Subject) -> Option<Measure> {
    let [projects, members, storage] = Measure::all();
    match column {
        Subject::Projects => Some(projects),
        Subject::Members => Some(members),
        Subject::Storage => Some(storage),
        Subject::Field(_) | Subject::Setting(_) | Subject::Expiry(_) => None,
    }
}

#[component]
fn ColumnHeader(column: Subject, sort: Memo<Sort>, on_sort: Callback<Sort>) -> impl IntoView {
    let unit = use_workspace().environment().storage_unit;
    let (width, label, key) = match column {
        Subject::Field(Field::Status) => ("status", t!("Status").into(), "status".into()),
        Subject::Field(field) => ("gauge", field.label_with(unit), summary::sort_key_of(field)),
        Subject::Projects => ("slim", t!("Projects").into(), "projects".into()),
        Subject::Members => ("slim", t!("Members").into(), "members".into()),
        Subject::Storage => ("gauge", t!("Storage").into(), "storage".into()),
        Subject::Setting(name) | Subject::Expiry(name) => ("gauge", isolate(&name), name),
    };
    view! { <SortHeader width label key sort on_sort /> }
}

#[component]
fn NoMatch(page: OverviewModel) -> impl IntoView {
    let content = |has_undecided: Option<bool>| {
        let (title, advice) = match has_undecided {
            None => return view! { <Skeleton /> }.into_any(),
            Some(true) => {
                (t!("No match is known yet"), t!("Some teams have not been read, or do not state the value."))
            }
            Some(false) => (t!("No team matches"), t!("None of the teams that were read meets these filters.")),
        };
        view! { <EmptyState title advice /> }.into_any()
    };
    view! { <Keyed on={move || page.is_current().then(|| page.results.read().summary.undecided > 0)} children=content /> }
}

#[component]
fn FieldValue(field: Field, value: Option<String>) -> impl IntoView {
    let known = use_workspace().people.known;
    let Some(value) = value else { return view! { <span class="muted">{t!("Not read yet")}</span> }.into_any() };
    let class = if field.exposure().is_some() && value == "true" { "badge warning" } else { "" };
    let text = move || {
        let id = if field == Field::Owner { Id::from_server(&value) } else { None };
        let owner = id.and_then(|id| known.read().get(&id)?.clone());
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
fn RowCells(page: OverviewModel, facts: ReadSignal<TeamFacts>, columns: Memo<Vec<Subject>>) -> impl IntoView {
    let info = Memo::new(move |_| {
        let readings = page.loader.readings.by_id.read();
        let held = if facts.read().row.standing().is_some() { readings.get(&facts.read().row.team.id) } else { None };
        held.map(|held| ReadingInfo {
            as_of: Some(held.kept.as_of()),
            news: held.kept.news(),
            is_unit_assumed: held.has_assumed_verdict(),
        })
        .unwrap_or_default()
    });
    let team = Signal::derive(move || facts.read().row.team.clone());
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
    let cells = move || (facts.get(), columns.get(), info.read().is_unit_assumed, calendar::today());
    let last_read = |ms: u64| {
        view! {
            <td>
                <span class=if kept::is_old(ms) { "badge warning" } else { "muted" }>{kept::age(ms)}</span>
            </td>
        }
    };
    view! {
        <td class="strong" data-slug=move || facts.read().row.team.slug.as_str().to_owned()>
            <Keyed on=move || info.get().news let:found>
                {(!found.is_empty()).then(|| news(found))}
            </Keyed>
            <TeamLink team />
        </td>
        <Show when=move || {
            page.view.read().teams.shows_owners
        }>{OwnerDetail::ALL.map(|detail| view! { <OwnerCell detail team /> })}</Show>
        <Keyed on=cells let((facts, columns, is_unit_assumed, _today))>
            <Cells facts columns is_unit_assumed />
        </Keyed>
        <Keyed on=age let:age>
            {age.map(last_read)}
        </Keyed>
    }
}

/// The status, unless the data storage is the news.
fn telling_state(team: &TeamRow) -> State {
    let is_storage_the_news =
        team.status == State::Active && !matches!(team.data_storage, State::Online | State::NotStated);
    if is_storage_the_news { &team.data_storage } else { &team.status }.clone()
}

/// What the list of all teams says for this column, until there is a reading.
fn listed_count(facts: &TeamFacts, column: &Subject) -> Option<u64> {
    match column {
        Subject::Projects => facts.listed_counts?.projects,
        Subject::Members => facts.listed_counts?.members,
        _ => None,
    }
}

/// Without a reading, one cell says why, in place of the last columns that would all be empty.
#[component]
fn Cells(facts: TeamFacts, columns: Vec<Subject>, is_unit_assumed: bool) -> impl IntoView {
    let gap = match &facts.row.reading {
        Reading::Unread => Some(t!("Not read yet.").to_owned()),
        Reading::Failed(reason) => Some(reason.clone()),
        Reading::Read(_) => None,
    };
    let is_empty = |column: &&Subject| {
        gap.is_some() && !matches!(column, Subject::Field(_)) && listed_count(&facts, column).is_none()
    };
    let empty = columns.iter().rev().take_while(is_empty).count();
    let cell = |column: &Subject| view! { <td>{content(&facts, column, is_unit_assumed)}</td> };
    view! {
        {columns.iter().take(columns.len() - empty).map(cell).collect_view()}
        {gap
            .map(|text| {
                view! {
                    <td colspan=(empty + 1).to_string()>
                        <Badge word=t!("Unknown") />
                        <Reason text />
                    </td>
                }
            })}
    }
}

fn content(facts: &TeamFacts, column: &Subject, is_unit_assumed: bool) -> AnyView {
    let standing = match (column, facts.row.standing()) {
        (Subject::Field(Field::Status), _) => {
            return view! { <StateBadge state=telling_state(&facts.row.team) /> }.into_any();
        }
        (Subject::Field(field), _) => {
            return view! { <FieldValue field=*field value=facts.value(*field) /> }.into_any();
        }
        (_, None) => return listed_count(facts, column).map_or_else(|| "–".into(), text::number).into_any(),
        (_, Some(standing)) => standing,
    };
    if let Subject::Setting(name) = column {
        return view! { <Entitlement setting=standing.setting(name).cloned() /> }.into_any();
    }
    let is_assumed = is_unit_assumed && *column == Subject::Storage;
    let meter =
        |Measure { label, usage, amount, .. }| view! { <Meter label usage=usage(standing) amount is_assumed /> };
    measure_of(column).map(meter).into_any()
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
