//! Lets a form say what became of a write that was in doubt, once a read in any tab has settled it.

use leptos::prelude::*;

use super::{
    drafts::{Editor, FormStage},
    submitter::FormSubmitter,
};
use crate::{
    domain::{
        form::{Draft, validate},
        history::{WriteKind, WriteOutcome, WriteRecord},
        team::{Field, TeamRow},
    },
    state::history::history_changes,
};

impl FormSubmitter {
    /// The stored record of the draft's write that was in doubt.
    pub(super) async fn earlier_write(self, draft: &Draft) -> Option<WriteRecord> {
        if draft.entry.is_empty() {
            return None;
        }
        self.writer.history.entry(&draft.entry).await?.records.last().cloned()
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
        match (record.outcome, record.team()) {
            (WriteOutcome::Done, Some(team)) if record.write_kind() == WriteKind::Create => {
                self.report_created(editor, &team)
            }
            (WriteOutcome::Done, Some(team)) => self.take_late_save(editor, &record, TeamRow::clone(&team)),
            (WriteOutcome::Unknown, None) => {}
            _ if record.is_in_doubt() => {
                if editor.stage.get_untracked() == FormStage::Editing {
                    editor
                        .stage
                        .set(FormStage::Failed(t!("This was sent, and no answer has said what became of it.").into()));
                }
            }
            _ => {
                editor.change(|draft| (draft.unconfirmed, draft.entry) = (false, String::new()));
                editor.stage.set(FormStage::Failed(record.reason));
            }
        }
    }

    /// Drops the input that has now been saved, and keeps what was typed since.
    fn take_late_save(self, editor: Editor, record: &WriteRecord, mut team: TeamRow) {
        editor.change(|draft| {
            draft.entry.clear();
            for saved in record.changes() {
                let typed = draft.typed(saved.field).map(|typed| validate::value(saved.field, typed.trim()));
                if typed == Some(Ok(saved.value.clone())) {
                    draft.discard(saved.field);
                } else {
                    draft.overrule(saved.field, &saved.value.comparable());
                }
                match saved.field {
                    Field::Name => team.name = saved.value.comparable(),
                    Field::Status => draft.discard(Field::Reason),
                    _ => {}
                }
            }
        });
        self.report_saved(editor, &team, record);
    }
}
