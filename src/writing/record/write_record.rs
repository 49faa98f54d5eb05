//! A write with its place in the history, and the events that reach its states.

use super::{
    action::{UserAction, WriteOrigin},
    lost::Lost,
    state::{WriteEvent, WriteState},
    write::{Save, SavedField, Write},
};
use crate::{
    domain::{
        list::SharedRow,
        note::Note,
        team::{Field, Slug, TeamRow},
    },
    writing::cause::Cause,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WriteRecord {
    pub(crate) action: UserAction,
    /// The write's place in its action.
    pub(crate) item: usize,
    pub(crate) origin: WriteOrigin,
    pub(crate) write: Write,
    /// Those of an entry differ only where its rest was taken up with another note.
    pub(crate) note: Option<Note>,
    /// When its latest request left.
    pub(crate) sent_at: Option<u64>,
    /// It was discarded or undone, so nothing more is sent. What is in doubt can still be settled.
    pub(crate) is_ended: bool,
}

impl WriteRecord {
    pub(crate) fn of_form(action: UserAction, item: usize, write: Write) -> Self {
        Self { action, item, origin: WriteOrigin::Form, write, note: None, sent_at: None, is_ended: false }
    }

    pub(crate) fn key(&self) -> (String, usize) {
        (self.action.entry.clone(), self.item)
    }

    /// `None` for a team that is not known to have been created.
    pub(crate) fn team(&self) -> Option<&SharedRow> {
        match &self.write {
            Write::Create(create) => create.made.as_ref(),
            Write::Save(save) => Some(&save.team),
            Write::Delete(delete) => Some(&delete.team),
        }
    }

    pub(crate) fn team_name(&self) -> &str {
        match &self.write {
            Write::Create(create) => &create.name,
            Write::Save(save) => &save.team.name,
            Write::Delete(delete) => &delete.team.name,
        }
    }

    pub(crate) fn slug(&self) -> &str {
        let slug: Option<&Slug> = match &self.write {
            Write::Create(create) if create.made.is_none() => create.slug.as_ref(),
            _ => self.team().map(|team| &team.slug),
        };
        slug.map_or("", Slug::as_str)
    }

    pub(crate) fn is_about(&self, team: &TeamRow) -> bool {
        match self.team() {
            Some(own) => own.id.is_same(&team.id),
            None => self.slug() == team.slug.as_str(),
        }
    }

    /// Empty unless it is a save.
    pub(crate) fn saved_fields(&self) -> &[SavedField] {
        if let Write::Save(save) = &self.write { &save.fields } else { &[] }
    }

    /// `None` unless it is a delete.
    pub(crate) fn lost(&self) -> Option<&Lost> {
        if let Write::Delete(delete) = &self.write { Some(&delete.lost) } else { None }
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = &WriteState> {
        let whole = match &self.write {
            Write::Create(create) => Some(&create.state),
            Write::Delete(delete) => Some(&delete.state),
            Write::Save(_) => None,
        };
        whole.into_iter().chain(self.saved_fields().iter().map(|saved| &saved.state))
    }

    pub(crate) fn is_left_to_do(&self) -> bool {
        !self.is_ended && self.states().any(WriteState::is_open)
    }

    pub(crate) fn awaits_read(&self) -> bool {
        self.states().any(WriteState::awaits_read)
    }

    pub(crate) fn has_done_some(&self) -> bool {
        self.states().any(|state| *state == WriteState::Done)
    }

    pub(crate) fn may_be_ours(&self) -> bool {
        self.states().any(WriteState::may_be_ours)
    }

    pub(crate) fn apply(&mut self, event: WriteEvent) {
        self.apply_to_all(event);
        if self.is_ended {
            // A request that was withheld would else wait for good, and its job with it.
            self.apply_to_all(WriteEvent::Discard);
        }
    }

    fn apply_to_all(&mut self, event: WriteEvent) {
        match &mut self.write {
            Write::Create(create) => create.state.apply(event),
            Write::Delete(delete) => delete.state.apply(event),
            Write::Save(save) => {
                for saved in &mut save.fields {
                    saved.state.apply(event.clone());
                }
            }
        }
    }

    pub(crate) fn apply_to(&mut self, field: Field, event: WriteEvent) {
        if let Some(saved) = self.saved_field(field) {
            saved.state.apply(event);
        }
    }

    fn saved_field(&mut self, field: Field) -> Option<&mut SavedField> {
        let Write::Save(save) = &mut self.write else { return None };
        save.fields.iter_mut().find(|saved| saved.field == field)
    }

    /// What has ended keeps the note that it was written with, and so does all else where no new one is given.
    pub(crate) fn take_note(&mut self, note: Option<&Note>) {
        if note.is_some() && self.is_left_to_do() {
            self.note = note.cloned();
        }
    }

    /// Gives up what is left to do.
    pub(crate) fn end(&mut self) {
        if self.is_left_to_do() {
            self.is_ended = true;
            self.apply_to_all(WriteEvent::Discard);
        }
    }

    /// Takes in what a new preview has made of a save's fields that are left to do.
    pub(crate) fn replan(&mut self, previewed: &Save) {
        for new in &previewed.fields {
            let Some(saved) = self.saved_field(new.field).filter(|saved| saved.state.is_open()) else { continue };
            match &new.state {
                WriteState::Skipped(Cause::AlreadySet) => saved.state.apply(WriteEvent::EffectSeen),
                WriteState::Skipped(cause) => saved.state.apply(WriteEvent::Skip(cause.clone())),
                // It differs only where the user has overruled a colleague.
                _ => saved.before.clone_from(&new.before),
            }
        }
    }
}
