//! The judge knows what the user has asked for, what has gone wrong for each team, and the server's log. From these
//! alone it works out what may be sent and shown.

mod effects;
mod entries;
mod previews;
mod steps;

use std::collections::{BTreeMap, BTreeSet};

pub(super) use self::steps::Moment;
use super::{
    faults::Fault,
    model_server::{Happening, LogLine},
    world::World,
};
use crate::domain::{
    note::{Note, NoteRule},
    team::Field,
};

/// A case that `docs/guarantees.md` admits. Each covers one team of one action.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exemption {
    ChangedBetweenReadAndSend,
    SlugTakenOver,
    SameEffectByAnother,
    ChangedAgainByAnother,
    ArrivedAfterLastRead,
    StorageFailed,
    TeamUnreadable,
    ConnectionString,
    NoSlugToFindItBy,
    RightsReset,
    ClockJumped,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Wish {
    Set(Field, String),
    Delete,
    Create { has_slug: bool },
}

/// One thing that the user wants.
#[derive(Clone, Debug)]
pub(super) struct Ask {
    /// See `Row::subject`.
    pub(super) subject: String,
    pub(super) wish: Wish,
    /// The value that the user takes the field to have. Any other is a conflict.
    pub(super) expected: Option<String>,
    pub(super) is_set_back: bool,
    /// The values that the user has agreed to replace, latest last.
    pub(super) agreed: Vec<String>,
    /// The user has confirmed a preview that leaves it out.
    pub(super) is_left_out: bool,
}

#[derive(Default)]
pub(super) struct Action {
    /// Its name in the history.
    pub(super) entry: String,
    pub(super) is_job: bool,
    /// An earlier release has stored it, without a note.
    pub(super) is_older: bool,
    pub(super) undoes: Option<usize>,
    pub(super) asks: Vec<Ask>,
    /// How long the log was when the user began it, and when each team was first tried.
    pub(super) began_at: usize,
    tried_at: BTreeMap<String, usize>,
    under_way: Vec<String>,
    troubles: BTreeMap<String, BTreeSet<Fault>>,
    /// The teams for which it was discarded or undone.
    pub(super) ended: BTreeSet<String>,
    /// What the user has typed at its start, and when taking it up again.
    notes: Vec<String>,
    /// The teams for which the console has noticed that a PUT has reset the rights.
    pub(super) noticed_resets: BTreeSet<String>,
}

/// The part of an action that is about one team.
#[derive(Clone, Debug)]
pub(super) struct Errand {
    pub(super) action: usize,
    pub(super) subject: String,
}

impl Ask {
    pub(super) fn new(subject: &str, wish: Wish) -> Self {
        Self {
            subject: subject.into(),
            wish,
            expected: None,
            is_set_back: false,
            agreed: Vec::new(),
            is_left_out: false,
        }
    }

    pub(super) fn field(&self) -> Option<Field> {
        if let Wish::Set(field, _) = self.wish { Some(field) } else { None }
    }

    fn is_fulfilled_by(&self, line: &LogLine) -> bool {
        match (&self.wish, &line.what) {
            (Wish::Set(field, value), Happening::Set { field: changed, to, .. }) => {
                line.team == self.subject && changed == field && to == value
            }
            (Wish::Delete, Happening::Deleted) => line.team == self.subject,
            (Wish::Create { .. }, Happening::Created(subject)) => *subject == self.subject,
            _ => false,
        }
    }
}

impl Action {
    pub(super) fn subjects(&self) -> BTreeSet<String> {
        self.asks.iter().map(|ask| ask.subject.clone()).collect()
    }

    pub(super) fn is_troubled(&self) -> bool {
        !self.troubles.is_empty()
    }

    pub(super) fn has_had(&self, subject: &str, faults: &[Fault]) -> bool {
        self.troubles.get(subject).is_some_and(|had| faults.iter().any(|fault| had.contains(fault)))
    }

    fn has_lost_records_of(&self, subject: &str) -> bool {
        self.has_had(subject, &[Fault::StoreFails, Fault::RecordDamaged])
    }
}

impl World {
    /// Gives the action's number.
    pub(super) fn begin_action(&self, is_job: bool, asks: Vec<Ask>) -> usize {
        let mut actions = self.actions.borrow_mut();
        let entry = format!("{:014}-{}", self.now_ms(), actions.len());
        self.note(|| format!("action {} begins: {asks:?}", actions.len()));
        actions.push(Action { entry, is_job, asks, began_at: self.server.borrow().log.len(), ..Action::default() });
        actions.len() - 1
    }

    pub(super) fn entry_of(&self, action: usize) -> String {
        self.actions.borrow()[action].entry.clone()
    }

    /// A new note for an action, which no other has.
    pub(super) fn type_note(&self, action: usize) -> Option<Note> {
        let notes = &mut self.actions.borrow_mut()[action].notes;
        notes.push(format!("Ticket {action}.{}", notes.len()));
        Note::read(notes.last().unwrap(), NoteRule::Required).unwrap()
    }

    pub(super) fn trouble(&self, errand: Option<&Errand>, fault: Fault) {
        if let Some(Errand { action, subject }) = errand {
            self.actions.borrow_mut()[*action].troubles.entry(subject.clone()).or_default().insert(fault);
        }
    }

    pub(super) fn trouble_all(&self, action: usize, fault: Fault) {
        let subjects = self.actions.borrow()[action].subjects();
        for subject in subjects {
            self.trouble(Some(&Errand { action, subject }), fault);
        }
    }

    pub(super) fn trouble_team(&self, team: &str, fault: Fault) {
        let actions = self.actions.borrow().len();
        for action in 0..actions {
            self.trouble(Some(&Errand { action, subject: team.into() }), fault);
        }
    }

    /// Like `strikes`, and notes which errand it has struck.
    pub(super) fn strikes_at(&self, fault: Fault, errand: Option<&Errand>) -> bool {
        let strikes = self.strikes(fault);
        if strikes {
            self.trouble(errand, fault);
        }
        strikes
    }

    /// Runs one try. If its tab dies, the try stays under way for good.
    pub(super) async fn watch_try<T>(&self, errand: &Errand, work: impl Future<Output = T>) -> T {
        let logged = self.server.borrow().log.len();
        {
            let action = &mut self.actions.borrow_mut()[errand.action];
            action.tried_at.entry(errand.subject.clone()).or_insert(logged);
            action.under_way.push(errand.subject.clone());
        }
        let outcome = work.await;
        let under_way = &mut self.actions.borrow_mut()[errand.action].under_way;
        under_way.remove(under_way.iter().position(|subject| *subject == errand.subject).unwrap());
        outcome
    }

    /// A rule holds, or else one of the exemptions applies, which is counted.
    pub(super) fn expect(
        &self,
        rule: &'static str,
        holds: bool,
        exemptions: &[(Exemption, bool)],
        complaint: impl FnOnce() -> String,
    ) {
        if holds || self.violation.borrow().is_some() {
            return;
        }
        match exemptions.iter().find(|(_, applies)| *applies) {
            Some((exemption, _)) => drop(self.exemptions.borrow_mut().insert(*exemption)),
            None => drop(self.violation.replace(Some((rule, complaint())))),
        }
    }
}
