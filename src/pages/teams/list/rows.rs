//! The list's table.

use std::ops::Range;

use leptos::prelude::*;

use super::{model::ListModel, part::ListPart};
use crate::{
    domain::{
        list::{Column, Relation, Scope, SharedRow, Sort, owner_label, owners::OwnerDetail},
        team::State,
    },
    pages::common::{
        listing::NoTeams,
        owner_columns::{OwnerCell, OwnerHeader},
        selection::{SelectAll, Tick},
        team_text::TeamLink,
    },
    state::{preferences::Preferences, workspace::use_workspace},
    ui::{
        content::{Badge, Keyed, StateBadge, Text, Tone, UserText},
        grid::{Header, Headers, SortHeader, Table, WhenEmpty},
    },
};

#[component]
pub(super) fn TeamTable(list: ListModel, later: fn(ListPart) -> AnyView) -> impl IntoView {
    let ListModel { query, found, scope, selection, in_view, .. } = list;
    let sort = Memo::new(move |_| query.read().sort.clone());
    let on_sort = Callback::new(move |sort: Sort| list.change_query(|query| query.sort = sort));
    let has_relations = move || scope.get() == Scope::Found && !list.directory.found_by.read().is_empty();
    let table = move |(mut columns, has_relations, shows_owners): (Vec<Column>, bool, bool)| {
        let details = if shows_owners { &OwnerDetail::ALL[..] } else { &[] };
        columns.retain(|column| *column != Column::Name && !(shows_owners && *column == Column::Owner));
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
                    {details.iter().map(|&detail| view! { <OwnerHeader detail /> }).collect_view()}
                    {headers.into_iter().map(header).collect_view()}
                    {has_relations.then(|| view! { <Header width="wide" label=t!("Found as") /> })}
                    {last_headers.into_iter().map(header).collect_view()}

                </Headers>
                <WhenEmpty slot>
                    <NoTeams scope>{later(ListPart::NoMatch)}</NoTeams>
                </WhenEmpty>
                <Tick selection team />
                <TeamCell column=Column::Name team />
                {details.iter().map(|&detail| view! { <OwnerCell detail team /> }).collect_view()}
                {cells(&columns, team)}
                {has_relations.then(|| view! { <RelationCell list team /> })}
                {cells(&last, team)}

            </Table>
        }
    };
    view! {
        <Keyed on=move || (Preferences::current().columns, has_relations(), query.read().shows_owners) children=table />
    }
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
