//! The history with its search, its range of days and its exports: for all teams, or for one.

use std::{collections::HashSet, sync::Arc};

use leptos::prelude::*;

use super::{
    caveats::HistoryCaveats,
    entries::EntryTable,
    model::{FIRST_DAY, LAST_DAY, SEARCH, Shown, obstacle_to, use_shown},
};
use crate::{
    browser::{
        locale,
        location::{self, use_params},
    },
    domain::{date::Date, list::SharedRow, params::Params},
    frame::export_buttons::ExportButtons,
    state::{export::ExportRequest, workspace::use_workspace},
    text::{self, isolate},
    ui::{
        content::{IconName, Message, Status},
        controls::{FoldedOnPhone, FormField, Input, SearchField},
        surfaces::PrintedFilter,
    },
    writing::history::{
        entry::HistoryEntry,
        export::{self, Witness},
        search::ShownEntry,
        store::History,
    },
};

const MOST_TEAMS_NAMED: usize = 5;

#[component]
pub(crate) fn HistorySheet(
    /// From `use_history`.
    history: RwSignal<Option<History>>,
    /// Leaves out the writes to all other teams.
    #[prop(optional)]
    team: Option<SharedRow>,
) -> impl IntoView {
    let (workspace, params, is_for_one_team) = (use_workspace(), use_params(), team.is_some());
    let shown = use_shown(history, params, team);
    let count = move || shown.read().as_ref().map_or(0, |shown| shown.entries.len());
    let counted = move || {
        let is_whole = history.read().is_some() && obstacle_to(history).is_none();
        if is_whole { tn!(count(), "{n} entry", "{n} entries") } else { String::new() }
    };
    let narrowing = move || match &*shown.read() {
        Some(shown) if !is_for_one_team => narrowing_in_words(shown),
        _ => String::new(),
    };
    let request = Callback::new(move |format| {
        let entries: Vec<Arc<HistoryEntry>> =
            shown.read().iter().flat_map(|shown| &shown.entries).map(|entry| entry.part.clone()).collect();
        let witness = Witness {
            user: workspace.people.me.get().map_or_else(|| t!("not known").into(), |me| me.label_with_email()),
            environment: workspace.environment().name.clone(),
            write_local: locale::sortable_moment,
            write_exact: locale::exact_moment,
        };
        ExportRequest::Table(format, export::history(&entries, witness))
    });
    let has_days = move || [FIRST_DAY, LAST_DAY].iter().any(|key| !params.read().get(key).is_empty());
    let is_outdated = move || shown.read().as_ref().is_none_or(|shown| shown.params != *params.read());
    view! {
        <HistoryCaveats history />
        <PrintedFilter conditions=move || conditions(&params.read()) />
        <div class="toolbar">
            <SearchField
                label=t!("Search history")
                value=move || params.read().get(SEARCH).to_owned()
                on_input=move |typed: String| set(params, SEARCH, &typed)
            />
            <FoldedOnPhone name=t!("Filters") icon=IconName::Filter is_in_use=has_days>
                <DayField params key=FIRST_DAY label=t!("From") />
                <DayField params key=LAST_DAY label=t!("To") />
            </FoldedOnPhone>
        </div>
        <Message text=narrowing />
        <div class="sheet">
            <div class="sheet-bar">
                <Status class="count" text=counted />
                <div class="actions">
                    <ExportButtons request is_empty=move || count() == 0 || is_outdated() />
                </div>
            </div>
            <EntryTable history shown is_for_one_team />
        </div>
    }
}

fn set(params: Memo<Params>, key: &str, value: &str) {
    location::replace_params(&params.get_untracked().without(key).with(key, value));
}

#[component]
fn DayField(params: Memo<Params>, key: &'static str, label: &'static str) -> impl IntoView {
    view! {
        <div class="day">
            <FormField id=key label>
                <Input
                    kind="date"
                    value=move || params.read().get(key).to_owned()
                    on_input=move |typed: String| set(params, key, &typed)
                />
            </FormField>
        </div>
    }
}

fn conditions(params: &Params) -> Vec<String> {
    let day =
        |key: &str, label: &str| Date::parse(params.get(key)).map(|day| format!("{label}: {}", locale::date(day)));
    let search = (!params.get(SEARCH).is_empty()).then(|| isolate(params.get(SEARCH)));
    [search, day(FIRST_DAY, t!("From")), day(LAST_DAY, t!("To"))].into_iter().flatten().collect()
}

/// Names the teams that are left, where the entries have more.
fn narrowing_in_words(shown: &Shown) -> String {
    if !shown.entries.iter().any(ShownEntry::is_narrowed) {
        return String::new();
    }
    let mut seen = HashSet::new();
    let records = shown.entries.iter().flat_map(|entry| &entry.part.records);
    let names: Vec<&str> =
        records.filter(|record| seen.insert(record.slug())).map(|record| record.team_name()).collect();
    t!(
        "Only the rows of these teams are shown and exported: {names}",
        names = text::some_of(names.into_iter(), MOST_TEAMS_NAMED)
    )
}
