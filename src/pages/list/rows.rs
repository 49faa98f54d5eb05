//! The list's table.

use crate::prelude::*;

use super::List;
use crate::{
    browser::dom,
    domain::{
        id::Id,
        index::{SharedRow, owner_label},
        query::{Column, Filter, Sort},
        route::Route,
        slug::Slug,
    },
    ui::{
        badge::{self, Tone, badge},
        button::{Button, link},
        layout::{empty_state, skeleton},
        live,
        table::{Table, cell, header, sort_header, text_cell},
    },
    work::{preferences::Preferences, remote::Load},
};

pub fn table(list: List) -> AnyView {
    // Built again when the rows arrive, so that Back can restore the scroll position after a reload too.
    let shape = move || (Preferences::current().columns, list.listing().load.read().has_data());
    live::keyed(shape, move |(columns, _)| {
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
                let columns = columns.clone();
                let team = move || list.found.read().rows.get(position).cloned();
                live::keyed(team, move |team| team.map_or_else(live::nothing, |team| cells(list, &team, &columns)))
            })
    })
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
    let selected = move || list.selected().len();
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

fn tick(list: List, team: &SharedRow) -> AnyView {
    let (shown, changed) = (team.clone(), team.clone());
    let choose = move |is_on: bool| {
        let mut ticked = list.ticked.write();
        _ = if is_on { ticked.insert(changed.id.clone()) } else { ticked.remove(&changed.id) };
    };
    markup! {
        <input
            type="checkbox"
            aria-label=t!("Select {name}", name = team.title())
            prop:checked=move || list.ticked.read().contains(&shown.id)
            on:change=move |event| choose(dom::is_checked(&event))
        />
    }
}

fn cells(list: List, team: &SharedRow, columns: &[Column]) -> AnyView {
    let of_column = |column: &Column| match column {
        Column::Name => {
            let mark = team.is_mine.then(|| badge(Tone::Accent, t!("Own team")));
            cell("strong", [link(Route::team(&team.slug).href(), team.title())].into_iter().chain(mark).collect())
        }
        Column::Slug => text_cell("mono", team.slug.as_str()),
        Column::Status => cell("", vec![badge::state(&team.status)]),
        Column::DataStorage => cell("", vec![badge::state(&team.data_storage)]),
        Column::Owner => {
            let team = team.clone();
            cell("muted", vec![live::text(move || owner_label(&team, &list.work.people.known.read()).into())])
        }
        Column::Id => text_cell("mono", Id::as_str(&team.id)),
    };
    [cell("tick", vec![tick(list, team)])]
        .into_iter()
        .chain(columns.iter().map(of_column))
        .collect::<Vec<_>>()
        .into_any()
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
