//! The history as a page has it: read, followed, and narrowed by what the URL says.

use leptos::{
    prelude::*,
    task::{spawn_local, spawn_local_scoped_with_cancellation},
};

use crate::{
    api::api_error::ApiError,
    browser::{
        clock::{self, TimeSlice},
        locale,
    },
    domain::{date::Date, list::SharedRow, params::Params},
    state::{
        history::history_changes,
        workspace::{Workspace, use_workspace},
    },
    writing::history::{
        search::{HistorySearch, ShownEntry},
        store::{History, Persistence},
    },
};

/// The keys in the URL.
pub(super) const SEARCH: &str = "q";
pub(super) const FIRST_DAY: &str = "from";
pub(super) const LAST_DAY: &str = "to";
/// The pause between two reloads of the history, since a running job writes many records a second.
const RELOAD_PAUSE_MS: u64 = 500;

/// The history, which follows what any tab writes. `None` until it is read.
pub(crate) fn use_history() -> RwSignal<Option<History>> {
    let Workspace { account, client, people, .. } = use_workspace();
    let (user_history, writer) = (use_workspace().history(), use_workspace().writer());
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
                let latest = user_history.read("").await;
                let (entries, records) =
                    (latest.entries.clone(), latest.entries.iter().map(|entry| entry.records.len()).sum::<usize>());
                let is_first = history.try_with_untracked(Option::is_none) == Some(true);
                history.set(Some(latest));
                if is_first {
                    client.lifetime.spawn(writer.settle_history(entries));
                }
                clock::sleep(RELOAD_PAUSE_MS + records as u64 / 4).await;
            }
            is_reading.set_value(false);
            drop(held);
        });
    });
    history
}

/// Why the stored entries are missing: whose they are could not be asked.
pub(crate) fn obstacle_to(history: RwSignal<Option<History>>) -> Option<ApiError> {
    let is_unknown = history.read().as_ref()?.persistence == Persistence::UnknownUser;
    if is_unknown { use_workspace().people.obstacle() } else { None }
}

/// The entries that `params` and `team` leave. The last result stays while a long history is searched.
pub(super) fn use_shown(
    history: RwSignal<Option<History>>,
    params: Memo<Params>,
    team: Option<SharedRow>,
) -> RwSignal<Option<Shown>> {
    let shown = RwSignal::new(None);
    Effect::new(move || {
        let (Some(History { entries, .. }), params) = (history.get(), params.get()) else { return };
        let bounds = |key: &str| Date::parse(params.get(key)).map(locale::bounds_of);
        let start_ms = bounds(FIRST_DAY).map_or(0, |(first, _)| first);
        let end_ms = bounds(LAST_DAY).map_or(u64::MAX, |(_, last)| last + 1);
        let search = HistorySearch::new(params.get(SEARCH), team.clone(), start_ms..end_ms, &entries);
        spawn_local_scoped_with_cancellation(async move {
            let (mut found, mut slice) = (Vec::new(), TimeSlice::new());
            for entry in entries {
                let mut kept = Vec::new();
                for records in entry.records.chunks(100) {
                    slice.yield_if_due().await;
                    kept.extend(records.iter().filter(|record| search.keeps(record, &entry)).map(|record| record.item));
                }
                found.extend(ShownEntry::of(entry, &kept));
            }
            shown.set(Some(Shown { params, entries: found }));
        });
    });
    shown
}

pub(super) struct Shown {
    /// What it was made for. An export waits until that is what the user sees typed.
    pub(super) params: Params,
    /// Latest first.
    pub(super) entries: Vec<ShownEntry>,
}
