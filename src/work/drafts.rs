//! The state of each form. It lives here and not in the page, so that input and a running save survive navigation.

use std::cell::RefCell;

use crate::{
    browser::{
        leave,
        storage::{Kind, Slot},
    },
    domain::{draft::Draft, field::Field, index::SharedRow, merge::Conflict, validate::FieldErrors},
    json::{Json, Writer},
    prelude::*,
};

/// The key of the form for a new team. Other forms go by their team's id.
pub const NEW_TEAM: &str = "new";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stage {
    Editing,
    Sending,
    Invalid(FieldErrors),
    Conflicts(Vec<Conflict>),
    /// A team with this name and owner exists already.
    Twin(SharedRow),
    Failed(String),
}

#[derive(Clone, Copy)]
pub struct Editor {
    drafts: Drafts,
    draft: Var<Draft>,
    pub stage: Var<Stage>,
}

impl Editor {
    /// Tracks changes.
    pub fn draft(self) -> Draft {
        self.draft.get()
    }

    pub fn change(self, edit: &dyn Fn(&mut Draft)) {
        edit(&mut self.draft.write());
        self.drafts.store();
    }

    pub fn discard(self) {
        self.change(&|draft| *draft = Draft::default());
        self.stage.set(Stage::Editing);
    }

    pub fn is_sending(self) -> bool {
        *self.stage.read() == Stage::Sending
    }
}

#[derive(Clone, Copy)]
pub struct Drafts {
    api_base: &'static str,
    editors: Var<Vec<(String, Editor)>>,
}

thread_local! {
    static BY_API: RefCell<Vec<Drafts>> = const { RefCell::new(Vec::new()) };
}

impl Drafts {
    /// One set an API for the life of the page, so that a save which outlasts a switch of environment settles the
    /// very draft that the user comes back to.
    pub(super) fn for_api(api_base: &'static str) -> Self {
        BY_API.with_borrow_mut(|all| {
            all.iter()
                .find(|drafts| drafts.api_base == api_base)
                .copied()
                .unwrap_or_else(|| *all.push_mut(Self::restore(api_base)))
        })
    }

    /// At sign-out, the typing stays; a connection string, and what the server said, do not.
    pub fn forget_private(self) {
        for (_, editor) in self.editors.get_untracked() {
            editor.change(&|draft| draft.discard(Field::Connection));
            if *editor.stage.read_untracked() != Stage::Sending {
                editor.stage.set(Stage::Editing);
            }
        }
    }

    pub fn restore(api_base: &'static str) -> Self {
        let drafts = Self { api_base, editors: Var::lasting(Vec::new()) };
        let text = Slot::for_api(Kind::Drafts, api_base).read();
        for (key, stored) in Json::parse(&text).unwrap_or_default().object().iter() {
            drafts.editor(key).draft.set(Draft::from_json(stored));
        }
        drafts
    }

    pub fn are_stored_for(api_base: &str) -> bool {
        Slot::for_api(Kind::Drafts, api_base).read().starts_with("{\"")
    }

    /// Also true for a connection string, which is never stored.
    pub fn has_input(self) -> bool {
        self.editors.read_untracked().iter().any(|(_, editor)| !editor.draft.read_untracked().is_empty())
    }

    fn find(self, key: &str) -> Option<Editor> {
        self.editors.read_untracked().iter().find(|(known, _)| known == key).map(|(_, editor)| *editor)
    }

    pub fn editor(self, key: &str) -> Editor {
        self.find(key).unwrap_or_else(|| {
            let editor =
                Editor { drafts: self, draft: Var::lasting(Draft::default()), stage: Var::lasting(Stage::Editing) };
            self.editors.write().push((key.into(), editor));
            editor
        })
    }

    pub(super) fn discard(self, key: &str) {
        if let Some(editor) = self.find(key) {
            editor.discard();
        }
    }

    fn store(self) {
        let mut stored = Writer::default();
        for (key, editor) in self.editors.read_untracked().iter() {
            if let Some(json) = editor.draft.read_untracked().to_json() {
                stored.raw(key, &json);
            }
        }
        Slot::for_api(Kind::Drafts, self.api_base).write(&stored.finish());
        leave::set_unsaved(self.api_base, self.has_input());
    }
}
