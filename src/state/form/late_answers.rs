//! Lets a form say what became of a write that was in doubt, once a read in any tab has settled it.

use leptos::prelude::*;

use super::{
    drafts::{Editor, FormStage},
    submitter::FormSubmitter,
};
use crate::{
    domain::{
        form::{Draft, validate},
        note::NoteRule,
        team::{Field, TeamRow},
    },
    state::history::history_changes,
    writing::record::{self, Outcome, WriteRecord},
};

impl FormSubmitter {
    /// The stored record of the draft's write that was in doubt.
    pub(super) async fn earlier_write(self, draft: &Draft) -> Option<WriteRecord> {
        if draft.entry.is_empty() {
            return None;
        }
        self.writer.history.store().entry(&draft.entry).await.ok()?.records.last().cloned()
    }

    /// Follows the history for as long as the calling component lives.
    pub(crate) fn follow_late_answers(self) {
        Effect::new(move || {
            history_changes::track();
            for editor in self.drafts.editors() {
                self.client.lifetime.spawn(self.take_late_answer(editor));
            }
        });
    }

    async fn take_late_answer(self, editor: Editor) {
        let waiting_for =
            || untrack(|| Some(editor.draft()).filter(|draft| !draft.entry.is_empty() && !editor.is_sending()));
        let Some(draft) = waiting_for() else { return };
        let Some(record) = self.earlier_write(&draft).await else { return };
        if waiting_for().is_none_or(|now| now.entry != draft.entry) {
            return;
        }
        match (record.outcome(), record.team(), &record.write) {
            (Outcome::Done, Some(team), record::Write::Create(create)) => {
                self.report_created(editor, team, create.team_to_create().team.slug.as_ref(), &create.not_taken)
            }
            (Outcome::Done, Some(team), _) => self.take_late_save(editor, &record, TeamRow::clone(team)),
            (Outcome::Unknown, None, _) => {}
            (Outcome::Unknown, ..) if record.awaits_read() => {
                if editor.stage.get_untracked() == FormStage::Editing {
                    editor
                        .stage
                        .set(FormStage::Failed(t!("This was sent, and no answer has said what became of it.").into()));
                }
            }
            _ => {
                editor.change(|draft| (draft.unconfirmed, draft.entry) = (false, String::new()));
                editor.stage.set(FormStage::Failed(record.reason()));
            }
        }
    }

    /// Drops the input that has now been saved, and keeps what was typed since.
    fn take_late_save(self, editor: Editor, record: &WriteRecord, mut team: TeamRow) {
        editor.change(|draft| {
            draft.entry.clear();
            if draft.note(NoteRule::Optional).as_ref() == Ok(&record.note) {
                draft.discard(Field::Reason);
            }
            for saved in record.saved_fields() {
                let typed = draft.typed(saved.field).map(|typed| validate::value(saved.field, typed.trim()));
                if typed == Some(Ok(saved.field.value_of(&saved.after))) {
                    draft.discard(saved.field);
                } else {
                    draft.overrule(saved.field, &saved.after);
                }
                if saved.field == Field::Name {
                    team.name.clone_from(&saved.after);
                }
            }
        });
        self.report_saved(editor, &team, record);
    }
}
