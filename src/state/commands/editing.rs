//! Submitting a form, and reporting the outcome wherever the user is by then.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    api::{
        api_error::ApiError,
        write_calls::{Saved, SlugHolder, WriteError},
    },
    browser::location,
    domain::{
        change::{Draft, NewTeam, validate},
        history::ActionKind,
        routes::{Route, Tab},
        team::{Field, Id, Team, TeamRow, field},
    },
    state::{
        drafts::{Editor, NEW_TEAM, Stage},
        history::store::HistoryStore,
        notices,
        workspace::Workspace,
        writing::team_writer,
    },
    text::isolate,
};

/// How far the user has agreed to go with a create.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Consent {
    /// Send, unless this could make a second team.
    FirstTime,
    /// Look for the team of an unconfirmed create, and send nothing.
    LookOnly,
    /// Send although an earlier create is unconfirmed, unless its team turns up.
    SendAgain,
    /// Send although a team with this name and owner exists.
    Twin,
}

impl From<WriteError> for Stage {
    fn from(error: WriteError) -> Self {
        // The sign-in page says that, and afterwards the form says that its draft is unsaved.
        if error == WriteError::NotDone(ApiError::Expired) { Self::Editing } else { Self::Failed(error.message()) }
    }
}

impl Workspace {
    fn is_showing(&self, is_form: &dyn Fn(&Route) -> bool) -> bool {
        self.reporter.is_open() && is_form(&untrack(location::route))
    }

    /// Leaves the form for the team if the user is still on it, and says what was done.
    fn report_success(&self, is_on_form: bool, team: &TeamRow, text: String, undoable: Option<&str>) {
        let href = Route::team(&team.slug).href();
        if is_on_form {
            location::replace(&href);
        }
        let href = Some(href).filter(|_| !is_on_form && self.reporter.is_in_view());
        match undoable {
            Some(entry) => self.reporter.success_with_undo(text, href, entry),
            None => notices::success(text, href),
        }
    }

    fn report_problem(&self, editor: Editor, stage: Stage, is_on_form: bool, form: &Route, headline: &str) {
        if !is_on_form {
            let reason = if let Stage::Failed(reason) = &stage { reason } else { t!("The form needs your attention.") };
            notices::problem(format!("{headline} {reason}"), Some(form.href()).filter(|_| self.reporter.is_open()));
        }
        editor.stage.set(stage);
    }

    pub(crate) fn save(self, team: TeamRow) {
        let editor = self.drafts().editor(team.id.as_str());
        if untrack(|| editor.is_sending()) {
            return;
        }
        let draft = untrack(|| editor.draft());
        let why = match draft.typed(Field::Status) {
            Some(_) => self.writer().justification(draft.typed(Field::Reason).unwrap_or_default()),
            None => Ok(None),
        };
        let (changes, why) = match (validate::changes(&draft), why) {
            (Ok(changes), Ok(why)) => (changes, why),
            (changes, why) => {
                let errors = changes.err().into_iter().flatten().chain(why.err().map(|error| (Field::Reason, error)));
                return editor.stage.set(Stage::Invalid(errors.collect()));
            }
        };
        if changes.is_empty() {
            editor.discard();
            return self.report_success(true, &team, t!("There was nothing to save.").into(), None);
        }
        editor.stage.set(Stage::Sending);
        self.client.lifetime.spawn(async move {
            let entry = HistoryStore::new_entry();
            let saved = self
                .writer()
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
        let is_on_form = self.is_showing(&|route| matches!(route, Route::Team(key, Tab::Edit) if team.answers_to(key)));
        let stage = match saved {
            Ok(Saved::Verified(read_back, not_taken)) => {
                // What the server did not take stays typed.
                let mut taken = sent.clone();
                not_taken.iter().for_each(|field| taken.discard(*field));
                editor.change(|draft| draft.settle(&taken));
                if not_taken.is_empty() {
                    editor.stage.set(Stage::Editing);
                    let is_finished = is_on_form && untrack(|| editor.draft()).is_empty();
                    return self.report_success(
                        is_finished,
                        team,
                        t!("Saved “{name}”.", name = isolate(read_back.row.title())),
                        undoable,
                    );
                }
                Stage::Failed(t!(
                    "The server did not take: {fields}. Any other changes were saved.",
                    fields = field::labels(&not_taken)
                ))
            }
            Ok(Saved::Conflicts(_, conflicts)) => Stage::Conflicts(conflicts),
            Err(error) => error.into(),
        };
        let headline = t!("Saving “{name}” did not finish.", name = isolate(team.title()));
        self.report_problem(editor, stage, is_on_form, &Route::Team(team.slug.clone(), Tab::Edit), &headline);
    }

    pub(crate) fn create(self, consent: Consent) {
        let editor = self.drafts().editor(NEW_TEAM);
        let draft = untrack(|| editor.draft());
        if untrack(|| editor.is_sending()) || (draft.unconfirmed && consent == Consent::FirstTime) {
            return;
        }
        let unit = self.environment().storage_unit;
        let new = match validate::new_team(&|field| {
            draft.typed(field).map_or_else(|| validate::default_value(field, unit), String::from)
        }) {
            Ok(new) => new,
            Err(errors) => return editor.stage.set(Stage::Invalid(errors)),
        };
        editor.stage.set(Stage::Sending);
        self.client.lifetime.spawn(async move {
            let created = self.send_create(editor, &new, consent).await;
            let is_on_form = self.is_showing(&|route| *route == Route::New);
            match created {
                Ok(team) => {
                    editor.discard();
                    self.report_success(
                        is_on_form,
                        &team.row,
                        t!("Created “{name}”.", name = isolate(team.row.title())),
                        None,
                    );
                    if let not_taken @ [_, ..] = new.not_taken(&team).as_slice() {
                        let fields = field::labels(not_taken);
                        notices::problem(
                            t!(
                                "“{name}” was created, but the server did not take: {fields}.",
                                name = isolate(&new.name),
                                fields = fields
                            ),
                            None,
                        );
                    }
                }
                Err(stage) => {
                    self.report_problem(
                        editor,
                        stage,
                        is_on_form,
                        &Route::New,
                        &t!("Creating “{name}” did not finish.", name = isolate(&new.name)),
                    );
                }
            }
        });
    }

    async fn send_create(&self, editor: Editor, new: &NewTeam, consent: Consent) -> Result<Team, Stage> {
        let invalid = |field: Field, error: String| Stage::Invalid(vec![(field, error)]);
        let owner = self.people.resolve(self.client, &new.owner).await.map_err(WriteError::from)?;
        let owner = owner.map_err(|error| invalid(Field::Owner, error))?;

        if matches!(consent, Consent::LookOnly | Consent::SendAgain) {
            match self.client.find_created(new, &owner, &[]).await.map_err(WriteError::Unknown)? {
                Some(team) => {
                    self.writer().record_found(new, &team).await;
                    return Ok(team);
                }
                None if consent == Consent::LookOnly => {
                    return Err(Stage::Failed(t!("The team is still not to be found.").into()));
                }
                None => {}
            }
        }

        let mut twins = self.directory.loaded();
        twins.retain(|team| new.is_fulfilled_by(team, &owner));
        if let Some(slug) = new.expected_slug() {
            match self.client.slug_holder(&slug).await.map_err(WriteError::from)? {
                SlugHolder::Nobody => twins.retain(|twin| twin.slug != slug),
                SlugHolder::Team(_) if new.slug.is_some() => {
                    editor.change(|draft| draft.unconfirmed = false);
                    return Err(invalid(Field::Slug, t!("Another team has this slug. Choose another.").into()));
                }
                SlugHolder::Team(team) if new.is_fulfilled_by(&team.row, &owner) => twins.insert(0, Arc::new(team.row)),
                _ => {}
            }
        }
        if let Some(twin) = twins.first().filter(|_| consent == Consent::FirstTime) {
            return Err(Stage::Twin(twin.clone()));
        }

        // Marked before it leaves, so that even a reload cannot forget that it was sent.
        editor.change(|draft| draft.unconfirmed = true);
        let earlier: Vec<Id> = twins.iter().map(|twin| twin.id.clone()).collect();
        self.writer()
            .create(
                self.client,
                team_writer::write_of(ActionKind::Create, &HistoryStore::new_entry(), 0),
                new,
                &owner,
                &earlier,
            )
            .await
            .map_err(|error| {
                editor.change(|draft| draft.unconfirmed = matches!(error, WriteError::Unknown(_)));
                error.into()
            })
    }
}
