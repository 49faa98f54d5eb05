//! The list's filters, and the actions on what it shows.

use leptos::prelude::*;

use super::{model::ListModel, part::ListPart};
use crate::{
    domain::{
        list::{Column, Filter, Found, Scope},
        team::State,
    },
    frame::export_buttons::ExportButtons,
    pages::common::{listing::ScopeSelect, selection::SelectionActions},
    state::{export::ExportRequest, workspace::use_workspace},
    text,
    ui::{
        content::{IconName, Status},
        controls::{Button, ButtonVariant, Choices, FoldedOnPhone, Menu, SearchField, ToolbarSelect},
        surfaces::PrintedFilter,
    },
};

fn any(what: &str) -> (String, String) {
    (String::new(), t!("{what}: any", what = what))
}

fn counted(label: &str, count: usize) -> String {
    format!("{label} ({})", text::count(count))
}

#[component]
pub(super) fn Filters(list: ListModel, later: fn(ListPart) -> AnyView) -> impl IntoView {
    let ListModel { query, found, scope, .. } = list;
    let is_in_use = move || query.read().conditions().len() > usize::from(!query.read().filter.search.is_empty());
    view! {
        <PrintedFilter conditions=move || query.read().conditions() />
        <div class="toolbar">
            <SearchField
                label=t!("Search teams")
                value=move || query.read().filter.search.clone()
                on_input=move |typed: String| list.change_query(|query| query.filter.search = typed)
            />
            <FoldedOnPhone name=t!("Filters") icon=IconName::Filter is_in_use>
                <ScopeSelect scope on_change=move |scope: Scope| list.change_query(|query| query.scope = scope) />
                <StateFilter
                    list
                    column=Column::Status
                    counts=|found| &found.statuses
                    choice=|filter| &mut filter.status
                />
                <StateFilter
                    list
                    column=Column::DataStorage
                    counts=|found| &found.storage_states
                    choice=|filter| &mut filter.data_storage
                />
                <ToolbarSelect
                    id="mine"
                    label=t!("Ownership")
                    choices=move || vec![any(t!("Owner")), ("1".into(), counted(t!("Own team"), found.read().mine))]
                    value=move || if query.read().filter.only_mine { "1" } else { "" }
                    on_change=move |chosen: String| {
                        list.change_query(|query| query.filter.only_mine = !chosen.is_empty())
                    }
                />
                <div class="actions end">
                    <Menu label=t!("Views")>{later(ListPart::Views)}</Menu>
                    <Menu label=t!("Columns")>{later(ListPart::Columns)}</Menu>
                </div>
            </FoldedOnPhone>
        </div>
    }
}

#[component]
fn StateFilter(
    list: ListModel,
    column: Column,
    /// What choosing each state would leave.
    counts: fn(&Found) -> &[(State, usize)],
    /// The part of the filter that this sets.
    choice: fn(&mut Filter) -> &mut Option<State>,
) -> impl IntoView {
    let chosen = move || choice(&mut list.query.get().filter).clone();
    let choices = move || -> Choices {
        let mut counts = counts(&list.found.read()).to_vec();
        counts.extend(
            chosen().filter(|chosen| !counts.iter().any(|(state, _)| state == chosen)).map(|chosen| (chosen, 0)),
        );
        let states = counts
            .iter()
            .map(|(state, count)| (Filter::state_to_text(Some(state)).into(), counted(state.label(), *count)));
        [any(column.label())].into_iter().chain(states).collect()
    };
    let choose =
        move |text: String| list.change_query(|query| *choice(&mut query.filter) = Filter::state_from_text(&text));
    view! {
        <ToolbarSelect
            id=column.key()
            label=column.label()
            choices
            value=move || Filter::state_to_text(chosen().as_ref()).to_owned()
            on_change=choose
        />
    }
}

#[component]
pub(super) fn ListActions(list: ListModel) -> impl IntoView {
    let exporter = use_workspace().exporter;
    let ListModel { directory, found, selection, scope, .. } = list;
    let count = move || {
        let listing = list.listing();
        let (shown, total) = (found.read().rows.len(), listing.index.read().rows().len());
        selection.counted(if !listing.load.read().has_data() {
            if listing.is_reading.get() { t!("Loading…").into() } else { String::new() }
        } else if *list.order.read() != list.query.read().sort {
            t!("Sorting…").into()
        } else if shown == total {
            tn!(total, "{n} team", "{n} teams")
        } else {
            tn!(total, "{shown} of {n} team", "{shown} of {n} teams", shown = text::count(shown))
        })
    };
    let rows = move || {
        let selected = selection.teams.get();
        if selected.is_empty() { found.read().rows.clone() } else { selected }
    };
    let is_empty = move || found.read().rows.is_empty();
    view! {
        <div class="sheet-bar">
            <Status class="count" text=count />
            <SelectionActions selection />
            <div class="actions exports">
                <ExportButtons request=Callback::new(move |format| ExportRequest::Teams(format, rows())) is_empty />
                <Button
                    variant=ButtonVariant::Quiet
                    disabled=move || is_empty() || exporter.is_busy()
                    on_click=move || exporter.start(ExportRequest::WholeTeams(rows()))
                >
                    {t!("Export all fields…")}
                </Button>
            </div>
            <Button
                variant=ButtonVariant::Square
                icon=IconName::Refresh
                name=t!("Refresh")
                disabled=move || list.listing().is_reading.get()
                on_click=move || directory.refresh(scope.get())
            />
        </div>
    }
}
