use leptos::prelude::*;

use super::model::obstacle_to;
use crate::{
    state::history::history_changes,
    text,
    ui::{
        content::{Message, Tone},
        controls::Button,
    },
    writing::history::{
        keys,
        store::{History, Persistence},
    },
};

/// Says what this history is not, and where it is not kept.
#[component]
pub(crate) fn HistoryCaveats(
    /// From `use_history`.
    history: RwSignal<Option<History>>,
) -> impl IntoView {
    let obstacle = move || match obstacle_to(history) {
        Some(cause) => text::sentences(&[
            t!("Your stored history and unfinished jobs cannot be shown until the server says who you are."),
            &cause.message(),
        ]),
        None => String::new(),
    };
    let damage = move || match history.read().as_ref().map_or(0, |history| history.damaged) {
        0 => String::new(),
        records => tn!(
            records,
            "One stored record is damaged. What it says cannot be shown or undone.",
            "{n} stored records are damaged. What they say cannot be shown or undone."
        ),
    };
    let persistence = move || match history.read().as_ref().map(|history| history.persistence) {
        Some(Persistence::UnknownUser) if obstacle().is_empty() => {
            t!("The server does not say who you are, so this history lasts only for this tab.")
        }
        Some(Persistence::Refused) => {
            t!(
                "History is not kept: this browser denies the storage, or it is full. New entries last only for this tab."
            )
        }
        _ => "",
    };
    view! {
        <p class="muted">
            {t!(
                "These are your changes from this browser. This is not the server’s audit log, and it lacks your colleagues’ changes."
            )} " " {keys::limits()}
        </p>
        <Message tone=Tone::Warning text=persistence />
        <Message tone=Tone::Warning text=damage />
        <Message tone=Tone::Bad text=obstacle>
            <Button on_click=history_changes::announce>{t!("Try again")}</Button>
        </Message>
    }
}
