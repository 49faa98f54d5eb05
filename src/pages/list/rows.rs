//! The list's table.

use super::List;
use crate::{
    browser::dom,
    domain::{
        index::{SharedRow, owner_label},
        query::{Column, Filter, Sort},
        route::Route,
        slug::Slug,
        team::{State, TeamRow},
    },
    prelude::*,
    ui::{
        badge::{self, Tone, badge},
        button::Button,
        layout::{empty_state, skeleton},
        live,
        table::{Table, cell, cell_of, header, sort_header},
    },
    work::{preferences::Preferences, remote::Load},
};

pub fn table(list: List) -> AnyView {
    live::keyed(
        || Preferences::current().columns,
        move |columns| {
            let sort = Derived::new(move || list.query.read().sort.clone());
            let on_sort = Handler::new(move |sort: Sort| list.change_query(&|query| query.sort = sort.clone()));
            let sortable =
                columns.iter().map(|column| sort_header(width(*column), column.label(), column.key(), sort, on_sort));
            let headers = [header("tick", select_all(list))].into_iter().chain(sortable).collect();
            Table::new(t!("List"), headers, move || list.found.read().rows.len())
                .showing_query(move || list.query.read().to_params().after("teams"))
                .on_window(Handler::new(move |rows| list.in_view.set(rows)))
                .when_empty(empty(list))
                .rows(move |position| {
                    let team = move || list.found.read().rows.get(position).cloned();
                    team().map_or_else(live::nothing, |first| cells(list, Derived::holding(first, team), &columns))
                })
        },
    )
}

fn width(column: Column) -> &'static str {
    match column {
        Column::Name => "wide",
        Column::Slug | Column::Owner => "medium",
        Column::Status | Column::DataStorage => "slim",
        Column::Id => "guid",
    }
}

fn select_all(list: List) -> AnyView {
    let selected = move || list.selected.read().len();
    let is_all = move || selected() > 0 && selected() == list.found.read().rows.len();
    let is_some = move || selected() > 0 && !is_all();
    let choose = move |is_on: bool| {
        let mut ticked = list.ticked.write();
        ticked.clear();
        ticked.extend(list.found.read_untracked().rows.iter().filter(|_| is_on).map(|row| row.id.clone()));
    };
    markup! {
        <input
            type="checkbox"
            aria-label=t!("Select all")
            prop:checked=is_all
            prop:indeterminate=is_some
            on:change=move |event| choose(dom::is_checked(&event))
        />
    }
}

fn tick(list: List, team: Derived<SharedRow>) -> AnyView {
    let choose = move |is_on: bool| {
        let (id, mut ticked) = (team.read_untracked().id.clone(), list.ticked.write());
        _ = if is_on { ticked.insert(id) } else { ticked.remove(&id) };
    };
    markup! {
        <td class="tick">
            <input
                type="checkbox"
                aria-label=move || t!("Select {name}", name = team.read().title())
                prop:checked=move || list.ticked.read().contains(&team.read().id)
                on:change=move |event| choose(dom::is_checked(&event))
            />
        </td>
    }
}

/// A row keeps its elements when a search or an order puts another team in its place; only their texts change.
fn cells(list: List, team: Derived<SharedRow>, columns: &[Column]) -> AnyView {
    let text = move |text: fn(&TeamRow) -> &str| live::text(move || text(&team.read()).into());
    let state = move |state: fn(&TeamRow) -> &State| {
        markup! { <span class=move || badge::state_class(state(&team.read()))>{live::text(move || state(&team.read()).label().into())}</span> }
    };
    let of_column = |column: &Column| match column {
        Column::Name => {
            let link = markup! { <a class="link" href=move || Route::team(&team.read().slug).href()>{text(TeamRow::title)}</a> };
            cell("strong", vec![link, live::when(move || team.read().is_mine, || badge(Tone::Accent, t!("Own team")))])
        }
        Column::Slug => cell_of("mono", text(|team| team.slug.as_str())),
        Column::Status => cell_of("", state(|team| &team.status)),
        Column::DataStorage => cell_of("", state(|team| &team.data_storage)),
        Column::Owner => {
            cell_of("muted", live::text(move || owner_label(&team.read(), &list.work.people.known.read()).into()))
        }
        Column::Id => cell_of("mono", text(|team| team.id.as_str())),
    };
    [tick(list, team)].into_iter().chain(columns.iter().map(of_column)).collect::<Vec<_>>().into_any()
}

fn empty(list: List) -> AnyView {
    let state = move || {
        list.found.read().rows.is_empty().then(|| (list.listing().load.get(), list.query.read().filter.clone()))
    };
    live::keyed(state, move |state| match state {
        None => live::nothing(),
        Some((Load::Pending, _)) => skeleton(),
        Some((Load::Failed(_), _)) => {
            empty_state(t!("The list could not be loaded"), t!("The message above says why."), Vec::new())
        }
        Some((_, filter)) if filter.is_empty() => empty_state(
            t!("No teams yet"),
            t!("You are a member of none. Create one, or open one by its slug or id."),
            Vec::new(),
        ),
        Some((_, filter)) => {
            let clear = Button::new(t!("Clear search and filters")).on_click(move || {
                dom::focus("#field-search");
                list.change_query(&|query| query.filter = Filter::default());
            });
            let open = Slug::from_search(&filter.search).map(|key| {
                Button::new(&t!("Open “{text}” as a slug or id", text = key.as_str())).link(Route::team(&key).href())
            });
            let advice = t!("A team that you are no member of can still be opened by its slug or id.");
            empty_state(t!("No team matches"), advice, [clear].into_iter().chain(open).collect())
        }
    })
}
