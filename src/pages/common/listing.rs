//! The list of teams as the list page and the overview both speak of it.

use leptos::prelude::*;

use crate::{
    domain::list::Scope,
    state::{read::Load, workspace::use_workspace},
    ui::{
        content::{EmptyState, Keyed, LoadProblem, Message, Skeleton, Tone, UnreadableRows},
        controls::{Choices, ToolbarSelect},
    },
};

/// Chooses the list, where there is more than the user's memberships.
#[component]
pub(crate) fn ScopeSelect(
    /// Which list is meant.
    scope: Memo<Scope>,
    /// Called with the option that the user chose.
    #[prop(into)]
    on_change: Callback<Scope>,
) -> impl IntoView {
    let workspace = use_workspace();
    let choices = Memo::new(move |_| -> Choices {
        let is_offered = |offered: &Scope| match offered {
            Scope::Own => true,
            Scope::All => workspace.environment().administration,
            Scope::Found => scope.get() == Scope::Found || !workspace.directory.found.index.read().rows().is_empty(),
        };
        let scopes = [Scope::Own, Scope::All, Scope::Found].into_iter().filter(is_offered);
        scopes.map(|scope| (scope.key().into(), scope.label().into())).collect()
    });
    view! {
        <Show when={move || choices.read().len() > 1}>
            <ToolbarSelect
                id="scope"
                label=t!("Scope")
                choices
                value=move || scope.get().key()
                on_change=move |key: String| on_change.run(Scope::from_key(&key))
            />
        </Show>
    }
}

/// What went wrong with reading the list.
#[component]
pub(crate) fn ListProblems(
    /// Which list is meant.
    scope: Memo<Scope>,
) -> impl IntoView {
    let directory = use_workspace().directory;
    let listing = move || directory.listing(scope.get());
    let fallback = move || match directory.refusal_of_all() {
        Some(error) if scope.get() == Scope::All => {
            format!("{} {}", t!("Showing your own teams, because the list of all teams was refused."), error.message())
        }
        _ => String::new(),
    };
    view! {
        <Message tone=Tone::Warning text=fallback />
        <Message tone=Tone::Warning text=move || listing().coverage.get().caveat() />
        <LoadProblem load=move || listing().load.get() on_retry=move || directory.refresh(scope.get()) />
        <UnreadableRows count=move || listing().unreadable.get() />
    }
}

/// Stands in a table of teams that has no rows: a placeholder, a failure, or else its children.
#[component]
pub(crate) fn NoTeams(
    /// Which list is meant.
    scope: Memo<Scope>,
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
    view! { <Keyed on=move || directory.listing(scope.get()).load.get() children=content /> }
}
