//! Creates a team from the draft, without making a second one by accident.

use leptos::prelude::*;

use super::{
    drafts::{Editor, FormStage, NEW_TEAM},
    submitter::FormSubmitter,
};
use crate::{
    api::writing::{
        form_create::{CreateMode, CreateRequest, Creation},
        write_error::WriteError,
    },
    domain::{
        form::{NewTeam, validate},
        history::{ActionKind, WriteOutcome, WriteRecord},
        routes::Route,
        team::{Field, Team, TeamRow, field},
    },
    state::{history::store::HistoryStore, notices},
    text::isolate,
};

impl FormSubmitter {
    pub(crate) fn create(self, mode: CreateMode) {
        let editor = self.drafts.editor(NEW_TEAM);
        let draft = untrack(|| editor.draft());
        if untrack(|| editor.is_sending()) || (draft.unconfirmed && mode == CreateMode::FirstTime) {
            return;
        }
        let new = match validate::new_team(&|field| validate::typed_for_new(&draft, field, self.client.environment())) {
            Ok(new) => new,
            Err(errors) => return editor.stage.set(FormStage::Invalid(errors)),
        };
        editor.stage.set(FormStage::Sending);
        self.client.lifetime.spawn(async move {
            match self.send_create(editor, &new, mode).await {
                Ok(team) => {
                    self.report_created(editor, &team.row);
                    if let not_taken @ [_, ..] = new.not_taken(&team).as_slice() {
                        let (name, fields) = (isolate(&new.name), field::labels(not_taken));
                        notices::problem(
                            t!(
                                "“{name}” was created, but the server did not take: {fields}.",
                                name = name,
                                fields = fields
                            ),
                            None,
                        );
                    }
                }
                Err(stage) => {
                    let headline = t!("Creating “{name}” did not finish.", name = isolate(&new.name));
                    self.report_problem(
                        editor,
                        stage,
                        self.reporter.route() == Some(Route::New),
                        &Route::New,
                        &headline,
                    );
                }
            }
        });
    }

    pub(super) fn report_created(&self, editor: Editor, team: &TeamRow) {
        editor.discard();
        let text = t!("Created “{name}”.", name = isolate(team.title()));
        self.report_success(self.reporter.route() == Some(Route::New), team, text, None);
    }

    async fn send_create(&self, editor: Editor, new: &NewTeam, mode: CreateMode) -> Result<Team, FormStage> {
        let invalid = |field: Field, error: String| FormStage::Invalid(vec![(field, error)]);
        let owner = self.writer.people.resolve(self.client, &new.owner).await.map_err(WriteError::from)?;
        let owner = owner.map_err(|error| invalid(Field::Owner, error))?;
        let draft = untrack(|| editor.draft());
        let (entry, item) = match self.earlier_write(&draft).await.filter(|_| draft.unconfirmed) {
            Some(earlier) => (earlier.entry, earlier.item),
            None => (HistoryStore::new_entry(), 0),
        };
        let mut record = WriteRecord::new(ActionKind::Create, &entry, item).creating(new, &owner);

        // Marked before it can leave, so that even a reload cannot forget that it was sent.
        editor.change(|draft| (draft.unconfirmed, draft.entry) = (true, entry));
        let loaded = self.writer.directory.loaded();
        let creation = self
            .writer
            .create_from_form(&mut record, CreateRequest { new, owner: &owner, mode, loaded: &loaded })
            .await;
        let is_answered = matches!(creation, Ok(Creation::Twin(_) | Creation::SlugTaken));
        if !record.is_in_doubt() && (is_answered || !draft.unconfirmed || record.outcome == WriteOutcome::Failed) {
            editor.change(|draft| (draft.unconfirmed, draft.entry) = (false, String::new()));
        }
        match creation? {
            Creation::Done(team) => Ok(*team),
            Creation::Twin(twin) => Err(FormStage::Twin(twin)),
            Creation::SlugTaken => Err(invalid(Field::Slug, t!("Another team has this slug. Choose another.").into())),
            Creation::NotFound => Err(FormStage::Failed(t!("The team is still not to be found.").into())),
        }
    }
}
