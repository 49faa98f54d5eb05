//! Creates a team from the draft, without making a second one by accident.

use std::sync::Arc;

use leptos::prelude::*;

use super::{
    drafts::{Editor, FormStage, NEW_TEAM},
    submitter::FormSubmitter,
};
use crate::{
    api::write_calls::{SlugHolder, WriteError},
    domain::{
        form::{NewTeam, validate},
        history::ActionKind,
        routes::Route,
        team::{Field, Id, Team, field},
    },
    state::{history::store::HistoryStore, notices, writing::team_writer},
    text::isolate,
};

/// How far the user has agreed to go with a create.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CreateMode {
    /// Send, unless this could make a second team.
    FirstTime,
    /// Look for the team of an unconfirmed create, and send nothing.
    LookOnly,
    /// Send although an earlier create is unconfirmed, unless its team turns up.
    SendAgain,
    /// Send although a team with this name and owner exists.
    Twin,
}

impl FormSubmitter {
    pub(crate) fn create(self, mode: CreateMode) {
        let editor = self.drafts.editor(NEW_TEAM);
        let draft = untrack(|| editor.draft());
        if untrack(|| editor.is_sending()) || (draft.unconfirmed && mode == CreateMode::FirstTime) {
            return;
        }
        let unit = self.client.environment().storage_unit;
        let new = match validate::new_team(&|field| {
            draft.typed(field).map_or_else(|| validate::default_value(field, unit), String::from)
        }) {
            Ok(new) => new,
            Err(errors) => return editor.stage.set(FormStage::Invalid(errors)),
        };
        editor.stage.set(FormStage::Sending);
        self.client.lifetime.spawn(async move {
            let created = self.send_create(editor, &new, mode).await;
            let is_on_form = self.reporter.route() == Some(Route::New);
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

    async fn send_create(&self, editor: Editor, new: &NewTeam, mode: CreateMode) -> Result<Team, FormStage> {
        let invalid = |field: Field, error: String| FormStage::Invalid(vec![(field, error)]);
        let owner = self.writer.people.resolve(self.client, &new.owner).await.map_err(WriteError::from)?;
        let owner = owner.map_err(|error| invalid(Field::Owner, error))?;

        if matches!(mode, CreateMode::LookOnly | CreateMode::SendAgain) {
            match self.client.find_created(new, &owner, &[]).await.map_err(WriteError::Unknown)? {
                Some(team) => {
                    self.writer.record_found(new, &team).await;
                    return Ok(team);
                }
                None if mode == CreateMode::LookOnly => {
                    return Err(FormStage::Failed(t!("The team is still not to be found.").into()));
                }
                None => {}
            }
        }

        let mut twins = self.writer.directory.loaded();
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
        if let Some(twin) = twins.first().filter(|_| mode == CreateMode::FirstTime) {
            return Err(FormStage::Twin(twin.clone()));
        }

        // Marked before it leaves, so that even a reload cannot forget that it was sent.
        editor.change(|draft| draft.unconfirmed = true);
        let earlier: Vec<Id> = twins.iter().map(|twin| twin.id.clone()).collect();
        self.writer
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
