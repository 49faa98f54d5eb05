//! A team or its owner, in a word.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use crate::{
    domain::{list::SharedRow, routes::Route, team::Id},
    state::workspace::use_workspace,
    text::isolate,
    ui::content::{Text, UserText},
};

/// A team's name, leading to its page.
#[component]
pub(crate) fn TeamLink(
    /// The team.
    #[prop(into)]
    team: Signal<SharedRow>,
) -> impl IntoView {
    view! {
        <a class="link" href=move || Route::team(&team.read().slug).href()>
            <UserText text=move || team.read().title().to_owned() />
        </a>
    }
}

/// The owner as a person, or why only the id can be shown.
#[component]
pub(crate) fn OwnerName(
    /// The owner.
    id: Id,
) -> impl IntoView {
    let people = use_workspace().people;
    let name = RwSignal::new(String::from("…"));
    spawn_local_scoped_with_cancellation(async move {
        name.set(match people.person(&id).await {
            Ok(person) => isolate(&person.label_with_email()),
            Err(error) => people.explain(&error).await,
        });
    });
    view! { <Text text=name /> }
}
