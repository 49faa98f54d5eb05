//! The one form for creating and editing a team.

mod feedback;
mod fields;

use super::team::TeamPage;
use crate::{
    browser::{dom, navigation, task::watch},
    domain::{
        field::Field,
        route::{Route, Tab},
        team::Team,
        validate,
    },
    prelude::*,
    ui::{
        button::Button,
        field::form,
        icon::Icon,
        layout::{block, card, page_header, status},
        live,
    },
    work::{
        Work,
        drafts::{Editor, NEW_TEAM, Stage},
        editing::Consent,
        notices,
    },
};

#[derive(Clone, Copy)]
struct Form {
    work: Work,
    editor: Editor,
    /// The team being edited; none for a new one.
    team: Var<Option<Team>>,
}

impl Form {
    fn is_new(self) -> bool {
        self.team.read_untracked().is_none()
    }

    /// A field's value without the draft.
    fn current(self, field: Field) -> String {
        match &*self.team.read() {
            Some(team) => field.read(team),
            None => validate::default_value(field, self.work.environment().storage_unit),
        }
    }

    fn value(self, field: Field) -> String {
        match self.editor.draft().typed(field) {
            Some(typed) => typed.into(),
            None if field == Field::Connection => String::new(),
            None => self.current(field),
        }
    }

    fn set(self, field: Field, typed: &str) {
        let current = untrack(|| self.current(field));
        self.editor.change(&|draft| draft.set(field, typed.into(), &current));
        match &mut *self.editor.stage.write() {
            Stage::Invalid(errors) => errors.retain(|(other, _)| *other != field),
            stage @ Stage::Twin(_) => *stage = Stage::Editing,
            _ => {}
        }
    }

    fn error(self, field: Field) -> String {
        let Stage::Invalid(errors) = self.editor.stage.get() else { return String::new() };
        errors.into_iter().find(|(other, _)| *other == field).map(|(_, error)| error).unwrap_or_default()
    }

    /// An unconfirmed create is locked too: under another name, its team could no longer be found.
    fn is_locked(self) -> bool {
        self.editor.is_sending() || self.editor.draft().unconfirmed
    }

    fn submit(self) {
        match self.team.get() {
            Some(team) => self.work.save(team.row),
            None => self.work.create(Consent::FirstTime),
        }
        self.focus_first_error();
    }

    fn focus_first_error(self) {
        if let Some(field) = Field::ALL.into_iter().find(|field| !untrack(|| self.error(*field)).is_empty()) {
            dom::focus(&format!("#field-{}", field.key()));
        }
    }
}

pub fn create_page(work: Work) -> AnyView {
    // The lists tell whether such a team exists already.
    work.directory.freshen(false);
    let form = Form { work, editor: work.drafts.editor(NEW_TEAM), team: Var::new(None) };
    let content = vec![
        Button::new(t!("Back to list")).icon(Icon::Back).class("back").link(work.list_href()),
        page_header(t!("New team"), Vec::new()),
        view(form, &Route::New, work.list_href()),
    ];
    block("page", content)
}

pub fn edit(page: TeamPage) -> AnyView {
    let Some(Team { row, .. }) = page.team.get() else { return live::nothing() };
    let form = Form { work: page.work, editor: page.work.drafts.editor(row.id.as_str()), team: page.team };
    view(form, &Route::Team(row.slug.clone(), Tab::Edit), Route::team(&row.slug).href())
}

fn view(state: Form, route: &Route, way_out: String) -> AnyView {
    notices::dismiss_leading_to(&route.href());
    let mut was_sending = false;
    watch(move || {
        if std::mem::replace(&mut was_sending, state.editor.is_sending()) {
            state.focus_first_error();
        }
    });

    let (label, activity) =
        if state.is_new() { (t!("Create team"), t!("Creating…")) } else { (t!("Save"), t!("Saving…")) };
    let progress = status("muted", move || if state.editor.is_sending() { activity } else { "" }.into());
    let is_waiting =
        move || state.is_locked() || matches!(*state.editor.stage.read(), Stage::Conflicts(_) | Stage::Twin(_));
    let submit = Button::new(label).primary().disabled_while(is_waiting).submit();
    let cancel = Button::new(t!("Cancel")).disabled_while(move || state.is_locked()).on_click(move || {
        state.editor.discard();
        navigation::go(&way_out);
    });
    let summary =
        vec![feedback::summary(state), feedback::outcome(state), block("actions", vec![submit, cancel, progress])];
    let side = card(if state.is_new() { t!("What will be created") } else { t!("What will change") }, summary);
    let columns = vec![block("stack", fields::sections(state)), block("form-side", vec![side])];
    vec![feedback::restored(state), form("team-form", columns, move || state.submit())].into_any()
}
