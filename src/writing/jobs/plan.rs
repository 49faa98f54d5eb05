//! A job is its plan: one record for each team that the user has asked about, all stored before the first request.

use std::{collections::HashMap, sync::Arc};

use super::phase::StopReason;
use crate::{
    domain::{
        note::Note,
        progress::{Progress, Step},
        team::Id,
    },
    writing::{
        cause::Cause,
        history::{browser::JobLock, entry::HistoryEntry},
        preview::ReadyChanges,
        record::{Save, SlugRule, UserAction, Write, WriteEvent, WriteOrigin, WriteRecord, WriteState},
        writer::Writer,
    },
};

/// What a set of changes is for.
#[derive(Clone, PartialEq)]
pub(crate) enum ChangeBasis {
    New,
    /// The rest of this entry.
    Rest(Arc<HistoryEntry>),
    /// Taking back this entry, which may have been narrowed to some teams.
    Undo(Arc<HistoryEntry>),
}

/// What a new preview has made of a record that is left to do. One that it does not mention is simply tried again.
pub(crate) enum Replanned {
    Save(Save),
    LeftOut(Cause),
}

pub(crate) struct Plan {
    /// As the history will have it.
    pub(crate) entry: HistoryEntry,
    start: Start,
    note: Option<Note>,
}

enum Start {
    New,
    Rest(HashMap<usize, Replanned>),
    Undo(Arc<HistoryEntry>),
}

/// A plan that has been stored, with the lock that lets this tab run it.
pub(crate) struct StoredPlan {
    pub(crate) entry: HistoryEntry,
    pub(crate) lock: JobLock,
    /// Whether it will outlast the tab.
    pub(crate) is_lasting: bool,
}

impl Plan {
    pub(crate) fn new(action: UserAction, writes: Vec<Write>) -> Self {
        let origin = WriteOrigin::Job { total: writes.len() };
        let record = |(item, write)| WriteRecord { origin, ..WriteRecord::of_form(action.clone(), item, write) };
        let records = writes.into_iter().enumerate().map(record).collect();
        Self { entry: HistoryEntry::new(action, records), start: Start::New, note: None }
    }

    /// Goes on with the rest of `earlier`, in the same entry.
    pub(crate) fn of_rest(earlier: &HistoryEntry, replanned: HashMap<usize, Replanned>) -> Self {
        let mut entry = earlier.clone();
        for record in &mut entry.records {
            take_up_again(record, replanned.get(&record.item), earlier.size());
        }
        Self { entry, start: Start::Rest(replanned), note: None }
    }

    #[must_use]
    pub(crate) fn with_note(mut self, note: Option<Note>) -> Self {
        for record in &mut self.entry.records {
            if matches!(self.start, Start::Rest(_)) {
                record.take_note(note.as_ref());
            } else {
                record.note.clone_from(&note);
            }
        }
        Self { note, ..self }
    }

    /// `action` is not used for the rest of an entry.
    pub(crate) fn of_changes(action: UserAction, changes: &ReadyChanges, basis: &ChangeBasis) -> Self {
        match basis {
            ChangeBasis::New => Self::new(action, changes.saves().map(Write::Save).collect()),
            ChangeBasis::Undo(earlier) => {
                let action = UserAction { undoes: Some(earlier.name().into()), ..action };
                Self { start: Start::Undo(earlier.clone()), ..Self::of_changes(action, changes, &ChangeBasis::New) }
            }
            ChangeBasis::Rest(earlier) => {
                let mut saves: HashMap<Id, Save> = changes.saves().map(|save| (save.team.id.clone(), save)).collect();
                let replanned =
                    |record: &WriteRecord| Some((record.item, Replanned::Save(saves.remove(&record.team()?.id)?)));
                Self::of_rest(earlier, earlier.rest().filter_map(replanned).collect())
            }
        }
    }
}

fn take_up_again(record: &mut WriteRecord, replanned: Option<&Replanned>, total: usize) {
    if !record.is_left_to_do() {
        return;
    }
    record.origin = WriteOrigin::Job { total };
    if let Write::Create(create) = &mut record.write
        && create.slug_rule == SlugRule::ServersChoice
    {
        // A job repeats its writes, which is harmless only with a slug.
        create.slug_rule = SlugRule::FromName;
    }
    match replanned {
        Some(Replanned::Save(save)) => {
            record.replan(save);
            if save.fields.iter().all(|saved| saved.state != WriteState::Planned) {
                record.end();
            }
        }
        Some(Replanned::LeftOut(cause)) => {
            record.apply(WriteEvent::Skip(cause.clone()));
            record.end();
        }
        None => {}
    }
}

pub(crate) fn missing_step() -> Step {
    Step::Unknown(t!("Its record is damaged or missing.").into())
}

impl HistoryEntry {
    /// How many items its job has. Their numbers have gaps where records are missing.
    fn size(&self) -> usize {
        self.records.last().map_or(0, |last| last.item + 1).max(self.records.len() + self.missing)
    }

    /// Where its job stands before it runs.
    pub(crate) fn progress(&self) -> Progress {
        let mut progress = Progress::new(self.size());
        for item in 0..self.size() {
            match self.record(item) {
                Some(record) if record.is_left_to_do() => {}
                Some(record) => progress.set(item, record.job_step()),
                None => progress.set(item, missing_step()),
            }
        }
        progress
    }
}

impl Writer<'_> {
    /// An undo first ends the job that it takes back.
    pub(crate) async fn store_plan(self, plan: &Plan) -> Result<StoredPlan, StopReason> {
        let name = plan.entry.name();
        let lock = self.store.browser.lock_job(name).await.ok_or(StopReason::RunsElsewhere)?;
        if let Start::Undo(earlier) = &plan.start {
            self.end_for_undo(earlier).await?;
        }
        let Start::Rest(replanned) = &plan.start else {
            let is_lasting = self.store.put(&plan.entry.records).await;
            return Ok(StoredPlan { entry: plan.entry.clone(), lock, is_lasting });
        };
        // Another tab may have gone on with the job since the preview.
        let mut entry = Arc::unwrap_or_clone(self.store.entry(name).await?);
        let total = entry.size();
        let take_up = |record: &mut WriteRecord| {
            take_up_again(record, replanned.get(&record.item), total);
            record.take_note(plan.note.as_ref());
        };
        self.store.edit_all(&mut entry.records, &take_up).await;
        self.store.list_job(name, true).await;
        Ok(StoredPlan { entry, lock, is_lasting: true })
    }
}
