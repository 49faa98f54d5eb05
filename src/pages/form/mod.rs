//! The one form for creating and editing a team.

mod duplicate;
mod feedback;
mod fields;
mod model;
#[cfg(test)]
mod tests;

use leptos::prelude::*;

use self::{
    duplicate::Duplication,
    feedback::{RestoredDraft, SubmitProblem, Summary},
    fields::Sections,
    model::FormModel,
};
use crate::{
    browser::location,
    domain::{
        list::Scope,
        routes::{Route, Tab},
        team::{Field, Team},
    },
    frame::note_field::NoteField,
    state::{form::drafts::FormStage, notices, workspace::use_workspace},
    ui::{
        content::Status,
        controls::{Button, ButtonVariant, Form},
        surfaces::{Card, Page},
    },
};

/// The page at `/new`.
#[component]
pub(crate) fn NewTeamPage() -> impl IntoView {
    let workspace = use_workspace();
    // The lists tell whether such a team exists already.
    workspace.directory.freshen(Scope::Own);
    view! {
        <Page title=t!("New team") back=workspace.list.href()>
            <TeamForm team=Signal::stored(None) />
        </Page>
    }
}

/// A team's fields beside what will change. The input is a draft, which outlives the form.
#[component]
pub(crate) fn TeamForm(
    /// The team to edit; none for a new one.
    #[prop(into)]
    team: Signal<Option<Team>>,
) -> impl IntoView {
    let form = FormModel::new(team);
    let editor = form.editor;
    let (route, way_out) = match team.get().map(|team| team.row.slug) {
        Some(slug) => (Route::Team(slug.clone(), Tab::Edit), Route::team(&slug).href()),
        None => (Route::New, form.workspace.list.href()),
    };
    notices::dismiss_leading_to(&route.href());

    let (title, command, activity) = if form.is_new {
        (t!("What will be created"), t!("Create team"), t!("Creating…"))
    } else {
        (t!("What will change"), t!("Save"), t!("Saving…"))
    };
    let is_waiting =
        move || form.is_locked() || matches!(*editor.stage.read(), FormStage::Conflicts(_) | FormStage::Twin(_));
    let note_rule = move || form.workspace.writer().note_rule(editor.draft().typed(Field::Status).is_some());
    let cancel = move || {
        editor.discard();
        location::go(&way_out);
    };
    view! {
        {form.is_new.then(|| view! { <Duplication form /> })}
        <RestoredDraft form />
        <Form class="team-form" on_submit=move || form.submit()>
            <div class="stack">
                <Sections form />
            </div>
            <div class="form-side">
                <Card title>
                    <Summary form />
                    <NoteField
                        rule=note_rule
                        value=move || form.value(Field::Reason)
                        on_input=move |typed: String| form.set(Field::Reason, typed)
                        error=move || form.error(Field::Reason)
                        locked=move || editor.is_sending()
                    />
                    <SubmitProblem form />
                    <div class="actions">
                        <Button variant=ButtonVariant::Primary disabled=is_waiting>
                            {command}
                        </Button>
                        <Button disabled=move || form.is_locked() on_click=cancel>
                            {t!("Cancel")}
                        </Button>
                        <Status class="muted" text=move || if editor.is_sending() { activity } else { "" } />
                    </div>
                </Card>
            </div>
        </Form>
    }
}
