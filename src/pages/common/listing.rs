//! The list of teams as the list page and the overview both speak of it.

use leptos::prelude::*;

use crate::{
    state::{read::Load, workspace::use_workspace},
    ui::{
        content::{EmptyState, Keyed, LoadProblem, Message, Skeleton, Tone, UnreadableRows},
        controls::{Choices, ToolbarSelect},
    },
};

/// Chooses between the user's memberships and all teams, where the environment has both.
#[component]
pub(crate) fn ScopeSelect(
    /// Whether all teams are meant.
    all_teams: Memo<bool>,
    /// Called with the option that the user chose.
    #[prop(into)]
    on_change: Callback<bool>,
) -> impl IntoView {
    let choices: Choices =
        vec![(String::new(), t!("My memberships").into()), ("all".into(), t!("Whole portal").into())];
    use_workspace().environment().administration.then(|| {
        view! {
            <ToolbarSelect
                id="scope"
                label=t!("Scope")
                choices
                value=move || if all_teams.get() { "all" } else { "" }
                on_change=move |chosen: String| on_change.run(!chosen.is_empty())
            />
        }
    })
}

/// What went wrong with reading the list.
#[component]
pub(crate) fn ListProblems(
    /// Whether all teams are meant.
    all_teams: Memo<bool>,
) -> impl IntoView {
    let directory = use_workspace().directory;
    let listing = move || directory.listing(all_teams.get());
    let fallback = move || match directory.refusal_of_all().filter(|_| all_teams.get()) {
        Some(error) => {
            format!("{} {}", t!("Showing your own teams, because the list of all teams was refused."), error.message())
        }
        None => String::new(),
    };
    view! {
        <Message tone=Tone::Warning text=fallback />
        <Message tone=Tone::Warning text=move || listing().coverage.get().caveat() />
        <LoadProblem load=move || listing().load.get() on_retry=move || directory.refresh(all_teams.get()) />
        <UnreadableRows count=move || listing().unreadable.get() />
    }
}

/// Stands in a table of teams that has no rows: a placeholder, a failure, or else its children.
#[component]
pub(crate) fn NoTeams(
    /// Whether all teams are meant.
    all_teams: Memo<bool>,
    /// For a list that has been read.
    children: ChildrenFn,
) -> impl IntoView {
    let directory = use_workspace().directory;
    let content = move |load: Load| match load {
        Load::Pending => view! { <Skeleton /> }.into_any(),
        Load::Failed(_) => {
            view! { <EmptyState title=t!("The list could not be loaded") advice=t!("The message above says why.") /> }
                .into_any()
        }
        Load::Ready | Load::Stale(_) => children(),
    };
    view! { <Keyed on=move || directory.listing(all_teams.get()).load.get() children=content /> }
}
