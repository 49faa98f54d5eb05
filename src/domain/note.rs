//! Why the user makes a write, such as a ticket's number.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::invisible;
use crate::text;

const MOST_LETTERS: usize = 500;

/// Whether a write needs a note.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoteRule {
    Optional,
    /// `config.json` asks for one.
    Required,
    /// The server asks for a reason, and gets the note as that.
    IsReason,
}

impl NoteRule {
    pub(crate) fn advice(self) -> &'static str {
        match self {
            Self::Optional => t!("Optional, such as a ticket’s number. It is kept in your history."),
            Self::Required => t!("Required here, such as a ticket’s number. It is kept in your history."),
            Self::IsReason => t!("Required: the server records it as the reason. It is kept in your history too."),
        }
    }
}

/// It is never empty.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct Note(Arc<str>);

impl Note {
    /// `None` where nothing is typed and the rule allows that. The error says what to do.
    pub(crate) fn read(typed: &str, rule: NoteRule) -> Result<Option<Self>, String> {
        let note = invisible::cleaned(typed);
        match (note.chars().count(), rule) {
            (0, NoteRule::Optional) => Ok(None),
            (0, NoteRule::Required) => Err(t!("Enter a note. Every change in this environment needs one.").into()),
            (0, NoteRule::IsReason) => Err(t!("Give a reason. The server records it with the change.").into()),
            (..=MOST_LETTERS, _) => Ok(Some(Self(note.into()))),
            (letters, _) => Err(t!(
                "This has {n} characters. Use at most {most}.",
                n = text::count(letters),
                most = text::count(MOST_LETTERS)
            )),
        }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_note_has_up_to_500_characters_and_blanks_are_none() {
        assert_eq!(Note::read(" \u{200b} ", NoteRule::Optional), Ok(None));
        assert!(Note::read(" \u{200b} ", NoteRule::Required).is_err() && Note::read("", NoteRule::IsReason).is_err());
        assert_eq!(Note::read(&"ü".repeat(500), NoteRule::Required).unwrap().unwrap().as_str().len(), 1000);
        assert_eq!(
            Note::read(&"ü".repeat(501), NoteRule::Optional),
            Err("This has 501 characters. Use at most 500.".into())
        );
    }
}
