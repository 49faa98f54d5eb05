//! The jobs that have work left, whichever tab has started them.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::{job_lock, team_writer::TeamWriter};
use crate::{
    browser::{clock, lasting_signal::LastingSignal},
    domain::{history::ActionKind, progress::Tally},
    state::history::{
        history_changes,
        store::{History, HistoryPersistence},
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
            for started in self.writer.jobs.read().iter() {
                started.job.run_number();
            }
            self.is_outdated.set_value(true);
        });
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
        let running = job_lock::running().await;
        if *self.running.read_untracked() != running {
            self.running.set(running);
        }
    }

    async fn reload(self) -> usize {
        let history = self.writer.history;
        let names = history.open_jobs().await;
        self.look_at_locks().await;
        let mut others = Vec::new();
        for name in names {
            if untrack(|| {
                self.writer
                    .jobs
                    .read()
                    .iter()
                    .any(|started| started.entry == name && started.is_current() && started.job.is_active())
            }) {
                continue;
            }
            let is_shown_here =
                untrack(|| self.writer.jobs.read().iter().any(|started| started.entry == name && started.is_current()));
            let History { mut entries, persistence, .. } = history.read(&name).await;
            match entries.pop().filter(|entry| entry.can_be_continued()) {
                Some(_) if is_shown_here => {}
                Some(entry) => others.push(OpenJob { entry: name, kind: entry.kind, tally: entry.tally() }),
                None if persistence == HistoryPersistence::Lasting => history.close_job(&name).await,
                // The job may be in a database that could not be read just now.
                None => {}
            }
        }
        let records = others.iter().map(|job| job.tally.total).sum();
        self.others.set(others);
        records
    }
}
