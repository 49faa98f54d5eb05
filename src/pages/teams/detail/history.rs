use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    domain::{
        history::{HistoryEntry, WriteRecord},
        list::SharedRow,
    },
    pages::history::entries::{EntryTable, HistoryCaveats, use_history},
};

/// The history's entries for one team.
#[component]
pub(super) fn TeamHistory(team: SharedRow) -> impl IntoView {
    let (history, only) = (use_history(), team.clone());
    let entries = Memo::new(move |_| {
        let own = |entry: &Arc<HistoryEntry>| {
            // Without a total, the entry counts this team alone.
            let records: Vec<WriteRecord> = entry
                .records
                .iter()
                .filter(|record| record.is_about(&team))
                .map(|record| WriteRecord { total: 0, ..record.clone() })
                .collect();
            (!records.is_empty())
                .then(|| Arc::new(HistoryEntry { name: entry.name.clone(), kind: entry.kind, records }))
        };
        history.read().as_ref().map(|history| history.entries.iter().filter_map(own).collect())
    });
    view! {
        <HistoryCaveats history />
        <div class="sheet">
            <EntryTable history entries only />
        </div>
    }
}
