//! One action of the user's, with the writes that it made.

use super::record::{self, ActionKind, RecordedField, WriteOutcome, WriteRecord};
use crate::domain::{changes::RequestedChange, list::spelling, progress::Tally, team::Field};

/// One user action and its writes. Never empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HistoryEntry {
    pub(crate) name: String,
    pub(crate) kind: ActionKind,
    pub(crate) records: Vec<WriteRecord>,
}

/// Groups records into entries, latest first. Of two for the same write, the later one in `records` counts.
pub(crate) fn grouped(mut records: Vec<WriteRecord>) -> Vec<HistoryEntry> {
    records.reverse();
    records.sort_by(|a, b| (&b.entry, a.item).cmp(&(&a.entry, b.item)));
    records.dedup_by(|a, b| (&a.entry, a.item) == (&b.entry, b.item));
    let entry = |records: &[WriteRecord]| {
        records.first().map(|first| HistoryEntry {
            name: first.entry.clone(),
            kind: first.kind,
            records: records.to_vec(),
        })
    };
    records.chunk_by(|a, b| a.entry == b.entry).filter_map(entry).collect()
}

impl HistoryEntry {
    pub(crate) fn time_ms(&self) -> u64 {
        record::time_of(&self.name)
    }

    pub(crate) fn only_record(&self) -> Option<&WriteRecord> {
        self.records.first().filter(|_| self.records.len() == 1)
    }

    pub(crate) fn tally(&self) -> Tally {
        let count = |outcome: WriteOutcome| self.records.iter().filter(|record| record.outcome == outcome).count();
        let [done, skipped, failed, unknown] =
            [WriteOutcome::Done, WriteOutcome::Skipped, WriteOutcome::Failed, WriteOutcome::Unknown].map(count);
        Tally { total: self.records.len(), done, skipped, failed, unknown }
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

    /// Whether one of its writes has every word of `search`.
    pub(crate) fn matches(&self, search: &str) -> bool {
        let text = |record: &WriteRecord| {
            let fields = record.fields.iter().map(RecordedField::words);
            let words = fields
                .flat_map(|(label, before, after)| [Some(label), before, after])
                .flatten()
                .collect::<Vec<_>>()
                .join("\n");
            [&record.name, &record.slug, &record.team_id, self.kind.label(), record.step().label(), &words].join("\n")
        };
        search.trim().is_empty() || self.records.iter().any(|record| spelling::has_words(&text(record), search))
    }

    /// The changes that undo what was written, or may have been. Each applies only while the team has the value that we
    /// wrote.
    pub(crate) fn reverse(&self) -> Vec<RequestedChange> {
        let mut requested = Vec::new();
        for record in self.records.iter().filter(|record| {
            matches!(record.outcome, WriteOutcome::Done | WriteOutcome::Unknown) && record.kind != ActionKind::Check
        }) {
            let Some(team) = record.team() else { continue };
            let request = |written: &RecordedField| {
                let field = Field::from_key(&written.field)
                    .filter(|field| *field != Field::Connection && !written.not_taken)?;
                Some(RequestedChange {
                    team: team.clone(),
                    field,
                    value: written.before.clone()?,
                    expected: Some(written.after.clone()?),
                })
            };
            requested.extend(record.fields.iter().filter_map(request));
        }
        requested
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
