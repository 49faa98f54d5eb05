//! The note of a job that has yet to be confirmed.

use leptos::prelude::*;

use crate::domain::note::{Note, NoteRule};

#[derive(Clone, Default)]
pub(crate) struct NoteInput {
    pub(crate) typed: ArcRwSignal<String>,
    pub(crate) error: ArcRwSignal<String>,
}

/// The note is missing or too long, and its field says so.
pub(crate) struct InvalidNote;

impl NoteInput {
    pub(crate) fn starting_with(typed: String) -> Self {
        Self { typed: ArcRwSignal::new(typed), ..Self::default() }
    }

    pub(crate) fn read(&self, rule: NoteRule) -> Result<Option<Note>, InvalidNote> {
        Note::read(&self.typed.read_untracked(), rule).map_err(|error| {
            self.error.set(error);
            InvalidNote
        })
    }
}
