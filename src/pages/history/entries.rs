//! History as a table, for all teams or for one.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};

use crate::{
    browser::{clock, locale, location},
    domain::{
        history::{ActionKind, HistoryEntry, RecordedField, keys},
        list::SharedRow,
        routes::Route,
        team::Field,
    },
    frame::changes::continuing::RestSummary,
    state::{
        changes::dialog::BulkRequest,
        history::{
            history_changes,
            store::{History, HistoryPersistence},
        },
        workspace::{Workspace, use_workspace},
    },
    text::{self, isolate},
    ui::{
        content::{Badge, BeforeAndAfter, EmptyState, Keyed, Message, Reason, Skeleton, TeamName, Text, Tone, job},
        controls::{Button, ButtonVariant},
        grid::{Header, Headers, Table, WhenEmpty},
        surfaces::Dialog,
    },
};

/// The pause between two reloads of the history, since a running job writes many records a second.
const RELOAD_PAUSE_MS: u64 = 500;

/// The history, which follows what any tab writes. `None` until it is read.
pub(crate) fn use_history() -> RwSignal<Option<History>> {
    let Workspace { account, client, people, .. } = use_workspace();
    let (history_store, writer) = (use_workspace().history(), use_workspace().writer());
    let (history, is_due, is_reading) = (RwSignal::new(None), StoredValue::new(false), StoredValue::new(false));
    Effect::new(move || {
        history_changes::track();
        account.taken_over.track();
        people.me.track();
        is_due.set_value(true);
        if std::mem::replace(&mut *is_reading.write_value(), true) {
            return;
        }
        let held = client.lifetime.hold();
        spawn_local(async move {
            while is_due.try_update_value(std::mem::take) == Some(true) {
                let latest = history_store.read("").await;
                let (entries, records) =
                    (latest.entries.clone(), latest.entries.iter().map(|entry| entry.records.len()).sum::<usize>());
                let is_first = history.try_with_untracked(Option::is_none) == Some(true);
                history.set(Some(latest));
                if is_first {
                    client.lifetime.spawn(async move { writer.settle_entries(&entries).await });
                }
                clock::sleep(RELOAD_PAUSE_MS + records as u64 / 4).await;
            }
            is_reading.set_value(false);
            drop(held);
        });
    });
    history
}

/// Says what this history is not, and where it is not kept.
#[component]
pub(crate) fn HistoryCaveats(
    /// From `use_history`.
    history: RwSignal<Option<History>>,
) -> impl IntoView {
    let obstacle = move || match history.read().as_ref().and_then(|history| history.obstacle.as_ref()) {
        Some(cause) => text::sentences(&[
            t!("Your stored history and unfinished jobs cannot be shown until the server says who you are."),
            &cause.message(),
        ]),
        None => String::new(),
    };
    let persistence = move || match history.read().as_ref().map(|history| history.persistence) {
        Some(HistoryPersistence::UnknownUser) if obstacle().is_empty() => {
            t!("The server does not say who you are, so this history lasts only for this tab.")
        }
        Some(HistoryPersistence::Refused) => {
            t!(
                "History is not kept: this browser denies the storage, or it is full. New entries last only for this tab."
            )
        }
        _ => "",
    };
    view! {
        <p class="muted">
            {t!(
                "These are your changes from this browser. This is not the server’s audit log, and it lacks your colleagues’ changes."
            )} " " {keys::limits()}
        </p>
        <Message tone=Tone::Warning text=persistence />
        <Message tone=Tone::Bad text=obstacle>
            <Button on_click=history_changes::announce>{t!("Try again")}</Button>
        </Message>
    }
}

/// Entries with their outcome, details and undo.
#[component]
pub(crate) fn EntryTable(
    /// Latest first; `None` until they are read.
    entries: Memo<Option<Vec<Arc<HistoryEntry>>>>,
    /// From `use_history`.
    history: RwSignal<Option<History>>,
    /// Whether a search has left out all entries that there are.
    #[prop(optional, into)]
    is_narrowed: Signal<bool>,
    /// Limits an undo to this team.
    #[prop(optional)]
    only: Option<SharedRow>,
) -> impl IntoView {
    let opened = RwSignal::new(None::<Arc<HistoryEntry>>);
    let bulk_dialog = use_workspace().bulk_dialog;
    let on_undo = Callback::new(move |entry: String| bulk_dialog.open(BulkRequest::Undo { entry, only: only.clone() }));
    let emptiness = move || {
        if history.read().as_ref().is_some_and(|history| history.obstacle.is_some()) {
            (t!("Not read yet"), t!("Nothing is lost. Try again later."))
        } else if is_narrowed.get() {
            (t!("Nothing matches"), t!("No entry has all these words. Try fewer, or a team’s slug."))
        } else {
            (t!("No entries"), t!("What you create, change or delete will be listed here."))
        }
    };
    view! {
        <Table
            label=t!("History")
            count=move || entries.read().as_ref().map_or(0, Vec::len)
            item_at=move |position| entries.read().as_ref()?.get(position).cloned()
            key=|entry| entry.name.clone()
            wrapping=true
            let:entry
        >
            <Headers slot>
                <Header width="short" label=t!("When") />
                <Header width="slim" label=t!("Action") />
                <Header width="medium" label=t!("Teams") />
                <Header width="medium" label=t!("Before and after") />
                <Header width="medium" label=t!("Result") />
                <Header width="medium" label=t!("Options") />
            </Headers>
            <WhenEmpty slot>
                <Show when=move || entries.read().is_some() fallback=Skeleton>
                    <Keyed on=emptiness let((title, advice))>
                        <EmptyState title advice />
                    </Keyed>
                </Show>
            </WhenEmpty>
            <EntryCells entry opened on_undo />
        </Table>
        <Keyed on=move || opened.get() let:entry>
            {entry.map(|entry| view! { <EntryDialog entry on_close=move || opened.set(None) /> })}
        </Keyed>
    }
}

#[component]
fn EntryCells(
    entry: ReadSignal<Arc<HistoryEntry>>,
    opened: RwSignal<Option<Arc<HistoryEntry>>>,
    on_undo: Callback<String>,
) -> impl IntoView {
    let (when, action) = (locale::moment(entry.read().time_ms()), entry.read().kind.label());
    let teams = move || match entry.read().only_record() {
        Some(record) => isolate(&record.name),
        None => tn!(entry.read().tally().total, "{n} team", "{n} teams"),
    };
    let workspace = use_workspace();
    let is_running = Memo::new(move |_| workspace.open_jobs().running.read().contains(&entry.read().name));
    let continue_name = move || text::plain(&t!("Continue: {action}, {teams}", action = action, teams = teams()));
    let go_on = move || {
        let (name, kind) = (entry.read().name.clone(), entry.read().kind);
        if kind == ActionKind::Import {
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
        <td class="strong">
            <Text text=teams />
        </td>
        <Keyed on=move || (entry.get(), is_running.get()) let((entry, is_running))>
            <EntrySummary entry is_running />
        </Keyed>
        <td class="row-actions">
            <Button variant=ButtonVariant::Quiet on_click=move || opened.set(Some(entry.get()))>
                {t!("Details")}
            </Button>
            <Show when=move || entry.read().can_be_continued() && !is_running.get()>
                <Button variant=ButtonVariant::Quiet attr:aria-label=continue_name on_click=go_on>
                    {t!("Continue…")}
                </Button>
            </Show>
            <Show when=move || entry.read().can_be_undone()>
                <Button
                    variant=ButtonVariant::Quiet
                    attr:aria-label=name
                    on_click=move || on_undo.run(entry.read().name.clone())
                >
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
        _ if is_running => (Tone::Accent, tally.summary(), t!("Running").into()),
        _ if tally.settled() < tally.total || (tally.total > 1 && entry.can_be_continued()) => {
            (Tone::Warning, tally.summary(), t!("Unfinished").into())
        }
        Some(record) => (job::tone_of(&record.step()), record.step().label().to_owned(), record.reason.clone()),
        None => (if tally.done == tally.total { Tone::Good } else { Tone::Warning }, tally.summary(), String::new()),
    };
    view! {
        <td>
            <Values fields=entry.common_fields() />
        </td>
        <td>
            <Badge tone word />
            <Reason text />
        </td>
    }
}

#[component]
fn Values(fields: Vec<RecordedField>) -> impl IntoView {
    let unit = use_workspace().environment().storage_unit;
    let value = |written: &RecordedField| {
        let (label, before, after) = written.words();
        let label = Field::from_key(&written.field).map_or(label, |field| field.label_with(unit));
        let (before, after) = if after.is_some() { (before, after) } else { (None, before) };
        view! {
            <span class="value">
                <span class="muted">{label} " "</span>
                <BeforeAndAfter before after=after.unwrap_or_default() />
            </span>
        }
    };
    fields.iter().map(value).collect_view()
}

#[component]
fn EntryDialog(entry: Arc<HistoryEntry>, #[prop(into)] on_close: Callback<()>) -> impl IntoView {
    let title = format!("{} · {}", entry.kind.label(), locale::moment(entry.time_ms()));
    let (limit, count) = (entry.limit_of_undo().unwrap_or_default(), entry.records.len());
    let is_running = use_workspace().open_jobs().running.read_untracked().contains(&entry.name);
    let unfinished = (entry.can_be_continued() && !is_running).then(|| entry.clone());
    let entry = StoredValue::new(entry);
    view! {
        <Dialog id="entry" title on_close>
            {unfinished.map(|earlier| view! { <RestSummary earlier on_discarded=on_close /> })}
            <Message text=limit />
            <Table
                label=t!("Teams affected")
                count
                item_at=move |position| entry.read_value().records.get(position).cloned()
                key=|record| record.item.to_string()
                wrapping=true
                let:record
            >
                <Headers slot>
                    <Header width="name" label=t!("Team") />
                    <Header width="wide" label=t!("Before and after") />
                    <Header width="medium" label=t!("Result") />
                </Headers>
                <td class="team">
                    <TeamName name=record.get().name slug=record.get().slug />
                </td>
                <td>
                    <Values fields=record.get().fields />
                </td>
                <td>
                    <Badge tone=job::tone_of(&record.read().step()) word=record.read().step().label() />
                    <Reason text=record.get().reason />
                </td>
            </Table>
        </Dialog>
    }
}
