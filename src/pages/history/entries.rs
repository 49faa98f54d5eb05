//! The history's entries as a table.

use std::sync::Arc;

use leptos::prelude::*;

use super::{
    entry_dialog::EntryDialog,
    model::{Shown, obstacle_to},
    values::{Values, notes_of},
};
use crate::{
    browser::{locale, location},
    domain::{routes::Route, team::Field},
    state::{changes::dialog::BulkRequest, workspace::use_workspace},
    text::{self, isolate},
    ui::{
        content::{Badge, EmptyState, Keyed, Reason, Skeleton, Text, Tone, job},
        controls::{Button, ButtonVariant},
        grid::{Header, Headers, Table, WhenEmpty},
    },
    writing::{
        history::{entry::HistoryEntry, search::ShownEntry, store::History},
        record::{ActionKind, WriteRecord},
    },
};

const MOST_TEAMS_NAMED: usize = 3;
/// Details has all of it.
const MOST_LETTERS_OF_NOTE: usize = 80;
/// What the table says of a deleted team. Details has all its fields.
const FIELDS_OF_DELETED: [Field; 3] = [Field::Slug, Field::AccountType, Field::TotalStorage];

/// Entries with their outcome, details and undo.
#[component]
pub(super) fn EntryTable(
    shown: RwSignal<Option<Shown>>,
    history: RwSignal<Option<History>>,
    is_for_one_team: bool,
) -> impl IntoView {
    let opened = RwSignal::new(None::<ShownEntry>);
    let is_searched = move || shown.read().as_ref().is_some_and(|shown| shown.params != Default::default());
    let emptiness = move || {
        if obstacle_to(history).is_some() {
            (t!("Not read yet"), t!("Nothing is lost. Try again later."))
        } else if is_searched() {
            (t!("Nothing matches"), t!("No entry has all these words within these days. Try fewer, or a team’s slug."))
        } else {
            (t!("No entries"), t!("What you create, change or delete will be listed here."))
        }
    };
    view! {
        <Table
            label=t!("History")
            count=move || shown.read().as_ref().map_or(0, |shown| shown.entries.len())
            item_at=move |position| shown.read().as_ref()?.entries.get(position).cloned()
            key=|entry| entry.whole.name().to_owned()
            wrapping=true
            let:entry
        >
            <Headers slot>
                <Header width="short" label=t!("When") />
                <Header width="slim" label=t!("Action") />
                <Header width=if is_for_one_team { "slim" } else { "medium" } label=t!("Teams") />
                <Header width="medium" label=t!("Before and after") />
                <Header width="medium" label=t!("Result") />
                <Header width="medium" label=t!("Options") />
            </Headers>
            <WhenEmpty slot>
                <Show when=move || shown.read().is_some() fallback=Skeleton>
                    <Keyed on=emptiness let((title, advice))>
                        <EmptyState title advice />
                    </Keyed>
                </Show>
            </WhenEmpty>
            <EntryCells shown=entry opened />
        </Table>
        <Keyed on=move || opened.get() let:shown>
            {shown.map(|shown| view! { <EntryDialog shown on_close=move || opened.set(None) /> })}
        </Keyed>
    }
}

#[component]
fn EntryCells(shown: ReadSignal<ShownEntry>, opened: RwSignal<Option<ShownEntry>>) -> impl IntoView {
    let entry = Signal::derive(move || shown.get().part);
    let (when, action) = (locale::moment(entry.read().time_ms()), entry.read().action.kind.label());
    let teams = move || match entry.read().only_record() {
        Some(record) => isolate(record.team_name()),
        None => tn!(entry.read().tally().total, "{n} team", "{n} teams"),
    };
    let extent = move || {
        let ShownEntry { whole, part } = shown.get();
        let total = whole.tally().total;
        if shown.read().is_narrowed() {
            tn!(total, "{shown} of {n} team", "{shown} of {n} teams", shown = text::count(part.records.len()))
        } else if total > 1 {
            teams()
        } else {
            String::new()
        }
    };
    let workspace = use_workspace();
    let undo = move || {
        let teams = || entry.read().records.iter().filter_map(WriteRecord::team).cloned().collect();
        let only = shown.read().is_narrowed().then(teams);
        workspace.bulk_dialog.open(BulkRequest::Undo { entry: entry.read().name().into(), only });
    };
    let is_running = Memo::new(move |_| workspace.open_jobs().running.read().contains(&entry.read().action.entry));
    let continue_name = move || text::plain(&t!("Continue: {action}, {teams}", action = action, teams = teams()));
    let retry_name = move || text::plain(&t!("Retry: {action}, {teams}", action = action, teams = teams()));
    let go_on = move || {
        let (name, kind) = (entry.read().name().to_owned(), entry.read().action.kind);
        if matches!(kind, ActionKind::Import | ActionKind::Create) {
            workspace.importer().continue_import(name);
            location::go(&Route::Import.href());
        } else {
            workspace.bulk_dialog.open(BulkRequest::Continue { entry: name });
        }
    };
    let name = move || text::plain(&t!("Undo: {action}, {teams}", action = action, teams = teams()));
    view! {
        <td class="muted">{when}</td>
        <td>{action}</td>
        <td class="team">
            <span class="value strong">
                <Text text=move || text::some_of(
                    entry.read().records.iter().map(WriteRecord::team_name),
                    MOST_TEAMS_NAMED,
                ) />
            </span>
            <span class="muted">
                <Text text=extent />
            </span>
        </td>
        <Keyed on=move || (entry.get(), is_running.get()) let((entry, is_running))>
            <EntrySummary entry is_running />
        </Keyed>
        <td class="row-actions">
            <Button variant=ButtonVariant::Quiet on_click=move || opened.set(Some(shown.get()))>
                {t!("Details")}
            </Button>
            <Show when=move || entry.read().can_be_continued() && !is_running.get()>
                <Button variant=ButtonVariant::Quiet attr:aria-label=continue_name on_click=go_on>
                    {t!("Continue…")}
                </Button>
            </Show>
            <Show when=move || entry.read().can_be_retried() && !is_running.get()>
                <Button variant=ButtonVariant::Quiet attr:aria-label=retry_name on_click=go_on>
                    {t!("Retry…")}
                </Button>
            </Show>
            <Show when=move || entry.read().can_be_undone()>
                <Button variant=ButtonVariant::Quiet attr:aria-label=name on_click=undo>
                    {t!("Undo…")}
                </Button>
            </Show>
            <Reason text=entry.read().limit_of_undo().unwrap_or_default() />
        </td>
    }
}

/// What all of an entry's writes have in common, and how they ended.
#[component]
fn EntrySummary(entry: Arc<HistoryEntry>, is_running: bool) -> impl IntoView {
    let tally = entry.tally();
    let (tone, word, text) = match entry.only_record() {
        _ if is_running && tally.settled() < tally.total => (Tone::Accent, tally.summary(), t!("Running").into()),
        _ if tally.settled() < tally.total || (tally.total > 1 && entry.can_be_continued()) => {
            (Tone::Warning, tally.summary(), t!("Unfinished").into())
        }
        Some(record) => {
            let step = record.outcome().step(String::new());
            (job::tone_of(&step), step.label().to_owned(), record.reason())
        }
        None => (if entry.is_as_asked() { Tone::Good } else { Tone::Warning }, tally.summary(), String::new()),
    };
    let failed: Vec<&str> =
        entry.records.iter().filter(|record| record.has_failed_some()).map(WriteRecord::team_name).collect();
    let failed = if failed.is_empty() || entry.only_record().is_some() {
        String::new()
    } else {
        t!("Failed: {names}.", names = text::some_of(failed.into_iter(), MOST_TEAMS_NAMED))
    };
    let damage = match entry.missing {
        0 => String::new(),
        records => {
            tn!(records, "One of its records is damaged or missing.", "{n} of its records are damaged or missing.")
        }
    };
    let undone = match entry.undone.len() {
        0 => String::new(),
        _ if entry.is_undone() => t!("Undone").into(),
        teams => tn!(teams, "Undone for one team", "Undone for {n} teams"),
    };
    let mut values = entry.common_values();
    if entry.action.kind == ActionKind::Delete {
        values.retain(|value| FIELDS_OF_DELETED.contains(&value.field));
    }
    view! {
        <td>{notes_of(&entry, MOST_LETTERS_OF_NOTE)} <Values values /></td>
        <td>
            <Badge tone word />
            {(!undone.is_empty())
                .then(|| {
                    view! {
                        " "
                        <Badge tone=Tone::Neutral word=undone />
                    }
                })}
            <Reason text=text::sentences(&[&text, &failed, &damage]) />
        </td>
    }
}
