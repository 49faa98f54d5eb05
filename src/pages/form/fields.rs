//! The form's fields and their hints.

use super::Form;
use crate::{
    browser::{
        clock,
        task::{spawn_scoped, watch},
    },
    domain::{field::Field, person::Owner, slug::Slug, team::State},
    pages::team::owner_name,
    prelude::*,
    ui::{
        field::{Choices, Control},
        layout::{block, card, paragraph, status},
        live,
    },
    work::Work,
};

/// How long typing has to rest before an owner is looked up.
const SETTLE_MS: u64 = 300;

pub fn sections(form: Form) -> Vec<AnyView> {
    let mut general = vec![text(form, Field::Name, live::nothing()), slug(form), owner(form)];
    if !form.is_new() {
        let needs_reason = move || form.work.asks_for_reason() && form.editor.draft().typed(Field::Status).is_some();
        general.push(state(form, Field::Status, &State::STATUSES));
        general.push(live::when(needs_reason, move || {
            text(form, Field::Reason, hint(t!("The server records it with the change.")))
        }));
    }
    general.push(text(form, Field::AccountType, hint(t!("Usually Free or Premium."))));

    let access = vec![
        switch(form, Field::PublicRead, t!("Every registered Bimplus user will be able to view this team’s projects.")),
        switch(
            form,
            Field::PublicWrite,
            t!("Every registered Bimplus user may then be able to change this team’s projects."),
        ),
        switch(form, Field::ProjectCreate, ""),
    ];
    let unit = form.work.environment().storage_unit.symbol();
    let connection_hint = if form.is_new() {
        t!("Leave it blank for the server’s own.")
    } else {
        t!("Leave it blank to keep the current one.")
    };
    let database = vec![
        state(form, Field::DataStorage, &State::STORAGE_STATES),
        text(
            form,
            Field::TotalStorage,
            hint(&t!("In {unit}. Obsolete since 2016, but the API still asks for it.", unit = unit)),
        ),
        control(form, Field::Connection)
            .hint(hint(&format!("{connection_hint} {}", t!("Enter it as plain text. It is not kept in drafts."))))
            .input("password", "new-password", value(form, Field::Connection), setter(form, Field::Connection)),
    ];
    vec![card(t!("General"), general), card(t!("Access"), access), card(t!("Database"), database)]
}

fn hint(text: &str) -> AnyView {
    paragraph("", text)
}

fn control(form: Form, field: Field) -> Control {
    let is_fixed = !form.is_new() && matches!(field, Field::Slug | Field::Owner);
    Control::new(field.key(), field.label())
        .error(move || form.error(field))
        .locked_while(move || is_fixed || form.is_locked())
}

fn value(form: Form, field: Field) -> Derived<String> {
    Derived::new(move || form.value(field))
}

fn setter(form: Form, field: Field) -> Handler<String> {
    Handler::new(move |typed: String| form.set(field, &typed))
}

fn text(form: Form, field: Field, hint: AnyView) -> AnyView {
    control(form, field).hint(hint).text(value(form, field), setter(form, field))
}

fn switch(form: Form, field: Field, exposure: &'static str) -> AnyView {
    let is_on = Derived::new(move || form.value(field) == "true");
    let warning = status("exposure", move || if is_on.get() { exposure } else { "" }.into());
    control(form, field)
        .hint(warning)
        .checkbox(is_on, Handler::new(move |is_on: bool| form.set(field, &is_on.to_string())))
}

fn state(form: Form, field: Field, states: &'static [State]) -> AnyView {
    let choices = move || -> Choices {
        // A value that the console does not know must stay choosable, or it could not be kept.
        let current = Some(State::parse(&form.current(field))).filter(|current| !states.contains(current));
        let label = |state: &State| {
            String::from(if form.is_new() && *state == State::NotStated {
                t!("The server’s choice")
            } else {
                state.label()
            })
        };
        current.iter().chain(states).map(|state| (state.word().into(), label(state))).collect()
    };
    control(form, field).select(Derived::new(choices), value(form, field), setter(form, field))
}

fn slug(form: Form) -> AnyView {
    let advice = move || match Slug::likely(&form.value(Field::Name)) {
        _ if !form.is_new() => t!("A slug cannot be changed.").into(),
        _ if !form.value(Field::Slug).trim().is_empty() => {
            t!("Lower-case letters, digits and hyphens. It cannot be changed later.").into()
        }
        Some(likely) => t!("Left blank, the server makes one, probably {slug}.", slug = likely.as_str()),
        None => t!("Left blank, the server makes one from the name.").into(),
    };
    text(form, Field::Slug, block("", vec![live::text(advice)]))
}

fn owner(form: Form) -> AnyView {
    if let Some(team) = form.team.get() {
        let name = team.row.owner.map(|id| block("", vec![owner_name(form.work, id)]));
        return text(
            form,
            Field::Owner,
            block("", name.into_iter().chain([hint(t!("The owner cannot be changed."))]).collect()),
        );
    }
    let found = Var::new(String::new());
    let typed = Derived::new(move || form.value(Field::Owner));
    watch(move || {
        let Ok(owner) = Owner::parse(&typed.get()) else {
            return found.set(t!("An e-mail address or a GUID. It cannot be changed later.").into());
        };
        found.set(t!("Looking up…").into());
        spawn_scoped(async move {
            clock::sleep(SETTLE_MS).await;
            found.set(look_up(form.work, &owner).await);
        });
    });
    text(
        form,
        Field::Owner,
        status("", move || if form.error(Field::Owner).is_empty() { found.get() } else { String::new() }),
    )
}

async fn look_up(work: Work, owner: &Owner) -> String {
    let id = match work.people.resolve(work.client, owner).await {
        Ok(Ok(id)) => id,
        Ok(Err(reason)) => return reason,
        Err(error) => return error.message(),
    };
    match (work.people.person(&id).await, owner) {
        (Ok(person), _) => t!("Found: {person}", person = person.label_with_email()),
        (Err(_), Owner::Email(_)) => t!("Found: {person}", person = id.as_str()),
        (Err(_), Owner::Id(_)) => t!("This GUID could not be looked up. It will be used as it is.").into(),
    }
}
