//! The progress of a long job: which items wait, which run, and what became of the rest.

use crate::text;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Waiting,
    Running,
    Done(String),
    /// There was nothing to do.
    Skipped(String),
    /// It did not happen, so it is safe to try again.
    Failed(String),
    /// It may have happened.
    Unknown(String),
}

impl Step {
    pub fn label(&self) -> &str {
        match self {
            Self::Waiting => t!("Not started"),
            Self::Running => t!("Working…"),
            Self::Done(what) | Self::Skipped(what) => what,
            Self::Failed(_) => t!("Failed"),
            Self::Unknown(_) => t!("Unknown"),
        }
    }

    pub fn reason(&self) -> &str {
        if let Self::Failed(reason) | Self::Unknown(reason) = self { reason } else { "" }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub total: usize,
    pub done: usize,
    pub skipped: usize,
    pub failed: usize,
    pub unknown: usize,
}

impl Tally {
    pub fn settled(self) -> usize {
        self.done + self.skipped + self.failed + self.unknown
    }

    /// Whether every item is done or had nothing to do.
    pub fn is_complete(self) -> bool {
        self.done + self.skipped == self.total
    }

    pub fn summary(self) -> String {
        let count = text::count;
        let mut parts = vec![t!("{done} of {total} done", done = count(self.done), total = count(self.total))];
        parts.extend((self.skipped > 0).then(|| t!("{n} skipped", n = count(self.skipped))));
        parts.extend((self.failed > 0).then(|| t!("{n} failed", n = count(self.failed))));
        parts.extend((self.unknown > 0).then(|| t!("{n} unknown", n = count(self.unknown))));
        parts.join(", ")
    }

    /// Like `summary`, for a job that only reads. It cannot be taken for the result of a change.
    pub(crate) fn reading_summary(self) -> String {
        let read =
            t!("{done} of {total} read", done = text::count(self.done + self.skipped), total = text::count(self.total));
        match self.failed + self.unknown {
            0 => read,
            unread => format!("{read}, {}", t!("{n} could not be read", n = text::count(unread))),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    steps: Vec<Step>,
    /// Nothing before this position waits.
    cursor: usize,
    tally: Tally,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        Self { steps: vec![Step::Waiting; total], cursor: 0, tally: Tally { total, ..Tally::default() } }
    }

    pub fn step(&self, item: usize) -> &Step {
        self.steps.get(item).unwrap_or(&Step::Waiting)
    }

    pub fn tally(&self) -> Tally {
        self.tally
    }

    pub fn first_reason(&self) -> &str {
        self.steps.iter().map(Step::reason).find(|reason| !reason.is_empty()).unwrap_or_default()
    }

    pub(crate) fn has_waiting(&self) -> bool {
        self.steps.iter().skip(self.cursor).any(|step| *step == Step::Waiting)
    }

    /// Hands out the next waiting item. Each is handed out once, unless it is set to waiting again.
    pub fn take(&mut self) -> Option<usize> {
        self.cursor += self.steps.get(self.cursor..)?.iter().position(|step| *step == Step::Waiting)?;
        self.set(self.cursor, Step::Running);
        Some(self.cursor)
    }

    pub fn set(&mut self, item: usize, step: Step) {
        let Some(slot) = self.steps.get_mut(item) else { return };
        for (step, change) in [(&*slot, -1), (&step, 1)] {
            let counter = match step {
                Step::Waiting | Step::Running => continue,
                Step::Done(_) => &mut self.tally.done,
                Step::Skipped(_) => &mut self.tally.skipped,
                Step::Failed(_) => &mut self.tally.failed,
                Step::Unknown(_) => &mut self.tally.unknown,
            };
            *counter = counter.saturating_add_signed(change);
        }
        if step == Step::Waiting {
            self.cursor = self.cursor.min(item);
        }
        *slot = step;
    }

    /// Puts the items whose result passes `test` back in the queue.
    pub fn requeue(&mut self, test: fn(&Step) -> bool) {
        for item in 0..self.steps.len() {
            if test(self.step(item)) {
                self.set(item, Step::Waiting);
            }
        }
    }
}
