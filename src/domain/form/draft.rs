//! What someone has typed and not yet saved.

use serde::{Deserialize, Serialize};

use crate::{
    domain::{
        note::{Note, NoteRule},
        team::Field,
    },
    lenient,
};

/// One touched field. `base` is what the user saw when they first touched it: the third side of the merge.
#[derive(Clone, PartialEq, Eq)]
pub struct Edit {
    pub field: Field,
    pub base: String,
    pub typed: String,
}

/// A form's input. It holds only the touched fields, so that the rest can never overwrite a colleague's work.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Draft {
    edits: Vec<Edit>,
    /// A create left with this input, and no answer has said what became of it.
    pub unconfirmed: bool,
    /// The history's entry of a write from this draft that is still in doubt. Empty if there is none.
    pub(crate) entry: String,
    /// It had a connection string, which a reload or a sign-out has dropped.
    pub(crate) lacks_secret: bool,
}

impl Draft {
    pub fn is_empty(&self) -> bool {
        self.edits.is_empty()
    }

    pub fn edit(&self, field: Field) -> Option<&Edit> {
        self.edits.iter().find(|edit| edit.field == field)
    }

    pub fn typed(&self, field: Field) -> Option<&str> {
        self.edit(field).map(|edit| edit.typed.as_str())
    }

    /// A draft keeps its note as the input of `Field::Reason`.
    pub(crate) fn note(&self, rule: NoteRule) -> Result<Option<Note>, (Field, String)> {
        Note::read(self.typed(Field::Reason).unwrap_or_default(), rule).map_err(|error| (Field::Reason, error))
    }

    /// Records input. `current` is the field's value without the draft; typing that again takes the edit back.
    pub fn set(&mut self, field: Field, typed: String, current: &str) {
        // Someone who types the old value again, or over one that a colleague has set too, starts from what they see now.
        let earlier = self.edit(field).filter(|edit| edit.base != typed.trim() && edit.typed.trim() != current);
        let base = earlier.map_or(current, |edit| &edit.base).to_owned();
        self.discard(field);
        let untouched = if field == Field::Connection { "" } else { current };
        if typed != untouched {
            self.edits.push(Edit { field, base, typed });
        }
    }

    pub fn discard(&mut self, field: Field) {
        self.edits.retain(|edit| edit.field != field);
        self.lacks_secret &= field != Field::Connection;
    }

    /// Drops the connection string, and remembers to ask for it again.
    pub(crate) fn forget_secret(&mut self) {
        let had_secret = self.has_had_secret();
        self.discard(Field::Connection);
        self.lacks_secret = had_secret && !self.is_empty();
    }

    fn has_had_secret(&self) -> bool {
        self.lacks_secret || self.edit(Field::Connection).is_some()
    }

    /// Settles a conflict in favour of the user's own value, now that they have seen the colleague's.
    pub fn overrule(&mut self, field: Field, theirs: &str) {
        if let Some(edit) = self.edits.iter_mut().find(|edit| edit.field == field) {
            edit.base = theirs.into();
        }
    }

    /// Drops what `saved` held, and keeps what was typed while it was on its way.
    pub fn settle(&mut self, saved: &Self) {
        self.edits.retain(|edit| !saved.edits.contains(edit));
        for edit in &saved.edits {
            self.overrule(edit.field, edit.typed.trim());
        }
    }

    /// The draft without its connection string, or `None` if that leaves nothing.
    pub(crate) fn to_stored(&self) -> Option<StoredDraft> {
        let stored = |edit: &Edit| StoredEdit {
            field: edit.field.key().into(),
            base: edit.base.clone(),
            typed: edit.typed.clone(),
        };
        let edits: Vec<StoredEdit> =
            self.edits.iter().filter(|edit| edit.field != Field::Connection).map(stored).collect();
        (!edits.is_empty()).then_some(StoredDraft {
            edits,
            unconfirmed: self.unconfirmed,
            entry: self.entry.clone(),
            had_secret: self.has_had_secret(),
        })
    }

    pub(crate) fn from_stored(stored: StoredDraft) -> Self {
        let edit = |StoredEdit { field, base, typed }| Some(Edit { field: Field::from_key(&field)?, base, typed });
        Self {
            edits: stored.edits.into_iter().filter_map(edit).collect(),
            unconfirmed: stored.unconfirmed,
            entry: stored.entry,
            lacks_secret: stored.had_secret,
        }
    }
}

/// A draft in storage, where it never has the connection string.
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct StoredDraft {
    #[serde(deserialize_with = "lenient::records")]
    edits: Vec<StoredEdit>,
    #[serde(deserialize_with = "lenient::is_on")]
    unconfirmed: bool,
    #[serde(deserialize_with = "lenient::text", skip_serializing_if = "String::is_empty")]
    entry: String,
    #[serde(rename = "hadSecret", deserialize_with = "lenient::is_on", skip_serializing_if = "std::ops::Not::not")]
    had_secret: bool,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct StoredEdit {
    #[serde(deserialize_with = "lenient::text")]
    field: String,
    #[serde(deserialize_with = "lenient::text")]
    base: String,
    #[serde(deserialize_with = "lenient::text")]
    typed: String,
}
