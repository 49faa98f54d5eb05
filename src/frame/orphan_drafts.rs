//! Unsaved input for teams that have gone. No form opens for them, so it is read and discarded here.

use leptos::prelude::*;

use crate::{
    domain::team::{Field, FieldKind, Id, Slug},
    state::{
        form::drafts::NEW_TEAM,
        workspace::{Workspace, use_workspace},
    },
    text::isolate,
    ui::{
        content::{Message, Tone},
        controls::Button,
    },
};

/// The teams that have a draft, and that have gone or that nothing leads to any more.
pub(super) fn use_orphans() -> Memo<Vec<Id>> {
    let (Workspace { directory, .. }, drafts) = (use_workspace(), use_workspace().drafts());
    let is_orphan = move |id: &Id| {
        let can_tell = directory.own.load.read().has_data() || directory.store.read().gone(id).is_some();
        can_tell && directory.find(&Slug::from_id(id)).is_none()
    };
    Memo::new(move |_| {
        let teams = drafts.keys().into_iter().filter(|key| key != NEW_TEAM).filter_map(|key| Id::from_server(&key));
        teams.filter(is_orphan).collect()
    })
}

#[component]
pub(super) fn OrphanDraft(id: Id) -> impl IntoView {
    let editor = use_workspace().drafts().editor(id.as_str());
    let introduction = match use_workspace().directory.store.read_untracked().gone(&id) {
        Some(team) => t!("“{name}” is gone, and this input for it was not saved.", name = isolate(team.title())),
        None => t!(
            "A team that you were editing is in none of your lists, and may be gone. This input for it was not saved."
        )
        .into(),
    };
    let text = move || {
        let draft = editor.draft();
        let line = |field: Field| {
            let typed = draft.typed(field)?;
            let value = if field.kind() == FieldKind::Secret { t!("A new one").into() } else { field.words(typed) };
            Some(format!("{}: {value}", field.label()))
        };
        format!("{introduction} {}", Field::ALL.into_iter().filter_map(line).collect::<Vec<_>>().join(" · "))
    };
    view! {
        <Message tone=Tone::Warning text>
            <Button on_click=move || editor.discard()>{t!("Discard draft")}</Button>
        </Message>
    }
}
