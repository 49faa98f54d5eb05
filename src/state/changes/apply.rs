//! Turns a previewed set of changes into a job.

use std::{collections::HashMap, sync::Arc};

use leptos::prelude::*;

use super::change_run::{ChangeRun, ConfirmedChanges};
use crate::{
    api::writing::planned::JobOptions,
    domain::{
        changes::{ChangeSet, ChangeStatus, FieldChange},
        history::{ActionKind, HistoryEntry, JobPlan, WriteRecord},
        progress::Tally,
        team::Field,
    },
    state::{history::store::HistoryStore, writing::planned_job::JobStarter},
};

/// Called when the job has finished or stopped, with the set that it works on.
pub(crate) type OnIdle = Box<dyn Fn(Tally, &ConfirmedChanges) + Send + Sync>;

impl ChangeRun {
    /// Whether this set changes a status that the server wants a reason for.
    pub(crate) fn needs_reason(self, set: &ChangeSet) -> bool {
        self.writer.asks_for_reason()
            && set.changes.iter().any(|change| change.field == Field::Status && change.status == ChangeStatus::Due)
    }

    /// Starts writing what the preview shows. A second call does nothing.
    pub(crate) fn apply(self, kind: ActionKind, reason: &str, report: OnIdle) -> Result<(), String> {
        let set = untrack(|| self.preview());
        let why = if untrack(|| self.needs_reason(&set)) { self.writer.justification(reason)? } else { None };
        let writes = planned_writes(&set, kind);
        if self.confirmed.read_untracked().is_some() || writes.is_empty() {
            return Ok(());
        }
        let plan = match self.continued.get_untracked() {
            Some(earlier) => continue_with(&earlier, writes, &set),
            None => JobPlan::new(HistoryStore::new_entry(), writes),
        };
        let confirmed = Arc::new(ConfirmedChanges { set, items: plan.items_by_team(), entry: plan.entry.clone() });
        self.fresh.job.reset();
        self.confirmed.set(Some(confirmed.clone()));
        let options = Arc::new(JobOptions { why, ..JobOptions::default() });
        self.writer.start_job(self.writing, plan, Applying { confirmed, options, report });
        Ok(())
    }
}

/// One write for each team that has changes due.
fn planned_writes(set: &ChangeSet, kind: ActionKind) -> Vec<WriteRecord> {
    let write = |positions: Vec<usize>| {
        let changes: Vec<&FieldChange> = positions.iter().filter_map(|position| set.changes.get(*position)).collect();
        Some(WriteRecord::new(kind, "", 0).changing(&changes.first()?.team, &changes))
    };
    set.due_by_team().into_iter().filter_map(write).collect()
}

fn continue_with(earlier: &HistoryEntry, writes: Vec<WriteRecord>, set: &ChangeSet) -> JobPlan {
    let writes: HashMap<String, WriteRecord> = writes.into_iter().map(|write| (write.team_id.clone(), write)).collect();
    let reason = |change: &FieldChange| match &change.status {
        ChangeStatus::Conflict(reason) | ChangeStatus::Skipped(reason) => Some((change.team.key(), reason.clone())),
        _ => None,
    };
    let reasons: HashMap<String, String> = set.changes.iter().filter_map(reason).collect();
    JobPlan::continuing(earlier, |record| {
        let left_out =
            || reasons.get(&record.team_id).cloned().unwrap_or_else(|| t!("The team has these values already.").into());
        writes.get(&record.team_id).cloned().ok_or_else(left_out)
    })
}

struct Applying {
    confirmed: Arc<ConfirmedChanges>,
    options: Arc<JobOptions>,
    report: OnIdle,
}

impl JobStarter for Applying {
    fn options(&self) -> Arc<JobOptions> {
        self.options.clone()
    }

    fn on_idle(&self, tally: Tally) {
        (self.report)(tally, &self.confirmed);
    }
}
