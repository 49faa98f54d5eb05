//! Starting a new team from an existing one.

use leptos::prelude::*;

use super::model::FormModel;
use crate::{
    browser::{
        focus,
        location::{self, use_params},
    },
    domain::{
        form::validate,
        routes::{ORIGINAL, Route},
        team::Slug,
    },
    state::read::{Fetched, use_read},
    text::isolate,
    ui::{
        content::{LoadProblem, Message, Tone},
        controls::Button,
    },
};

/// Fills the form from the team that the address names. A draft is replaced only if the user says so.
#[component]
pub(super) fn Duplication(form: FormModel) -> impl IntoView {
    let (client, params) = (form.workspace.client, use_params());
    let key = Memo::new(move |_| Slug::existing(params.read().get(ORIGINAL)));
    let Fetched { value: original, reader } =
        use_read(move || key.get().map(|key| async move { client.team(&key).await }));
    let waiting = move || if key.read().is_some() { original.get() } else { None };
    let leave = move || {
        focus::move_to("#field-name");
        location::replace(&Route::New.href());
    };
    let fill = move || {
        let Some(team) = waiting() else { return };
        form.editor.discard();
        for (field, value) in validate::copy_of(&team) {
            form.set(field, value);
        }
        leave();
    };
    Effect::new(move || {
        if waiting().is_some() && untrack(|| form.editor.draft().is_empty()) {
            untrack(fill);
        }
    });
    let question = move || match waiting() {
        Some(team) if !form.editor.draft().is_empty() => t!(
            "You have a draft for a new team. A copy of “{name}” would replace it.",
            name = isolate(team.row.title())
        ),
        _ => String::new(),
    };
    view! {
        <LoadProblem load=reader.load on_retry=move || reader.retry() />
        <Message tone=Tone::Warning text=question>
            <Button on_click=leave>{t!("Keep draft")}</Button>
            <Button disabled=move || form.is_locked() on_click=fill>
                {t!("Replace draft")}
            </Button>
        </Message>
    }
}
