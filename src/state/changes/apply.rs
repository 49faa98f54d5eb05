//! Writes a set of changes, team by team.

use std::{
    collections::HashSet,
    sync::{Arc, Mutex, PoisonError},
};

use futures::FutureExt;
use leptos::prelude::*;

use super::change_run::{ChangeRun, ConfirmedChanges};
use crate::{
    api::{
        api_client::ApiClient,
        request_body::Justification,
        write_calls::{Saved, WriteError},
    },
    domain::{
        changes::{Change, ChangeSet, ChangeStatus, FieldChange, set},
        history::{ActionKind, RecordedField, WriteOutcome, WriteRecord},
        progress::{Step, Tally},
        team::{Field, field},
    },
    state::{
        history::store::HistoryStore,
        job::{Outcome, Task},
        writing::team_writer::{self, TeamWriter},
    },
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
        let items = set.due_by_team();
        if self.confirmed.read_untracked().is_none() && !items.is_empty() {
            let confirmed = Arc::new(ConfirmedChanges { set, items, entry: HistoryStore::new_entry() });
            self.fresh.job.reset();
            self.confirmed.set(Some(confirmed.clone()));
            let task = Apply {
                writer: self.writer,
                confirmed: confirmed.clone(),
                kind,
                why,
                report,
                in_doubt: Mutex::default(),
            };
            self.writing.start(confirmed.items.len(), Arc::new(task));
        }
        Ok(())
    }
}

struct Apply {
    writer: TeamWriter,
    confirmed: Arc<ConfirmedChanges>,
    kind: ActionKind,
    why: Option<Justification>,
    report: OnIdle,
    /// Items whose write may have arrived. If a retry finds their values in place, they were ours.
    in_doubt: Mutex<HashSet<usize>>,
}

impl Apply {
    async fn write(&self, client: ApiClient, item: usize) -> Result<Step, WriteError> {
        let ConfirmedChanges { set, items, entry } = &*self.confirmed;
        let due: Vec<&FieldChange> =
            items.get(item).into_iter().flatten().filter_map(|position| set.changes.get(*position)).collect();
        let Some(FieldChange { team, .. }) = due.first() else { return Ok(Step::Skipped(String::new())) };
        let changes: Vec<Change> = due.iter().map(|change| change.to_merge()).collect();
        let record = team_writer::write_of(self.kind, entry, item);
        let outcome = self.writer.save(client, record.clone(), team, &changes, self.why.as_ref()).await;

        let was_in_doubt = {
            let mut in_doubt = self.in_doubt.lock().unwrap_or_else(PoisonError::into_inner);
            if matches!(outcome, Err(WriteError::Unknown(_))) {
                !in_doubt.insert(item)
            } else {
                in_doubt.contains(&item)
            }
        };
        let fields = due
            .iter()
            .map(|change| RecordedField::new(change.field, change.before.clone(), Some(change.after.clone())))
            .collect();
        let record = WriteRecord { fields, ..record.about(team) };
        let (ended, reason) = match outcome? {
            (Saved::Verified(_, not_taken), true) => {
                return Ok(match not_taken.as_slice() {
                    [] => Step::Done(t!("Changed").into()),
                    [Field::Status] if due.len() == 1 => {
                        Step::Failed(t!("The server accepted the call but did not change the status.").into())
                    }
                    fields => Step::Failed(t!("The server did not take: {fields}.", fields = field::labels(fields))),
                });
            }
            (Saved::Verified(..), false) if was_in_doubt => (WriteOutcome::Done, String::new()),
            (Saved::Verified(..), false) => {
                (WriteOutcome::Skipped, t!("Someone else has made the same change since the preview.").into())
            }
            (Saved::Conflicts(_, conflicts), _) => {
                let reasons = conflicts.iter().map(|conflict| set::changed_meanwhile(conflict.field, &conflict.theirs));
                (WriteOutcome::Skipped, reasons.collect::<Vec<_>>().join(" "))
            }
        };
        self.writer.history.keep(&WriteRecord { outcome: ended, reason: reason.clone(), ..record }).await;
        Ok(if ended == WriteOutcome::Done { Step::Done(t!("Changed").into()) } else { Step::Skipped(reason) })
    }
}

impl Task for Apply {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> Outcome {
        async move { self.write(client, item).await }.boxed_local()
    }

    fn on_idle(&self, tally: Tally) {
        (self.report)(tally, &self.confirmed);
    }

    fn writes(&self) -> bool {
        true
    }
}
