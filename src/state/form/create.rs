//! Creates a team from the draft, without making a second one by accident.

use leptos::prelude::*;

use super::{
    drafts::{Editor, FormStage, NEW_TEAM},
    submitter::{self, FormSubmitter},
};
use crate::{
    browser::leave_guard::LeaveGuard,
    domain::{
        form::{NewTeam, validate},
        note::Note,
        routes::Route,
        team::{Field, Slug, Team, TeamRow, field},
    },
    state::{history::user_history, notices},
    text::isolate,
    writing::{
        cause::Cause,
        form_create::{CreateMode, CreateRequest, Creation},
        record::{self, ActionKind, Create, Outcome, WriteRecord},
    },
};

impl FormSubmitter {
    pub(crate) fn create(self, mode: CreateMode) {
        let editor = self.drafts.editor(NEW_TEAM);
        let draft = untrack(|| editor.draft());
        if untrack(|| editor.is_sending()) || (draft.unconfirmed && mode == CreateMode::FirstTime) {
            return;
        }
        let new = validate::new_team(&|field| validate::typed_for_new(&draft, field, self.client.environment()));
        let (new, note) = match (new, draft.note(self.writer.note_rule(false))) {
            (Ok(new), Ok(note)) => (new, note),
            (new, note) => {
                let errors = new.err().into_iter().flatten().chain(note.err());
                return editor.stage.set(FormStage::Invalid(errors.collect()));
            }
        };
        editor.stage.set(FormStage::Sending);
        self.client.lifetime.spawn(async move {
            let _guard = LeaveGuard::new();
            match self.send_create(editor, &new, note, mode).await {
                Ok(team) => self.report_created(editor, &team.row, new.slug.as_ref(), &new.not_taken(&team)),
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

    /// Also points out how the team differs from what was asked for.
    pub(super) fn report_created(&self, editor: Editor, team: &TeamRow, chosen: Option<&Slug>, not_taken: &[Field]) {
        editor.discard();
        let name = isolate(team.title());
        self.report_success(
            self.reporter.route() == Some(Route::New),
            team,
            t!("Created “{name}”.", name = name),
            None,
        );
        if let Some(chosen) = chosen
            && *chosen != team.slug
        {
            let text = t!(
                "“{name}” was created, but the server gave it the slug “{given}” in place of “{chosen}”.",
                name = name,
                given = isolate(team.slug.as_str()),
                chosen = isolate(chosen.as_str())
            );
            notices::problem(text, None);
        }
        if !not_taken.is_empty() {
            let fields = field::labels(not_taken);
            notices::problem(
                t!("“{name}” was created, but the server did not take: {fields}.", name = name, fields = fields),
                None,
            );
        }
    }

    async fn send_create(
        &self,
        editor: Editor,
        new: &NewTeam,
        note: Option<Note>,
        mode: CreateMode,
    ) -> Result<Team, FormStage> {
        let invalid = |field: Field, error: String| FormStage::Invalid(vec![(field, error)]);
        let draft = untrack(|| editor.draft());
        if draft.lacks_secret && !draft.unconfirmed {
            return Err(FormStage::Invalid(vec![submitter::missing_secret()]));
        }
        let owner = self.writer.people.resolve(self.client, &new.owner).await.map_err(Cause::from)?;
        let owner = owner.map_err(|error| invalid(Field::Owner, error))?;
        let (action, item) = match self.earlier_write(&draft).await {
            Some(earlier) if draft.unconfirmed => (earlier.action, earlier.item),
            _ => (user_history::new_action(ActionKind::Create), 0),
        };
        // Marked before it can leave, so that even a reload cannot forget that it was sent.
        editor.change(|draft| (draft.unconfirmed, draft.entry) = (true, action.entry.clone()));
        let write = record::Write::Create(Create::new(new, &owner));
        let mut record = WriteRecord { note, ..WriteRecord::of_form(action, item, write) };
        // Without its connection string the team may be looked for, but not sent.
        let is_held_back = draft.lacks_secret && mode != CreateMode::LookOnly;
        let mode = if is_held_back { CreateMode::LookOnly } else { mode };
        let request = CreateRequest { new, owner: &owner, mode, loaded: &self.writer.directory.loaded() };
        let creation = self.writer.core().create_from_form(&mut record, request).await;
        self.writer.reach_if_created(&record);

        let is_answered = matches!(creation, Ok(Creation::Twin(_) | Creation::SlugTaken));
        let has_failed = record.sent_at.is_some() && record.outcome() == Outcome::Failed;
        if !record.awaits_read() && (is_answered || has_failed || !draft.unconfirmed) {
            editor.change(|draft| (draft.unconfirmed, draft.entry) = (false, String::new()));
        }
        match creation? {
            Creation::Done(team) => Ok(*team),
            Creation::Twin(twin) => Err(FormStage::Twin(twin)),
            Creation::SlugTaken => Err(invalid(Field::Slug, t!("Another team has this slug. Choose another.").into())),
            Creation::LacksSecret => Err(FormStage::Invalid(vec![submitter::missing_secret()])),
            Creation::NotFound if is_held_back => Err(FormStage::Invalid(vec![submitter::missing_secret()])),
            Creation::NotFound => Err(FormStage::Failed(t!("The team is still not to be found.").into())),
        }
    }
}
