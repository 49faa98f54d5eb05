//! The list's table.

use std::ops::Range;

use leptos::prelude::*;

use super::model::ListModel;
use crate::{
    browser::focus,
    domain::{
        list::{Column, Filter, Relation, Scope, SharedRow, Sort, owner_label},
        routes::Route,
        team::{Slug, State},
    },
    pages::common::{
        listing::NoTeams,
        selection::{SelectAll, Tick},
        team_text::TeamLink,
    },
    state::{preferences::Preferences, workspace::use_workspace},
    text::isolate,
    ui::{
        content::{Badge, EmptyState, Keyed, StateBadge, Text, Tone, UserText},
        controls::{Button, LinkButton},
        grid::{Header, Headers, SortHeader, Table, WhenEmpty},
    },
};

#[component]
pub(super) fn TeamTable(list: ListModel) -> impl IntoView {
    let ListModel { query, found, scope, selection, in_view, .. } = list;
    let sort = Memo::new(move |_| query.read().sort.clone());
    let on_sort = Callback::new(move |sort: Sort| list.change_query(|query| query.sort = sort));
    let has_relations = move || scope.get() == Scope::Found && !list.directory.found_by.read().is_empty();
    let table = move |(mut columns, has_relations): (Vec<Column>, bool)| {
        columns.retain(|column| *column != Column::Name);
        let header = move |column: Column| view! { <SortHeader width=width(column) label=column.label() key=column.key() sort on_sort /> };
        // Why a team was found stands before its owner, where it is still in view.
        let last = columns.split_off(columns.partition_point(|column| !matches!(column, Column::Owner | Column::Id)));
        let (headers, last_headers) = (columns.clone(), last.clone());
        let cells = |columns: &[Column], team: ReadSignal<SharedRow>| {
            columns.iter().map(|&column| view! { <TeamCell column team /> }).collect_view()
        };
        view! {
            <Table
                label=t!("List")
                count=move || found.read().rows.len()
                item_at=move |position| found.read().rows.get(position).cloned()
                key=|team| team.key()
                query=move || query.read().to_params().after("teams")
                on_window={move |rows: Range<usize>| in_view.set(rows)}
                on_extend=Callback::new(move |step| selection.extend(step))
                let:team
            >
                <Headers slot>
                    <SelectAll selection />
                    {header(Column::Name)}
                    {headers.into_iter().map(header).collect_view()}
                    {has_relations.then(|| view! { <Header width="wide" label=t!("Found as") /> })}
                    {last_headers.into_iter().map(header).collect_view()}
                </Headers>
                <WhenEmpty slot>
                    <NoTeams scope>
                        <NoMatch list />
                    </NoTeams>
                </WhenEmpty>
                <Tick selection team />
                <TeamCell column=Column::Name team />
                {cells(&columns, team)}
                {has_relations.then(|| view! { <RelationCell list team /> })}
                {cells(&last, team)}
            </Table>
        }
    };
    view! { <Keyed on=move || (Preferences::current().columns, has_relations()) children=table /> }
}

fn width(column: Column) -> &'static str {
    match column {
        Column::Name => "name",
        Column::Slug => "medium not-on-phone",
        Column::Owner => "medium",
        Column::Status => "status",
        Column::DataStorage => "short",
        Column::Id => "guid",
    }
}

#[component]
fn TeamCell(column: Column, team: ReadSignal<SharedRow>) -> impl IntoView {
    let text = move |class: &'static str, text: TextProp| {
        view! {
            <td class=class>
                <UserText text />
            </td>
        }
        .into_any()
    };
    let state = move |state: Signal<State>| {
        view! {
            <td>
                <StateBadge state />
            </td>
        }
        .into_any()
    };
    match column {
        Column::Name => view! {
            <td class="strong" data-slug=move || team.read().slug.as_str().to_owned()>
                <TeamLink team />
                <Show when=move || team.read().is_mine>
                    <Badge tone=Tone::Accent word=t!("Own team") />
                </Show>
            </td>
        }
        .into_any(),
        Column::Slug => text("slug not-on-phone", (move || team.read().slug.as_str().to_owned()).into()),
        Column::Status => state(Signal::derive(move || team.read().status.clone())),
        Column::DataStorage => state(Signal::derive(move || team.read().data_storage.clone())),
        Column::Owner => {
            let known = use_workspace().people.known;
            text("muted", (move || owner_label(&team.read(), &known.read()).to_owned()).into())
        }
        Column::Id => text("mono", (move || team.read().key()).into()),
    }
}

#[component]
fn RelationCell(list: ListModel, team: ReadSignal<SharedRow>) -> impl IntoView {
    let text = move || {
        let found_by = list.directory.found_by.read();
        found_by.get(&team.read().id).into_iter().flatten().map(Relation::words).collect::<Vec<String>>().join("; ")
    };
    view! {
        <td>
            <Text text />
        </td>
    }
}

#[component]
fn NoMatch(list: ListModel) -> impl IntoView {
    let clear = move || {
        focus::move_to("#field-search");
        list.change_query(|query| query.filter = Filter::default());
    };
    let open = |key: Slug| {
        let label = t!("Open “{text}” as a slug or id", text = isolate(key.as_str()));
        view! {
            <LinkButton href=Route::team(&key).href()>
                <Text text=label />
            </LinkButton>
        }
    };
    let content = move |(scope, filter): (Scope, Filter)| {
        if filter.is_empty() && scope == Scope::Found {
            view! {
                <EmptyState
                    title=t!("No found teams")
                    advice=t!("What “Find many…” finds stays in its tab, until you sign out.")
                />
            }
        } else if filter.is_empty() {
            view! {
                <EmptyState
                    title=t!("No teams yet")
                    advice=t!("You are a member of none. Create one, or reach others with “Find many…”.")
                />
            }
        } else {
            view! {
                <EmptyState
                    title=t!("No team matches")
                    advice=t!("A team that you are no member of can still be opened by its slug or id.")
                >
                    <Button on_click=clear>{t!("Clear search and filters")}</Button>
                    {Slug::from_search(&filter.search).map(open)}
                </EmptyState>
            }
        }
    };
    view! { <Keyed on=move || (list.scope.get(), list.query.read().filter.clone()) children=content /> }
}
