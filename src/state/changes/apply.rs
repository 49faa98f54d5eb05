//! Turns a previewed set of changes into a job.

use std::sync::Arc;

use leptos::prelude::*;

use super::change_run::{ChangeRun, ConfirmedChanges};
use crate::{
    api::writing::planned::JobOptions,
    domain::{
        changes::{ChangeSet, ChangeStatus},
        history::{ActionKind, JobPlan},
        progress::Tally,
        team::Field,
    },
    state::writing::planned_job::{JobStarter, plan_for},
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
        let options = Arc::new(JobOptions { why, ..JobOptions::default() });
        self.writer.client.lifetime.spawn(self.start(set, kind, options, report));
        Ok(())
    }

    async fn start(self, set: ChangeSet, kind: ActionKind, options: Arc<JobOptions>, report: OnIdle) {
        if self.confirmed.read_untracked().is_some() || set.due_by_team().is_empty() {
            return;
        }
        let plan = match self.continued.get_untracked() {
            Some(earlier) => Some(JobPlan::continuing_changes(&earlier, &set)),
            None => plan_for(self.writing, JobPlan::writes_of(&set, kind))
                .await
                .map(|plan| plan.with_workbook(self.workbook.get_value())),
        };
        let Some(plan) = plan else { return };
        let confirmed = Arc::new(ConfirmedChanges { set, items: plan.items_by_team(), entry: plan.entry.clone() });
        self.fresh.job.reset();
        self.confirmed.set(Some(confirmed.clone()));
        self.writer.start_job(self.writing, plan, Applying { confirmed, options, report });
    }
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
