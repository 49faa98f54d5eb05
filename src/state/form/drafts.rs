//! The state of each form. It lives here and not in the page, so that input and a running save survive navigation.

use std::cell::RefCell;

use leptos::prelude::*;
use serde::{Serialize, Serializer};

use crate::{
    browser::{
        lasting_signal::LastingSignal,
        leave_guard,
        lifetime::for_the_tab,
        slots::{Kind, Slot},
    },
    domain::{
        changes::Conflict,
        form::{Draft, FieldErrors},
        list::SharedRow,
    },
    lenient::{self, members::Members},
};

/// The key of the form for a new team. Other forms go by their team's id.
pub const NEW_TEAM: &str = "new";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FormStage {
    Editing,
    Sending,
    Invalid(FieldErrors),
    Conflicts(Vec<Conflict>),
    /// A team with this name and owner exists already.
    Twin(SharedRow),
    Failed(String),
}

#[derive(Clone, Copy)]
pub(crate) struct Editor {
    drafts: Drafts,
    draft: LastingSignal<Draft>,
    pub(crate) stage: LastingSignal<FormStage>,
}

impl Editor {
    /// Tracks changes.
    pub(crate) fn draft(self) -> Draft {
        self.draft.get()
    }

    pub(crate) fn change(self, edit: impl FnOnce(&mut Draft)) {
        edit(&mut self.draft.write());
        self.drafts.store();
    }

    pub(crate) fn discard(self) {
        self.change(|draft| *draft = Draft::default());
        self.stage.set(FormStage::Editing);
    }

    pub(crate) fn is_sending(self) -> bool {
        *self.stage.read() == FormStage::Sending
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Drafts {
    api_base: &'static str,
    editors: LastingSignal<Vec<(String, Editor)>>,
}

thread_local! {
    static BY_API: RefCell<Vec<Drafts>> = const { RefCell::new(Vec::new()) };
}

impl Drafts {
    /// The API's drafts. There is one set for the life of the page, so that a save which outlasts a switch of
    /// environment settles the very draft that the user comes back to.
    pub(crate) fn for_api(api_base: &'static str) -> Self {
        Self::opened_for(api_base)
            .unwrap_or_else(|| BY_API.with_borrow_mut(|all| *all.push_mut(Self::restore(api_base))))
    }

    pub(crate) fn opened_for(api_base: &str) -> Option<Self> {
        BY_API.with_borrow(|all| all.iter().find(|drafts| drafts.api_base == api_base).copied())
    }

    /// At sign-out, drops connection strings and what the server said. The other input stays.
    pub(crate) fn forget_private(self) {
        for (_, editor) in self.editors.get_untracked() {
            editor.draft.write().forget_secret();
            if *editor.stage.read_untracked() != FormStage::Sending {
                editor.stage.set(FormStage::Editing);
            }
        }
        leave_guard::set_unsaved(self.api_base, self.has_input());
    }

    pub(crate) fn restore(api_base: &'static str) -> Self {
        let drafts = Self { api_base, editors: for_the_tab(|| LastingSignal::new(Vec::new())) };
        let stored = Slot::for_api(Kind::Drafts, api_base).load_raw();
        for (key, draft) in stored.as_deref().map(Members::of).unwrap_or_default().iter() {
            drafts.editor(key).draft.set(Draft::from_stored(lenient::from_value(draft)));
        }
        drafts
    }

    pub(crate) fn are_stored_for(api_base: &str) -> bool {
        Slot::for_api(Kind::Drafts, api_base)
            .load_raw()
            .is_some_and(|stored| Members::of(&stored).iter().next().is_some())
    }

    /// Whether any form has input, even if only a connection string, which is never stored.
    pub(crate) fn has_input(self) -> bool {
        self.editors.read_untracked().iter().any(|(_, editor)| !editor.draft.read_untracked().is_empty())
    }

    /// The keys of the forms that have input. Tracks the input.
    pub(crate) fn keys(self) -> Vec<String> {
        let editors = self.editors.read();
        editors.iter().filter(|(_, editor)| !editor.draft.read().is_empty()).map(|(key, _)| key.clone()).collect()
    }

    pub(super) fn editors(self) -> Vec<Editor> {
        self.editors.read_untracked().iter().map(|(_, editor)| *editor).collect()
    }

    fn find(self, key: &str) -> Option<Editor> {
        self.editors.read_untracked().iter().find(|(known, _)| known == key).map(|(_, editor)| *editor)
    }

    pub(crate) fn editor(self, key: &str) -> Editor {
        self.find(key).unwrap_or_else(|| {
            let editor = for_the_tab(|| Editor {
                drafts: self,
                draft: LastingSignal::new(Draft::default()),
                stage: LastingSignal::new(FormStage::Editing),
            });
            self.editors.write().push((key.into(), editor));
            editor
        })
    }

    pub(crate) fn discard(self, key: &str) {
        if let Some(editor) = self.find(key) {
            editor.discard();
        }
    }

    fn store(self) {
        Slot::for_api(Kind::Drafts, self.api_base).save(&self);
        leave_guard::set_unsaved(self.api_base, self.has_input());
    }
}

/// The stored form: each draft that has something to store, under its key.
impl Serialize for Drafts {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let editors = self.editors.read_untracked();
        to.collect_map(
            editors.iter().filter_map(|(key, editor)| Some((key, editor.draft.read_untracked().to_stored()?))),
        )
    }
}
