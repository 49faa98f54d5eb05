//! The list of teams.

pub(crate) mod find;
mod find_entries;
mod model;
pub(crate) mod no_match;
pub(crate) mod part;
mod rows;
#[cfg(test)]
mod tests;
mod toolbar;
pub(crate) mod views;

use leptos::prelude::*;

use self::{
    model::ListModel,
    part::ListPart,
    rows::TeamTable,
    toolbar::{Filters, ListActions},
};
use crate::{
    domain::{
        list::{Scope, SharedRow},
        routes::Route,
    },
    pages::common::{listing::ListProblems, team_text::TeamLink},
    state::workspace::use_workspace,
    ui::{
        content::{IconName, Keyed},
        controls::{Button, ButtonVariant, LinkButton},
        surfaces::{Page, PageActions, PageWidth},
    },
};

const MOST_REACHED_SHOWN: usize = 5;

/// The page at `/teams`.
#[component]
pub(crate) fn TeamList(
    /// Draws a piece of the page from the part that loads later.
    later: fn(ListPart) -> AnyView,
) -> impl IntoView {
    let list = ListModel::new();
    let is_finding = use_workspace().list.is_finding;
    on_cleanup(move || is_finding.set(false));
    let shows_found = move || list.scope.get() == Scope::Found;
    view! {
        <Page title=t!("Teams") width=PageWidth::Fill>
            <PageActions slot>
                <Button on_click=move || is_finding.set(true)>{t!("Find many…")}</Button>
                <LinkButton variant=ButtonVariant::Primary icon=IconName::Plus href=Route::New.href()>
                    {t!("New team")}
                </LinkButton>
            </PageActions>
            <Filters list later />
            <ListProblems scope=list.scope />
            <Show when=shows_found>{later(ListPart::Found)}</Show>
            <Show when=move || list.query.read().shows_owners>{later(ListPart::Owners(list.selection.rows))}</Show>
            <div class="sheet">
                <ListActions list />
                <TeamTable list later />
            </div>
            <Show when=move || !shows_found()>
                <ReachedTeams list />
            </Show>
            <Show when=move || is_finding.get()>{later(ListPart::Find)}</Show>
        </Page>
    }
}

/// Teams that were created or opened here and that the list does not hold.
#[component]
fn ReachedTeams(list: ListModel) -> impl IntoView {
    let outside = move || -> Vec<SharedRow> {
        let listing = list.listing();
        let teams = if listing.load.read().has_data() { list.directory.reached.rows.get() } else { Vec::new() };
        let recent = teams.into_iter().take(MOST_REACHED_SHOWN * 4);
        recent.filter(|team| listing.find(&team.slug).is_none()).take(MOST_REACHED_SHOWN).collect()
    };
    view! {
        <Keyed on=outside let:teams>
            {(!teams.is_empty())
                .then(|| {
                    view! {
                        <div class="reached">
                            <span class="muted">{t!("Recently created or opened, and not in this list:")}</span>
                            {teams.into_iter().map(|team| view! { <TeamLink team /> }).collect_view()}
                        </div>
                    }
                })}
        </Keyed>
    }
}
