//! The list's filters, and the actions on what it shows.

use super::{List, views};
use crate::{
    browser::files,
    domain::{index::Found, query::Filter, spreadsheet::reports, team::State},
    prelude::*,
    text,
    ui::{
        button::Button,
        field::{Choices, Control},
        icon::Icon,
        layout::{block, status},
        live,
    },
    work::{Work, bulk::Action},
};

pub fn filters(list: List) -> AnyView {
    let search = Control::new("search", t!("Search teams")).search(
        Derived::new(move || list.query.read().filter.search.clone()),
        Handler::new(move |typed: String| list.change_query(&|query| query.filter.search.clone_from(&typed))),
    );
    let status = state_filter(list, "status", t!("Status"), |found| &found.statuses, |filter| &mut filter.status);
    let storage = state_filter(
        list,
        "storage",
        t!("Data storage"),
        |found| &found.storage_states,
        |filter| &mut filter.data_storage,
    );
    let ownership = Control::new("mine", t!("Ownership")).compact().select(
        Derived::new(move || {
            vec![(String::new(), any(t!("Owner"))), ("1".into(), counted(t!("Own team"), list.found.read().mine))]
        }),
        Derived::new(move || String::from(if list.query.read().filter.only_mine { "1" } else { "" })),
        Handler::new(move |chosen: String| list.change_query(&|query| query.filter.only_mine = !chosen.is_empty())),
    );
    let scope = scope(
        list.work,
        Derived::new(move || list.query.read().all_teams),
        Handler::new(move |all| list.change_query(&|query| query.all_teams = all)),
    );
    block(
        "toolbar",
        vec![
            search,
            scope,
            status,
            storage,
            ownership,
            block("actions end", vec![views::saved(list), views::columns()]),
        ],
    )
}

fn any(what: &str) -> String {
    t!("{what}: any", what = what)
}

fn counted(label: &str, count: usize) -> String {
    format!("{label} ({})", text::count(count))
}

fn state_filter(
    list: List,
    id: &str,
    label: &'static str,
    counts: fn(&Found) -> &[(State, usize)],
    choice: fn(&mut Filter) -> &mut Option<State>,
) -> AnyView {
    let chosen = move || choice(&mut list.query.get().filter).clone();
    let choices = move || -> Choices {
        let mut counts = counts(&list.found.read()).to_vec();
        counts.extend(
            chosen().filter(|chosen| !counts.iter().any(|(state, _)| state == chosen)).map(|chosen| (chosen, 0)),
        );
        let states = counts
            .iter()
            .map(|(state, count)| (Filter::state_to_text(Some(state)).into(), counted(state.label(), *count)));
        [(String::new(), any(label))].into_iter().chain(states).collect()
    };
    Control::new(id, label).compact().select(
        Derived::new(choices),
        Derived::new(move || String::from(Filter::state_to_text(chosen().as_ref()))),
        Handler::new(move |text: String| {
            list.change_query(&|query| *choice(&mut query.filter) = Filter::state_from_text(&text))
        }),
    )
}

/// Chooses between the user's memberships and all teams, where the environment has both.
pub fn scope(work: Work, is_all: Derived<bool>, on_change: Handler<bool>) -> AnyView {
    if !work.environment().administration {
        return live::nothing();
    }
    Control::new("scope", t!("Scope")).compact().select(
        Derived::fixed(vec![(String::new(), t!("My memberships").into()), ("all".into(), t!("Whole portal").into())]),
        Derived::new(move || String::from(if is_all.get() { "all" } else { "" })),
        Handler::new(move |chosen: String| on_change.run(!chosen.is_empty())),
    )
}

pub fn actions(list: List) -> AnyView {
    let work = list.work;
    let selected = Derived::new(move || list.selected.read().len());
    let count = move || {
        let listing = list.listing();
        let (shown, total) = (list.found.read().rows.len(), listing.index.read().rows().len());
        let teams = match listing.load.read().has_data() {
            false if listing.is_reading.get() => t!("Loading…").into(),
            false => String::new(),
            true if shown == total => tn!(total, "{n} team", "{n} teams"),
            true => tn!(total, "{shown} of {n} team", "{shown} of {n} teams", shown = text::count(shown)),
        };
        if selected.get() == 0 {
            teams
        } else {
            format!("{teams} · {}", t!("{n} selected", n = text::count(selected.get())))
        }
    };
    let bulk = move |label: &str, action: Action| {
        Button::new(label)
            .quiet()
            .disabled_while(move || selected.get() == 0)
            .on_click(move || work.bulk.propose(action, list.selected.get()))
    };
    let export = move || {
        let rows = if selected.get() == 0 { list.found.read().rows.clone() } else { list.selected.get() };
        files::download_sheet("teams", &|sheet| reports::teams(sheet, &rows, &work.people.known.read()));
    };
    let buttons = vec![
        bulk(t!("Enable…"), Action::Enable),
        bulk(t!("Disable…"), Action::Disable),
        bulk(t!("Delete…"), Action::Delete),
        Button::new(t!("Export CSV"))
            .icon(Icon::Download)
            .quiet()
            .disabled_while(move || list.found.read().rows.is_empty())
            .on_click(export),
        Button::only_icon(Icon::Refresh, t!("Refresh"))
            .disabled_while(move || list.listing().is_reading.get())
            .on_click(move || work.directory.refresh(list.query.read().all_teams)),
    ];
    block("sheet-bar", vec![status("count", count), block("actions", buttons)])
}
