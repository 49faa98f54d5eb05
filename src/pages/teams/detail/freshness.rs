//! Says so when the page shows an earlier read, or another team than the one that was asked for.

use leptos::prelude::*;

use super::model::TeamModel;
use crate::{
    browser::{clock, location},
    domain::{
        overview::kept,
        routes::{Route, Tab},
    },
    text::isolate,
    ui::content::{Message, Text, Tone},
};

/// The age of what is shown, until a fresh read has arrived.
#[component]
pub(super) fn AgeMark(page: TeamModel) -> impl IntoView {
    let age = move || match *page.latest.read() {
        Some((_, at)) if at < page.opened_at && page.own_read.read().is_none() => {
            format!("{}: {}", t!("Last read"), kept::age(clock::now_ms().saturating_sub(at)))
        }
        _ => String::new(),
    };
    view! {
        <span class="age muted">
            <Text text=age />
        </span>
    }
}

#[component]
pub(super) fn Replacement(page: TeamModel) -> impl IntoView {
    let text = move || match (page.gone.get(), page.row.read().is_some()) {
        (Some(gone), true) => t!(
            "“{name}” has been deleted, and another team has taken its slug. This page shows the new team.",
            name = isolate(gone.title())
        ),
        _ => String::new(),
    };
    // Whoever came to edit the earlier team must not find themselves in the new one's form.
    Effect::new(move || {
        if let Some(gone) = page.gone.get()
            && page.tab.get_untracked() == Tab::Edit
        {
            location::replace(&Route::team(&gone.slug).href());
        }
    });
    view! { <Message tone=Tone::Warning text /> }
}
