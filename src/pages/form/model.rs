//! What the form holds: the team as it is, and the draft on top of it.

use leptos::prelude::*;

use crate::{
    browser::focus,
    domain::{
        form::default_value,
        team::{Field, Id, Team},
    },
    state::{
        form::drafts::{Editor, FormStage, NEW_TEAM},
        notices,
        workspace::{Workspace, use_workspace},
    },
    writing::form_create::CreateMode,
};

#[derive(Clone, Copy)]
pub(super) struct FormModel {
    pub(super) workspace: Workspace,
    pub(super) editor: Editor,
    /// The team being edited; none for a new one.
    pub(super) team: Signal<Option<Team>>,
    pub(super) is_new: bool,
}

impl FormModel {
    pub(super) fn new(team: Signal<Option<Team>>) -> Self {
        let workspace = use_workspace();
        let id = team.get_untracked().map(|team| team.row.id);
        let editor = workspace.drafts().editor(id.as_ref().map_or(NEW_TEAM, Id::as_str));
        let form = Self { workspace, editor, team, is_new: id.is_none() };
        Effect::new(move |was_sending: Option<bool>| {
            if was_sending == Some(true) {
                focus::move_to_first_error();
            }
            editor.is_sending()
        });
        form
    }

    /// A field's value without the draft.
    pub(super) fn current(self, field: Field) -> String {
        match &*self.team.read() {
            Some(team) => field.read(team),
            None => default_value(field, self.workspace.environment().storage_unit),
        }
    }

    pub(super) fn value(self, field: Field) -> String {
        match self.editor.draft().typed(field) {
            Some(typed) => typed.into(),
            None if field == Field::Connection => String::new(),
            None => self.current(field),
        }
    }

    pub(super) fn set(self, field: Field, typed: String) {
        let current = untrack(|| self.current(field));
        self.editor.change(|draft| draft.set(field, typed, &current));
        match &mut *self.editor.stage.write() {
            FormStage::Invalid(errors) => errors.retain(|(other, _)| *other != field),
            stage @ FormStage::Twin(_) => *stage = FormStage::Editing,
            _ => {}
        }
    }

    pub(super) fn error(self, field: Field) -> String {
        let FormStage::Invalid(errors) = self.editor.stage.get() else { return String::new() };
        errors.into_iter().find(|(other, _)| *other == field).map(|(_, error)| error).unwrap_or_default()
    }

    /// Whether the fields are locked. An unconfirmed create locks them too: under another name, its team could no
    /// longer be found.
    pub(super) fn is_locked(self) -> bool {
        self.editor.is_sending() || self.editor.draft().unconfirmed
    }

    /// A connection string has no part in finding a team, and has to be typed again after a reload.
    pub(super) fn is_field_locked(self, field: Field) -> bool {
        if field == Field::Connection { self.editor.is_sending() } else { self.is_locked() }
    }

    pub(super) fn submit(self) {
        // An earlier success must not pass for this one's.
        notices::dismiss_successes();
        match self.team.get_untracked() {
            Some(team) => self.workspace.form().save(&team),
            None => self.workspace.form().create(CreateMode::FirstTime),
        }
    }

    /// Takes a conflict off the list, once the user has chosen a side.
    pub(super) fn drop_conflict(self, field: Field) {
        let mut stage = self.editor.stage.write();
        if let FormStage::Conflicts(open) = &mut *stage {
            open.retain(|conflict| conflict.field != field);
            if open.is_empty() {
                *stage = FormStage::Editing;
            }
        }
    }
}
