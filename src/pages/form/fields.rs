//! The form's fields, section by section.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::model::FormModel;
use crate::{
    browser::clock,
    domain::{
        invisible,
        limits::TYPING_REST_MS,
        team::{Field, Owner, Section, Settable, Slug, State},
    },
    frame::team_field::TeamField,
    pages::common::team_text::OwnerName,
    state::workspace::Workspace,
    text::isolate,
    ui::{
        content::{Status, Text},
        controls::{Button, ButtonVariant},
        surfaces::Card,
    },
};

#[component]
pub(super) fn Sections(form: FormModel) -> impl IntoView {
    let fields = move |section: Section| {
        let is_shown = move |field: &Field| {
            let description = field.description();
            description.section == section
                && *field != Field::Reason
                && field.is_offered_in(form.workspace.environment())
                && !(form.is_new && description.settable == Settable::OnEdit)
        };
        Field::ALL
            .into_iter()
            .filter(is_shown)
            .map(move |field| view! { <FieldWithAdvice form field /> })
            .collect_view()
    };
    view! {
        <Card title=t!("General")>{fields(Section::General)}</Card>
        <Card title=t!("Access")>{fields(Section::Access)}</Card>
        <Card title=t!("Database")>{fields(Section::Database)}</Card>
    }
}

/// Adds what only the form has to say about a field.
#[component]
fn FieldWithAdvice(form: FormModel, field: Field) -> impl IntoView {
    match field {
        Field::Slug => view! {
            <DraftField form field>
                <Text text=move || slug_advice(form) />
            </DraftField>
        }
        .into_any(),
        Field::Owner => view! {
            <DraftField form field>
                <OwnerHint form />
            </DraftField>
        }
        .into_any(),
        Field::Connection => {
            let blank = if form.is_new {
                t!("Leave it blank for the server’s own.")
            } else {
                t!("Leave it blank to keep the current one.")
            };
            let advice = format!("{blank} {}", t!("Enter it as plain text. It is not kept in drafts."));
            view! {
                <DraftField form field>
                    {advice}
                    <Show when=move || form.editor.draft().lacks_secret && !form.is_locked()>
                        <Button variant=ButtonVariant::Quiet on_click=move || form.set(field, String::new())>
                            {t!("Go on without it")}
                        </Button>
                    </Show>
                </DraftField>
            }
            .into_any()
        }
        _ => view! { <DraftField form field /> }.into_any(),
    }
}

/// A field whose input goes to the draft. Its children are further advice.
#[component]
fn DraftField(form: FormModel, field: Field, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    let is_fixed = !form.is_new && field.description().settable == Settable::OnCreate;
    let kept = move || match State::parse(&form.current(field)) {
        State::NotStated if form.is_new => Some((String::new(), t!("The server’s choice").to_owned())),
        state => Some((state.word().to_owned(), state.label().to_owned())),
    };
    view! {
        <TeamField
            field
            value=move || form.value(field)
            on_input=move |typed: String| form.set(field, typed)
            error=move || form.error(field)
            locked=move || is_fixed || form.is_field_locked(field)
            kept=Signal::derive(kept)
        >
            {children.map(|advice| view! { <div>{advice()}</div> })}
        </TeamField>
    }
}

fn slug_advice(form: FormModel) -> String {
    match Slug::likely(&invisible::cleaned(&form.value(Field::Name))) {
        _ if !form.is_new => t!("A slug cannot be changed.").into(),
        _ if !form.value(Field::Slug).trim().is_empty() => {
            t!("Lower-case letters, digits and hyphens. It cannot be changed later.").into()
        }
        Some(likely) => t!("Left blank, the server makes one, probably {slug}.", slug = isolate(likely.as_str())),
        None => t!("Left blank, the server makes one from the name.").into(),
    }
}

#[component]
fn OwnerHint(form: FormModel) -> impl IntoView {
    if let Some(team) = form.team.get() {
        let name = team.row.owner.map(|id| {
            view! {
                <div>
                    <OwnerName id />
                </div>
            }
        });
        return view! {
            {name}
            <p>{t!("The owner cannot be changed.")}</p>
        }
        .into_any();
    }
    let found = RwSignal::new(String::new());
    let typed = Memo::new(move |_| form.value(Field::Owner));
    Effect::new(move || {
        let Ok(owner) = Owner::parse(&typed.get()) else {
            return found.set(t!("An e-mail address or a GUID. It cannot be changed later.").into());
        };
        found.set(t!("Looking up…").into());
        spawn_local_scoped_with_cancellation(async move {
            clock::sleep(TYPING_REST_MS).await;
            found.set(look_up(form.workspace, &owner).await);
        });
    });
    view! { <Status text=move || if form.error(Field::Owner).is_empty() { found.get() } else { String::new() } /> }
        .into_any()
}

async fn look_up(Workspace { client, people, .. }: Workspace, owner: &Owner) -> String {
    let id = match people.resolve(client, owner).await {
        Ok(Ok(id)) => id,
        Ok(Err(reason)) => return reason,
        Err(error) => return error.message(),
    };
    match (people.person(&id).await, owner) {
        (Ok(person), _) => t!("Found: {person}", person = isolate(&person.label_with_email())),
        (Err(_), Owner::Email(_)) => t!("Found: {person}", person = isolate(id.as_str())),
        (Err(error), Owner::Id(_)) => {
            format!("{} {}", people.explain(&error).await, t!("The GUID will be used as it is."))
        }
    }
}
