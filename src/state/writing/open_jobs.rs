//! The jobs that have work left, whichever tab has started them.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::team_writer::TeamWriter;
use crate::{
    browser::{clock, lasting_signal::LastingSignal},
    domain::progress::Tally,
    state::{history::history_changes, job::Job},
    writing::{
        history::{
            browser::Browser,
            entry::HistoryEntry,
            store::{History, Persistence},
        },
        jobs::phase::Phase,
        record::ActionKind,
    },
};

/// A lock gives no notice when another tab lets go of it, so it is looked at this often while there is an open job.
const LOOK_MS: u64 = 500;

/// An unfinished job that no dialog or page of this tab shows.
#[derive(Clone, PartialEq)]
pub(crate) struct OpenJob {
    pub(crate) entry: String,
    pub(crate) kind: ActionKind,
    pub(crate) tally: Tally,
}

#[derive(Clone, Copy)]
pub(crate) struct OpenJobs {
    writer: TeamWriter,
    pub(crate) others: LastingSignal<Vec<OpenJob>>,
    /// The entries whose jobs are running, in this tab or another.
    pub(crate) running: LastingSignal<Vec<String>>,
    is_outdated: StoredValue<bool>,
}

impl OpenJobs {
    pub(crate) fn new(writer: TeamWriter) -> Self {
        Self {
            writer,
            others: LastingSignal::default(),
            running: LastingSignal::default(),
            is_outdated: StoredValue::new(true),
        }
    }

    /// Keeps the lists up to date for as long as the calling component lives.
    pub(crate) fn follow(self) {
        Effect::new(move || {
            history_changes::track();
            self.writer.people.me.track();
            for (job, _) in self.writer.jobs.read().iter() {
                job.phase();
                job.is_active();
            }
            self.is_outdated.set_value(true);
        });
        let stop = move |name: &String, _: Option<&String>, _: Option<()>| {
            for (job, _) in self.shown_here(name) {
                job.stop();
            }
        };
        Effect::watch(history_changes::job_to_stop, stop, false);
        spawn_local_scoped_with_cancellation(async move {
            loop {
                let mut records_read = 0;
                if self.is_outdated.get_value() {
                    self.is_outdated.set_value(false);
                    records_read = self.reload().await;
                } else if !self.running.read_untracked().is_empty() || !self.others.read_untracked().is_empty() {
                    self.look_at_locks().await;
                }
                // A long job takes a while to count, so it is counted less often.
                clock::sleep(LOOK_MS + records_read as u64 / 4).await;
            }
        });
    }

    pub(crate) async fn look_at_locks(self) {
        let running = self.writer.history.running_jobs().await;
        if *self.running.read_untracked() != running {
            self.running.set(running);
        }
    }

    /// The jobs for an entry that a dialog or page of this tab shows.
    fn shown_here(self, name: &str) -> Vec<(Job, ArcRwSignal<HistoryEntry>)> {
        let mut jobs = self.writer.jobs.get_untracked();
        jobs.retain(|(job, entry)| job.phase.get_untracked() != Phase::Idle && entry.read_untracked().name() == name);
        jobs
    }

    async fn reload(self) -> usize {
        let history = self.writer.history;
        history.gather().await;
        let mut names = history.store().open_jobs().await;
        self.writer.jobs.write_untracked().retain(|(job, _)| job.phase.get_untracked() != Phase::Idle);
        for (job, entry) in self.writer.jobs.read_untracked().iter() {
            if !job.progress.read_untracked().tally().is_complete() {
                names.insert(entry.read_untracked().name().into());
            }
        }
        self.look_at_locks().await;

        let mut others = Vec::new();
        for name in names {
            if self.shown_here(&name).iter().any(|(job, _)| untrack(|| job.is_active())) {
                continue;
            }
            let History { mut entries, persistence, .. } = history.store().read(&name).await;
            let (stored, shown_here) = (entries.pop(), self.shown_here(&name));
            for (job, entry) in &shown_here {
                if let Some(stored) = &stored
                    && !untrack(|| job.is_active())
                {
                    catch_up(job, entry, stored);
                }
            }
            match stored.filter(|entry| entry.can_be_continued()) {
                Some(entry) if shown_here.is_empty() => {
                    others.push(OpenJob { entry: name, kind: entry.action.kind, tally: entry.tally() })
                }
                // Otherwise the job may be in a database that could not be read just now.
                None if persistence == Persistence::Lasting && !self.running.read_untracked().contains(&name) => {
                    history.store().list_job(&name, false).await
                }
                Some(_) | None => {}
            }
        }
        let records = others.iter().map(|job| job.tally.total).sum();
        self.others.set(others);
        records
    }
}

/// Shows in a halted job what has since been continued, settled, discarded or undone, in any tab.
fn catch_up(job: &Job, entry: &ArcRwSignal<HistoryEntry>, stored: &HistoryEntry) {
    if *entry.read_untracked() == *stored {
        return;
    }
    entry.set(stored.clone());
    for record in stored.records.iter().filter(|record| !record.is_left_to_do()) {
        job.progress.write().set(record.item, record.job_step());
    }
    if stored.rest().next().is_none() {
        job.phase.set(Phase::Finished);
    }
}
