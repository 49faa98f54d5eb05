//! Submitting a form, and reporting the outcome wherever the user is by then.

use leptos::prelude::*;

use super::drafts::{Drafts, Editor, FormStage};
use crate::{
    api::{api_client::ApiClient, api_error::ApiError},
    browser::location,
    domain::{
        routes::Route,
        team::{Field, TeamRow},
    },
    state::{notices, reporter::Reporter, writing::team_writer::TeamWriter},
    writing::cause::Cause,
};

impl From<Cause> for FormStage {
    fn from(cause: Cause) -> Self {
        // The sign-in page says that, and afterwards the form says that its draft is unsaved.
        if cause == Cause::Api(ApiError::Expired) { Self::Editing } else { Self::Failed(cause.words()) }
    }
}

/// Sends a form's draft. `save.rs` and `create.rs` have the two ways.
#[derive(Clone, Copy)]
pub(crate) struct FormSubmitter {
    pub(super) client: ApiClient,
    pub(super) writer: TeamWriter,
    pub(super) drafts: Drafts,
    pub(super) reporter: Reporter,
}

impl FormSubmitter {
    pub(crate) fn new(writer: TeamWriter, drafts: Drafts) -> Self {
        Self { client: writer.client, writer, drafts, reporter: writer.reporter }
    }

    /// Leaves the form for the team if the user is still on it, and says what was done.
    pub(super) fn report_success(&self, is_on_form: bool, team: &TeamRow, text: String, undoable: Option<&str>) {
        let href = Route::team(&team.slug).href();
        if is_on_form {
            location::replace(&href);
        }
        let href = if !is_on_form && self.reporter.is_in_view() { Some(href) } else { None };
        match undoable {
            Some(entry) => self.reporter.success_with_undo(text, href, entry),
            None => notices::success(text, href),
        }
    }

    pub(super) fn report_problem(
        &self,
        editor: Editor,
        stage: FormStage,
        is_on_form: bool,
        form: &Route,
        headline: &str,
    ) {
        if !is_on_form {
            let reason =
                if let FormStage::Failed(reason) = &stage { reason } else { t!("The form needs your attention.") };
            let href = if self.reporter.is_open() { Some(form.href()) } else { None };
            notices::problem(format!("{headline} {reason}"), href);
        }
        editor.stage.set(stage);
    }
}

/// The error for a draft whose connection string a reload or a sign-out has dropped.
pub(super) fn missing_secret() -> (Field, String) {
    (Field::Connection, t!("Enter the connection string again. It is never stored.").into())
}
