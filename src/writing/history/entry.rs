//! One action of the user's, with the writes that it made.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use super::{browser::Records, keys};
use crate::{
    domain::{
        changes::RequestedChange,
        note::Note,
        progress::Tally,
        team::{Field, Id},
    },
    writing::record::{
        ActionKind, Outcome, RecordedValue, SavedField, UserAction, Write, WriteOrigin, WriteRecord, WriteState,
    },
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HistoryEntry {
    pub(crate) action: UserAction,
    /// In the order of their items.
    pub(crate) records: Vec<WriteRecord>,
    /// How many of the planned records are damaged, or were never stored.
    pub(crate) missing: usize,
    /// The teams that an undo has restored.
    pub(crate) undone: HashSet<Id>,
}

/// The entries, latest first.
pub(super) fn grouped(records: Records) -> Vec<Arc<HistoryEntry>> {
    let mut entries: Vec<HistoryEntry> = Vec::new();
    for record in records.into_values() {
        match entries.last_mut() {
            Some(entry) if entry.action.entry == record.action.entry => entry.records.push(record),
            _ => entries.push(HistoryEntry::new(record.action.clone(), vec![record])),
        }
    }
    entries.reverse();
    let mut restored: HashMap<String, HashSet<Id>> = HashMap::new();
    for entry in &mut entries {
        let total = |record: &WriteRecord| if let WriteOrigin::Job { total } = record.origin { total } else { 0 };
        entry.missing = entry.records.iter().map(total).max().unwrap_or(0).saturating_sub(entry.records.len());
        entry.undone = restored.remove(&entry.action.entry).unwrap_or_default();
        if let Some(earlier) = &entry.action.undoes {
            let done = entry.records.iter().filter(|record| record.outcome() == Outcome::Done);
            let teams = done.filter_map(WriteRecord::team).map(|team| team.id.clone());
            // An undo that has been undone itself counts for nothing.
            restored.entry(earlier.clone()).or_default().extend(teams.filter(|team| !entry.undone.contains(team)));
        }
    }
    entries.into_iter().map(Arc::new).collect()
}

impl HistoryEntry {
    pub(crate) fn new(action: UserAction, records: Vec<WriteRecord>) -> Self {
        Self { action, records, missing: 0, undone: HashSet::new() }
    }

    pub(crate) fn name(&self) -> &str {
        &self.action.entry
    }

    pub(crate) fn time_ms(&self) -> u64 {
        keys::time_of(self.name())
    }

    pub(crate) fn record(&self, item: usize) -> Option<&WriteRecord> {
        self.records.get(self.records.binary_search_by_key(&item, |record| record.item).ok()?)
    }

    pub(crate) fn replace_record(&mut self, record: WriteRecord) {
        let place = self.records.binary_search_by_key(&record.item, |known| known.item);
        if let Some(known) = place.ok().and_then(|place| self.records.get_mut(place)) {
            *known = record;
        }
    }

    pub(crate) fn only_record(&self) -> Option<&WriteRecord> {
        if let ([record], 0) = (self.records.as_slice(), self.missing) { Some(record) } else { None }
    }

    /// The entry with only those records that pass `is_kept`.
    pub(crate) fn narrowed(&self, is_kept: impl Fn(&WriteRecord) -> bool) -> Self {
        let records: Vec<WriteRecord> = self.records.iter().filter(|record| is_kept(record)).cloned().collect();
        let teams = records.iter().filter_map(WriteRecord::team).map(|team| team.id.clone());
        let undone = teams.filter(|team| self.undone.contains(team)).collect();
        Self { undone, ..Self::new(self.action.clone(), records) }
    }

    /// Each once. There is more than one only where the rest was taken up with another.
    pub(crate) fn notes(&self) -> Vec<&Note> {
        let mut notes: Vec<&Note> = Vec::new();
        for note in self.records.iter().filter_map(|record| record.note.as_ref()) {
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
        notes
    }

    /// The note that its rest has, to start from when that is taken up.
    pub(crate) fn note_of_rest(&self) -> String {
        self.rest().find_map(|record| record.note.as_ref()).map_or("", Note::as_str).into()
    }

    pub(crate) fn tally(&self) -> Tally {
        let mut tally = Tally { total: self.records.len() + self.missing, unknown: self.missing, ..Tally::default() };
        for record in &self.records {
            match record.outcome() {
                Outcome::Done => tally.done += 1,
                Outcome::AlreadySet | Outcome::Skipped => tally.skipped += 1,
                Outcome::Failed => tally.failed += 1,
                Outcome::Unknown => tally.unknown += 1,
                Outcome::Waiting => {}
            }
        }
        tally
    }

    /// Whether every team has all that was asked.
    pub(crate) fn is_as_asked(&self) -> bool {
        self.missing == 0 && self.records.iter().all(|record| record.outcome() <= Outcome::Done)
    }

    /// The records that continuing or retrying takes up. A connection string is not stored, so a write of one is
    /// left to its form.
    pub(crate) fn rest(&self) -> impl Iterator<Item = &WriteRecord> {
        let is_repeatable = |record: &WriteRecord| match &record.write {
            Write::Create(create) => {
                !create.has_secret() && (record.origin != WriteOrigin::Form || !record.may_be_ours())
            }
            Write::Save(save) => !save.fields.iter().any(SavedField::is_secret),
            Write::Delete(_) => true,
        };
        let records = self.records.iter().filter(|record| record.action.kind != ActionKind::Check);
        records.filter(move |record| record.is_left_to_do() && is_repeatable(record))
    }

    /// Whether it is a job that has items to write or to settle.
    pub(crate) fn can_be_continued(&self) -> bool {
        let is_unsettled = |record: &WriteRecord| record.outcome() == Outcome::Unknown && record.awaits_read();
        let mut items = self.rest().filter(|record| record.origin != WriteOrigin::Form);
        items.any(|record| is_unsettled(record) || record.states().any(|state| *state == WriteState::Planned))
    }

    pub(crate) fn can_be_retried(&self) -> bool {
        !self.can_be_continued() && self.rest().any(WriteRecord::has_failed_some)
    }

    /// The changes that the rest has yet to make. Each applies only while the team has the value that the user saw.
    pub(crate) fn changes_left(&self) -> Vec<RequestedChange> {
        let mut requested = Vec::new();
        for record in self.rest() {
            let Write::Save(save) = &record.write else { continue };
            for change in save.changes_left() {
                let request = RequestedChange::new(&save.team, change.field, change.value.comparable());
                requested.push(RequestedChange { expected: change.base, ..request });
            }
        }
        requested
    }

    /// The changes that take back what was written, or may have been. Each applies only while the team has our value.
    pub(crate) fn reverse(&self) -> impl Iterator<Item = RequestedChange> {
        let records = self.records.iter().filter(|record| record.action.kind != ActionKind::Check);
        records.flat_map(|record| {
            let written = record.saved_fields().iter().filter(|saved| saved.state.may_be_ours() && !saved.is_secret());
            written.filter_map(|saved| {
                let request = RequestedChange::new(record.team()?, saved.field, saved.before.clone()?);
                Some(RequestedChange { expected: Some(saved.after.clone()), ..request })
            })
        })
    }

    /// A write that is overdue is part of an undo, but no reason to offer one.
    pub(crate) fn can_be_undone(&self) -> bool {
        let is_undoable =
            |saved: &SavedField| saved.state.may_be_ours() && !saved.state.is_overdue() && !saved.is_secret();
        self.action.kind != ActionKind::Check
            && self.records.iter().flat_map(WriteRecord::saved_fields).any(is_undoable)
    }

    /// Whether an undo has restored every team that it has changed.
    pub(crate) fn is_undone(&self) -> bool {
        let mut changed = self.records.iter().filter(|record| record.has_done_some());
        !self.undone.is_empty()
            && changed.all(|record| record.team().is_some_and(|team| self.undone.contains(&team.id)))
    }

    /// Says which part of the action cannot be undone, if any.
    pub(crate) fn limit_of_undo(&self) -> Option<&'static str> {
        let has_connection = |record: &WriteRecord| record.saved_fields().iter().any(SavedField::is_secret);
        match self.action.kind {
            ActionKind::Create | ActionKind::Import => Some(t!("Creating a team cannot be undone.")),
            ActionKind::Delete => Some(t!("Deleting a team cannot be undone.")),
            _ if self.records.iter().any(has_connection) => {
                Some(t!("A change of the connection string cannot be undone."))
            }
            _ => None,
        }
    }

    /// The values of its only write, or else the new values that all its writes share.
    pub(crate) fn common_values(&self) -> Vec<RecordedValue> {
        let mut all = self.records.iter().map(WriteRecord::values);
        let mut common = all.next().unwrap_or_default();
        for values in all {
            let of_field = |field: Field| values.iter().find(|value| value.field == field);
            common.retain_mut(|shared| {
                let Some(other) = of_field(shared.field).filter(|other| other.after == shared.after) else {
                    return false;
                };
                if other.before != shared.before {
                    shared.before = None;
                }
                shared.before.is_some() || shared.after.is_some()
            });
            if common.is_empty() {
                break;
            }
        }
        common
    }
}
