//! Saves the draft of an existing team.

use leptos::prelude::*;

use super::{
    drafts::{Editor, FormStage},
    submitter::FormSubmitter,
};
use crate::{
    api::write_calls::{Saved, WriteError},
    domain::{
        form::{Draft, validate},
        history::ActionKind,
        routes::{Route, Tab},
        team::{Field, TeamRow, field},
    },
    state::{history::store::HistoryStore, writing::team_writer},
    text::isolate,
};

impl FormSubmitter {
    pub(crate) fn save(self, team: TeamRow) {
        let editor = self.drafts.editor(team.id.as_str());
        if untrack(|| editor.is_sending()) {
            return;
        }
        let draft = untrack(|| editor.draft());
        let why = match draft.typed(Field::Status) {
            Some(_) => self.writer.justification(draft.typed(Field::Reason).unwrap_or_default()),
            None => Ok(None),
        };
        let (changes, why) = match (validate::changes(&draft), why) {
            (Ok(changes), Ok(why)) => (changes, why),
            (changes, why) => {
                let errors = changes.err().into_iter().flatten().chain(why.err().map(|error| (Field::Reason, error)));
                return editor.stage.set(FormStage::Invalid(errors.collect()));
            }
        };
        if changes.is_empty() {
            editor.discard();
            return self.report_success(true, &team, t!("There was nothing to save.").into(), None);
        }
        editor.stage.set(FormStage::Sending);
        self.client.lifetime.spawn(async move {
            let entry = HistoryStore::new_entry();
            let saved = self
                .writer
                .save(self.client, team_writer::write_of(ActionKind::Edit, &entry, 0), &team, &changes, why.as_ref())
                .await;
            let can_be_undone =
                matches!(saved, Ok((_, true))) && changes.iter().any(|change| change.field != Field::Connection);
            self.conclude_save(editor, &draft, &team, saved.map(|(saved, _)| saved), can_be_undone.then_some(&entry));
        });
    }

    fn conclude_save(
        &self,
        editor: Editor,
        sent: &Draft,
        team: &TeamRow,
        saved: Result<Saved, WriteError>,
        undoable: Option<&str>,
    ) {
        let is_on_form = matches!(self.reporter.route(), Some(Route::Team(key, Tab::Edit)) if team.answers_to(&key));
        let stage = match saved {
            Ok(Saved::Verified(read_back, not_taken)) => {
                // What the server did not take stays typed.
                let mut taken = sent.clone();
                for field in &not_taken {
                    taken.discard(*field);
                }
                editor.change(|draft| draft.settle(&taken));
                if not_taken.is_empty() {
                    editor.stage.set(FormStage::Editing);
                    let is_finished = is_on_form && untrack(|| editor.draft()).is_empty();
                    return self.report_success(
                        is_finished,
                        team,
                        t!("Saved “{name}”.", name = isolate(read_back.row.title())),
                        undoable,
                    );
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
        self.report_problem(editor, stage, is_on_form, &Route::Team(team.slug.clone(), Tab::Edit), &headline);
    }
}
