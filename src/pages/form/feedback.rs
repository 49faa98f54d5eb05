//! What the form says back: what will change, and what came of sending it.

use leptos::prelude::*;

use super::model::FormModel;
use crate::{
    browser::focus,
    domain::{
        changes::Conflict,
        form::validate,
        list::SharedRow,
        routes::Route,
        team::{Field, FieldKind, Team},
    },
    state::form::drafts::FormStage,
    text::isolate,
    ui::{
        content::{BeforeAndAfter, Keyed, Message, Reason, Text, Tone},
        controls::Button,
        surfaces::Fact,
    },
    writing::{form_create::CreateMode, preview},
};

/// Says so when the form opens with input from an earlier visit.
#[component]
pub(super) fn RestoredDraft(form: FormModel) -> impl IntoView {
    let has_input = move || !form.editor.draft().is_empty() && !form.is_locked();
    let is_restored = RwSignal::new(has_input());
    let discard = move || {
        focus::move_to("#field-name");
        is_restored.set(false);
        form.editor.discard();
    };
    view! {
        <Message text=move || {
            if is_restored.get() && has_input() { t!("Your unsaved draft was restored.") } else { "" }
        }>
            <Button on_click=discard>{t!("Discard draft")}</Button>
        </Message>
    }
}

/// The field, the old value if there is one, and the new value.
type Line = (Field, Option<String>, String);

/// A value as it would be sent, or as it is typed while it is not valid.
fn new_value(field: Field, typed: &str) -> String {
    if field.kind() == FieldKind::Secret {
        return t!("A new one").into();
    }
    match validate::value(field, typed) {
        Ok(value) => field.words(&value.comparable()),
        Err(_) if typed.is_empty() => field.words(""),
        Err(_) => isolate(typed),
    }
}

fn lines_of_save(form: FormModel, team: &Team) -> Vec<Line> {
    let draft = form.editor.draft();
    let (changes, errors) = validate::changes_to(team, &draft);
    let is_listed = |field: &Field| {
        changes.iter().any(|change| change.field == *field) || errors.iter().any(|(invalid, _)| invalid == field)
    };
    let fields =
        Field::ALL.into_iter().filter(|field| is_listed(field) && field.is_offered_in(form.workspace.environment()));
    let line = |field: Field| {
        (field, Some(field.words(&field.read(team))), new_value(field, draft.typed(field).unwrap_or_default().trim()))
    };
    fields.map(line).collect()
}

/// A create sends its defaults too, so they are listed once there is any input.
fn lines_of_create(form: FormModel) -> Vec<Line> {
    let draft = form.editor.draft();
    let line = |field: Field| {
        let typed = validate::typed_for_new(&draft, field, form.workspace.environment());
        (!typed.trim().is_empty() && !draft.is_empty()).then(|| (field, None, new_value(field, typed.trim())))
    };
    Field::ALL.into_iter().filter(|field| *field != Field::Reason).filter_map(line).collect()
}

#[component]
pub(super) fn Summary(form: FormModel) -> impl IntoView {
    let lines = move || match form.team.get() {
        Some(team) => lines_of_save(form, &team),
        None => lines_of_create(form),
    };
    let is_for_good = move |field: Field| !form.is_new && !preview::can_be_set(field, &form.current(field));
    let change = move |(field, before, after): Line| {
        view! {
            <Fact term=field.label_with(form.workspace.environment().storage_unit)>
                <BeforeAndAfter before after />
                {is_for_good(field)
                    .then(|| {
                        view! {
                            <Reason text=t!(
                                "An undo cannot go back to “{value}”.", value = field.words(&form.current(field))
                            ) />
                        }
                    })}
            </Fact>
        }
    };
    let nothing = if form.is_new { t!("A team with a database of its own.") } else { t!("Nothing yet.") };
    let content = move |lines: Vec<Line>| {
        if lines.is_empty() {
            view! { <p class="muted">{nothing}</p> }.into_any()
        } else {
            view! { <dl class="facts">{lines.into_iter().map(change).collect_view()}</dl> }.into_any()
        }
    };
    view! { <Keyed on=lines children=content /> }
}

/// Why sending did not finish, with the ways on.
#[component]
pub(super) fn SubmitProblem(form: FormModel) -> impl IntoView {
    let unanswered = t!("This was sent, and no answer has said what became of it.");
    let content = move |outcome: (FormStage, bool)| match outcome {
        (FormStage::Sending, _) | (FormStage::Editing | FormStage::Invalid(_), false) => ().into_any(),
        (FormStage::Failed(reason), true) => view! { <Unconfirmed form reason /> }.into_any(),
        (_, true) => view! { <Unconfirmed form reason=unanswered.into() /> }.into_any(),
        (FormStage::Failed(reason), _) => view! { <Message tone=Tone::Bad text=reason takes_focus=true /> }.into_any(),
        (FormStage::Twin(team), _) => view! { <TwinExists form team /> }.into_any(),
        (FormStage::Conflicts(conflicts), _) => view! {
            <div class="stack">
                <Message
                    tone=Tone::Bad
                    text=t!("Someone else has changed the same fields. Nothing was sent. Choose for each, then save.")
                    takes_focus=true
                />
                {conflicts.into_iter().map(|conflict| view! { <ConflictChoice form conflict /> }).collect_view()}
            </div>
        }
        .into_any(),
    };
    view! { <Keyed on=move || (form.editor.stage.get(), form.editor.draft().unconfirmed) children=content /> }
}

/// A button that vanishes when pressed, so the focus moves on to the form's own.
#[component]
fn ContinueButton(label: &'static str, #[prop(into)] on_click: Callback<()>) -> impl IntoView {
    let go_on = move || {
        focus::move_to(".form-side [type=submit]");
        on_click.run(());
    };
    view! { <Button on_click=go_on>{label}</Button> }
}

#[component]
fn Unconfirmed(form: FormModel, reason: String) -> impl IntoView {
    let text = format!("{reason} {}", t!("The team may exist already, so sending again could create a second one."));
    view! {
        <Message tone=Tone::Bad text takes_focus=true>
            <ContinueButton
                label=t!("Look again")
                on_click=move || form.workspace.form().create(CreateMode::LookOnly)
            />
            <ContinueButton
                label=t!("Send again")
                on_click=move || form.workspace.form().create(CreateMode::SendAgain)
            />
            <ContinueButton label=t!("Discard draft") on_click=move || form.editor.discard() />
        </Message>
    }
}

#[component]
fn TwinExists(form: FormModel, team: SharedRow) -> impl IntoView {
    let text = t!("This owner already has a team “{name}”. Nothing was sent.", name = isolate(team.title()));
    view! {
        <Message tone=Tone::Bad text takes_focus=true>
            <a class="link" href=Route::team(&team.slug).href()>
                {t!("Open the existing one")}
            </a>
            <ContinueButton
                label=t!("Create a second one")
                on_click=move || form.workspace.form().create(CreateMode::Twin)
            />
        </Message>
    }
}

#[component]
fn ConflictChoice(form: FormModel, conflict: Conflict) -> impl IntoView {
    let Conflict { field, theirs, .. } = conflict;
    let my_words = move || new_value(field, form.value(field).trim());
    let their_words = field.words(&theirs);
    let keep_mine = move || {
        form.editor.change(|draft| draft.overrule(field, &theirs));
        form.drop_conflict(field);
    };
    let take_theirs = move || {
        form.editor.change(|draft| draft.discard(field));
        form.drop_conflict(field);
    };
    view! {
        <div class="conflict" role="group" aria-label=t!("Conflict")>
            <p class="strong">{field.label_with(form.workspace.environment().storage_unit)}</p>
            <dl class="facts">
                <Fact term=t!("Yours")>
                    <span class="strong">
                        <Text text=my_words />
                    </span>
                </Fact>
                <Fact term=t!("Theirs")>
                    <span class="strong">
                        <Text text=their_words />
                    </span>
                </Fact>
            </dl>
            <div class="actions">
                <ContinueButton label=t!("Keep mine") on_click=keep_mine />
                <ContinueButton label=t!("Take theirs") on_click=take_theirs />
            </div>
        </div>
    }
}
