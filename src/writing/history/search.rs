//! Narrows the history to the writes that a search, a team and a range of time leave.

use std::{collections::HashSet, ops::Range, sync::Arc};

use super::entry::HistoryEntry;
use crate::{
    domain::{
        invisible,
        list::{SharedRow, spelling},
        note::Note,
        punctuation,
    },
    writing::record::WriteRecord,
};

/// An entry, with the part of it that is shown.
#[derive(Clone, PartialEq)]
pub(crate) struct ShownEntry {
    pub(crate) whole: Arc<HistoryEntry>,
    pub(crate) part: Arc<HistoryEntry>,
}

impl ShownEntry {
    /// `kept` has the items of the writes to show, in their order. `None` if there are none.
    pub(crate) fn of(whole: Arc<HistoryEntry>, kept: &[usize]) -> Option<Self> {
        let part = match kept.len() {
            0 => return None,
            count if count == whole.records.len() => whole.clone(),
            _ => Arc::new(whole.narrowed(|record| kept.binary_search(&record.item).is_ok())),
        };
        Some(Self { whole, part })
    }

    pub(crate) fn is_narrowed(&self) -> bool {
        !Arc::ptr_eq(&self.whole, &self.part)
    }
}

pub(crate) struct HistorySearch {
    /// Only the writes to this team, on its own page.
    team: Option<SharedRow>,
    /// When a write left, or if it has not, when it was asked for.
    time_ms: Range<u64>,
    /// The slugs, ids or the name that stand for just their teams, so that `nord-bau` leaves out `nord-bau-2`.
    named: HashSet<String>,
    other_words: String,
}

/// What can name the team of a write, in lower case: slug, id and name.
fn names_of(record: &WriteRecord) -> [String; 3] {
    let id = record.team().map_or("", |team| team.id.as_str());
    [record.slug(), id, record.team_name()].map(|name| punctuation::plain(name.trim()).to_lowercase())
}

impl HistorySearch {
    pub(crate) fn new(
        search: &str,
        team: Option<SharedRow>,
        time_ms: Range<u64>,
        entries: &[Arc<HistoryEntry>],
    ) -> Self {
        let search = punctuation::plain(&invisible::without_any(search)).trim().to_lowercase();
        let mut words: Vec<&str> = search.split_whitespace().map(|word| word.trim_end_matches([',', ';'])).collect();
        let mut named = HashSet::new();
        let entries = if search.is_empty() { &[] } else { entries };
        for record in entries.iter().flat_map(|entry| &entry.records) {
            let [slug, id, name] = names_of(record);
            if name == search {
                return Self { team, time_ms, named: [name].into(), other_words: String::new() };
            }
            named.extend([slug, id].into_iter().filter(|key| words.contains(&key.as_str())));
        }
        // Beside other words, a slug without a hyphen may be just the first word of a name.
        if !words.iter().all(|word| named.contains(*word)) {
            named.retain(|key| key.contains('-'));
        }
        words.retain(|word| !named.contains(*word));
        Self { team, time_ms, named, other_words: words.join(" ") }
    }

    pub(crate) fn keeps(&self, record: &WriteRecord, entry: &HistoryEntry) -> bool {
        self.team.as_ref().is_none_or(|team| record.is_about(team))
            && self.time_ms.contains(&record.sent_at.unwrap_or_else(|| entry.time_ms()))
            && (self.named.is_empty() || names_of(record).iter().any(|name| self.named.contains(name)))
            && (self.other_words.is_empty() || spelling::has_words(&text_of(record), &self.other_words))
    }
}

/// All that the page shows of a write. Its team's id is not in view, so only `names_of` has that.
fn text_of(record: &WriteRecord) -> String {
    let step = record.outcome().step(String::new());
    let note = record.note.as_ref().map_or("", Note::as_str);
    let address = record.lost().and_then(|lost| lost.owner_address.as_deref()).unwrap_or_default();
    let mut text =
        [record.team_name(), record.slug(), record.action.kind.label(), step.label(), note, address].join("\n");
    for value in record.values() {
        let (before, after) = value.words();
        text = [&text, value.field.label(), &before.unwrap_or_default(), &after.unwrap_or_default()].join("\n");
    }
    text
}
