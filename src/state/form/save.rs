//! Saves the draft of an existing team.

use leptos::prelude::*;

use super::{
    drafts::{Editor, FormStage},
    submitter::{self, FormSubmitter},
};
use crate::{
    browser::leave_guard::LeaveGuard,
    domain::{
        changes::Change,
        form::{Draft, FieldErrors, validate},
        routes::{Route, Tab},
        team::{Field, Team, TeamRow, field},
    },
    state::history::user_history,
    text::isolate,
    writing::{
        cause::Cause,
        record::{self, ActionKind, Save, WriteRecord},
        save::{SaveRequest, Saved},
    },
};

impl FormSubmitter {
    /// `team` is as the form shows it.
    pub(crate) fn save(self, team: &Team) {
        let editor = self.drafts.editor(team.row.id.as_str());
        let (changes, errors) = validate::changes_to(team, &untrack(|| editor.draft()));
        self.save_changes(team.row.clone(), changes, errors);
    }

    pub(crate) fn save_changes(self, team: TeamRow, mut changes: Vec<Change>, mut errors: FieldErrors) {
        let editor = self.drafts.editor(team.id.as_str());
        if untrack(|| editor.is_sending()) {
            return;
        }
        let draft = untrack(|| editor.draft());
        changes.retain(|change| change.field.is_offered_in(self.client.environment()));
        let rule = untrack(|| self.writer.note_rule(changes.iter().any(|change| change.field == Field::Status)));
        let note = match draft.note(rule) {
            Ok(note) => note,
            Err(_) if changes.is_empty() => None,
            Err(error) => {
                errors.push(error);
                None
            }
        };
        let why = self.writer.justification(note.as_ref(), rule);
        if draft.lacks_secret {
            errors.push(submitter::missing_secret());
        }
        if !errors.is_empty() {
            return editor.stage.set(FormStage::Invalid(errors));
        }
        if changes.is_empty() {
            editor.discard();
            return self.report_success(true, &team, t!("There was nothing to save.").into(), None);
        }
        editor.stage.set(FormStage::Sending);
        self.client.lifetime.spawn(async move {
            let _guard = LeaveGuard::new();
            let mut record = WriteRecord { note, ..self.record_for(&draft, &team, &changes).await };
            // Noted before it leaves, so that even after a reload the form learns what became of it.
            editor.change(|draft| draft.entry.clone_from(&record.action.entry));

            let saved = self
                .writer
                .core()
                .save_from_form(&mut record, SaveRequest { team: &team, changes: &changes, why: why.as_ref() })
                .await;
            self.conclude_save(editor, &draft, &team, &record, saved);
        });
    }

    /// Saving the same changes again goes on with the record that is in doubt. Other changes are another write.
    async fn record_for(self, draft: &Draft, team: &TeamRow, changes: &[Change]) -> WriteRecord {
        let new = Save::of_changes(team, changes);
        let action = match self.earlier_write(draft).await {
            Some(earlier) if earlier.is_repeated_by(&new) => earlier.action,
            _ => user_history::new_action(ActionKind::Edit),
        };
        WriteRecord::of_form(action, 0, record::Write::Save(new))
    }

    fn conclude_save(
        &self,
        editor: Editor,
        sent: &Draft,
        team: &TeamRow,
        record: &WriteRecord,
        saved: Result<Saved, Cause>,
    ) {
        if !record.awaits_read() {
            editor.change(|draft| draft.entry.clear());
        }
        let stage = match saved {
            Ok(Saved::Verified(read_back, not_taken)) => {
                // What the server did not take stays typed.
                let mut taken = sent.clone();
                for field in &not_taken {
                    taken.discard(*field);
                    taken.discard(Field::Reason);
                }
                editor.change(|draft| draft.settle(&taken));
                if not_taken.is_empty() {
                    return self.report_saved(editor, &read_back.row, record);
                }
                FormStage::Failed(t!(
                    "The server did not take: {fields}. Any other changes were saved.",
                    fields = field::labels(&not_taken)
                ))
            }
            Ok(Saved::Conflicts(_, conflicts)) => FormStage::Conflicts(conflicts),
            Err(error) => error.into(),
        };
        let headline = t!("Saving “{name}” did not finish.", name = isolate(team.title()));
        self.report_problem(
            editor,
            stage,
            self.is_editing(team),
            &Route::Team(team.slug.clone(), Tab::Edit),
            &headline,
        );
    }

    fn is_editing(&self, team: &TeamRow) -> bool {
        matches!(self.reporter.route(), Some(Route::Team(key, Tab::Edit)) if team.answers_to(&key))
    }

    pub(super) fn report_saved(&self, editor: Editor, team: &TeamRow, record: &WriteRecord) {
        editor.stage.set(FormStage::Editing);
        let is_finished = self.is_editing(team) && untrack(|| editor.draft()).is_empty();
        let can_be_undone = record.saved_fields().iter().any(|saved| saved.state.may_be_ours() && !saved.is_secret());
        let text = t!("Saved “{name}”.", name = isolate(team.title()));
        self.report_success(is_finished, team, text, can_be_undone.then_some(record.action.entry.as_str()));
    }
}
