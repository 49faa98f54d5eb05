//! A job is its plan: one record for each item, all stored before the first request.

use std::collections::HashMap;

use super::{
    action::ActionKind,
    entry::HistoryEntry,
    record::{WriteOutcome, WriteRecord},
    recorded_field::FieldOutcome,
};
use crate::domain::{
    changes::{ChangeSet, ChangeStatus, FieldChange},
    progress::Progress,
};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct JobPlan {
    pub(crate) entry: String,
    /// Each record at the position of its item. Those that are `Planned` are to be written.
    pub(crate) items: Vec<WriteRecord>,
    /// For a job that is continued, the items that its new preview leaves out. `None` for a new job.
    pub(crate) left_out: Option<Vec<usize>>,
}

impl JobPlan {
    /// Numbers the writes, and gives them to `entry`.
    pub(crate) fn new(entry: String, writes: Vec<WriteRecord>) -> Self {
        let total = writes.len();
        let items = writes
            .into_iter()
            .enumerate()
            .map(|(item, write)| WriteRecord { entry: entry.clone(), item, total, ..write })
            .collect();
        Self { entry, items, left_out: None }
    }

    /// The plan for the rest of `earlier`. `renew` gives an item's write as the new preview shows it, or why it has none.
    pub(crate) fn continuing(
        earlier: &HistoryEntry,
        renew: impl Fn(&WriteRecord) -> Result<WriteRecord, String>,
    ) -> Self {
        let (mut items, mut left_out) = (earlier.records.clone(), Vec::new());
        for record in items.iter_mut().filter(|record| record.is_left_to_do()) {
            match renew(record) {
                Ok(write) => {
                    *record = WriteRecord {
                        entry: record.entry.clone(),
                        item: record.item,
                        total: record.total,
                        kind: record.kind,
                        workbook: record.workbook.clone(),
                        ..write
                    }
                }
                Err(reason) => {
                    record.leave_out(&reason);
                    left_out.push(record.item);
                }
            }
        }
        Self { entry: earlier.name.clone(), items, left_out: Some(left_out) }
    }

    /// One write for each team that has changes due, and one that is skipped already for a team that is left alone.
    pub(crate) fn writes_of(set: &ChangeSet, kind: ActionKind) -> impl Iterator<Item = WriteRecord> {
        set.changes.chunk_by(|a, b| a.team.id == b.team.id).filter_map(move |changes| {
            let (record, team) = (WriteRecord::new(kind, "", 0), &changes.first()?.team);
            let due: Vec<&FieldChange> = changes.iter().filter(|change| change.status == ChangeStatus::Due).collect();
            if !due.is_empty() {
                return Some(record.changing(team, &due));
            }
            let reason = changes.iter().find_map(|change| change.status.reason())?;
            let known: Vec<&FieldChange> = changes.iter().filter(|change| change.before.is_some()).collect();
            let mut record = record.changing(team, &known);
            record.end(WriteOutcome::Skipped, reason);
            Some(record)
        })
    }

    #[must_use]
    pub(crate) fn with_workbook(mut self, workbook: Option<String>) -> Self {
        for record in &mut self.items {
            record.workbook.clone_from(&workbook);
        }
        self
    }

    /// Like `continuing`, where `set` is the new preview of the rest.
    pub(crate) fn continuing_changes(earlier: &HistoryEntry, set: &ChangeSet) -> Self {
        let writes: HashMap<String, WriteRecord> =
            Self::writes_of(set, earlier.kind).map(|write| (write.team_id.clone(), write)).collect();
        Self::continuing(earlier, |record| match writes.get(&record.team_id) {
            Some(write) if write.is_left_to_do() => Ok(write.clone()),
            Some(skipped) => Err(skipped.reason.clone()),
            None => Err(t!("The team has these values already.").into()),
        })
    }

    pub(crate) fn continuing_deletes(earlier: &HistoryEntry) -> Self {
        Self::continuing(earlier, |record| Ok(WriteRecord { outcome: WriteOutcome::Planned, ..record.clone() }))
    }

    /// The item that is about each team, by `TeamRow::key`.
    pub(crate) fn items_by_team(&self) -> HashMap<String, usize> {
        self.items.iter().map(|record| (record.team_id.clone(), record.item)).collect()
    }

    /// Where the job stands before it runs.
    pub(crate) fn progress(&self) -> Progress {
        let mut progress = Progress::new(self.items.len());
        for record in self.items.iter().filter(|record| record.outcome != WriteOutcome::Planned) {
            progress.set(record.item, record.job_step());
        }
        progress
    }
}

impl WriteRecord {
    /// Ends an item that its job will not write. What has been written of it, or may have been, stays recorded.
    pub(crate) fn leave_out(&mut self, reason: &str) {
        if self.is_in_doubt() {
            // Without a total, a read that shows no effect fails it, and does not plan it again.
            self.total = 0;
        } else if self.outcome == WriteOutcome::Planned
            || (self.outcome == WriteOutcome::Failed && !self.has(FieldOutcome::Taken))
        {
            let is_partly_done = self.has(FieldOutcome::Taken);
            self.end(if is_partly_done { WriteOutcome::Failed } else { WriteOutcome::Skipped }, reason);
        }
    }
}
