//! One action of the user's, with the writes that it made.

use std::collections::BTreeMap;

use super::{
    action::ActionKind,
    keys,
    record::{WriteKind, WriteOutcome, WriteRecord},
    recorded_field::RecordedField,
};
use crate::domain::{changes::RequestedChange, list::spelling, progress::Tally, team::Field};

/// One user action and its writes. Never empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HistoryEntry {
    pub(crate) name: String,
    pub(crate) kind: ActionKind,
    pub(crate) records: Vec<WriteRecord>,
}

/// Groups records into entries, latest first. Of two for the same write, the later one in `records` counts.
pub(crate) fn grouped(records: Vec<WriteRecord>) -> Vec<HistoryEntry> {
    let mut by_name: BTreeMap<String, BTreeMap<usize, WriteRecord>> = BTreeMap::new();
    for record in records {
        by_name.entry(record.entry.clone()).or_default().insert(record.item, record);
    }
    let entry = |(name, records): (String, BTreeMap<usize, WriteRecord>)| {
        Some(HistoryEntry { name, kind: records.values().next()?.kind, records: records.into_values().collect() })
    };
    by_name.into_iter().rev().filter_map(entry).collect()
}

impl HistoryEntry {
    pub(crate) fn time_ms(&self) -> u64 {
        keys::time_of(&self.name)
    }

    pub(crate) fn only_record(&self) -> Option<&WriteRecord> {
        self.records.first().filter(|record| self.records.len() == 1 && record.total <= 1)
    }

    /// All that was planned, even if the tab's own storage could keep only some of it.
    fn total(&self) -> usize {
        self.records.iter().map(|record| record.total).max().unwrap_or(0).max(self.records.len())
    }

    /// Whether it is a job that has items to write or to settle, and whose plan is here whole.
    pub(crate) fn can_be_continued(&self) -> bool {
        let is_open = |record: &WriteRecord| {
            let is_under_way = record.outcome == WriteOutcome::Unknown && record.is_in_doubt();
            record.total > 0 && (record.outcome == WriteOutcome::Planned || is_under_way)
        };
        self.records.len() == self.total() && self.records.iter().any(is_open)
    }

    /// The items that continuing would take up.
    pub(crate) fn rest(&self) -> impl Iterator<Item = &WriteRecord> {
        self.records.iter().filter(|record| record.is_left_to_do())
    }

    pub(crate) fn tally(&self) -> Tally {
        let count = |outcome: WriteOutcome| self.records.iter().filter(|record| record.outcome == outcome).count();
        let [done, skipped, failed, unknown] =
            [WriteOutcome::Done, WriteOutcome::Skipped, WriteOutcome::Failed, WriteOutcome::Unknown].map(count);
        Tally { total: self.total(), done, skipped, failed, unknown }
    }

    /// The fields of its only write, or else the new values that all its writes share.
    pub(crate) fn common_fields(&self) -> Vec<RecordedField> {
        let Some((first, rest)) = self.records.split_first() else { return Vec::new() };
        let shared = |written: &RecordedField| {
            let others: Option<Vec<&RecordedField>> = (rest.iter())
                .map(|record| {
                    record.fields.iter().find(|other| (&other.field, &other.after) == (&written.field, &written.after))
                })
                .collect();
            let is_same_before = others?.iter().all(|other| other.before == written.before);
            let before = written.before.clone().filter(|_| is_same_before);
            (before.is_some() || written.after.is_some()).then(|| RecordedField { before, ..written.clone() })
        };
        first.fields.iter().filter_map(shared).collect()
    }

    /// Whether this write of the entry has every word of `search`.
    pub(crate) fn record_matches(&self, record: &WriteRecord, search: &str) -> bool {
        let fields = record.fields.iter().map(RecordedField::words);
        let words = fields
            .flat_map(|(label, before, after)| [Some(label), before, after])
            .flatten()
            .collect::<Vec<_>>()
            .join("\n");
        let text =
            [&record.name, &record.slug, &record.team_id, self.kind.label(), record.step().label(), &words].join("\n");
        spelling::has_words(&text, search)
    }

    /// The changes that undo what was written, or may have been. Each applies only while the team has the value that we
    /// wrote.
    pub(crate) fn reverse(&self) -> Vec<RequestedChange> {
        self.reversed().collect()
    }

    pub(crate) fn can_be_undone(&self) -> bool {
        self.reversed().next().is_some()
    }

    fn reversed(&self) -> impl Iterator<Item = RequestedChange> {
        let records = self
            .records
            .iter()
            .filter(|record| record.kind != ActionKind::Check && record.write_kind() == WriteKind::Save);
        records.flat_map(|record| {
            record.fields.iter().filter(|written| written.may_be_ours()).filter_map(|written| {
                Some(RequestedChange {
                    team: record.team()?,
                    field: written.comparable_field()?,
                    value: written.before.clone()?,
                    expected: Some(written.after.clone()?),
                })
            })
        })
    }

    /// Says which part of the action cannot be undone, if any.
    pub(crate) fn limit_of_undo(&self) -> Option<&'static str> {
        let has_connection =
            |record: &WriteRecord| record.fields.iter().any(|written| written.field == Field::Connection.key());
        match self.kind {
            ActionKind::Create | ActionKind::Import => Some(t!("Creating a team cannot be undone.")),
            ActionKind::Delete => Some(t!("Deleting a team cannot be undone.")),
            _ => self
                .records
                .iter()
                .any(has_connection)
                .then(|| t!("A change of the connection string cannot be undone.")),
        }
    }
}
