//! The list of teams.

mod model;
mod rows;
#[cfg(test)]
mod tests;
mod toolbar;
pub(crate) mod views;

use leptos::prelude::*;

use self::{
    model::ListModel,
    rows::TeamTable,
    toolbar::{Filters, ListActions},
};
use crate::{
    domain::{list::SharedRow, routes::Route},
    frame::shell::{Overlay, use_shell},
    pages::common::{listing::ListProblems, team_text::TeamLink},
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
    /// Draws `ViewsPanel`, from the part that loads later.
    #[prop(into)]
    views: ViewFn,
    /// Draws `ColumnsPanel` likewise.
    #[prop(into)]
    columns: ViewFn,
) -> impl IntoView {
    let list = ListModel::new();
    let overlay = use_shell().overlay;
    view! {
        <Page title=t!("Teams") width=PageWidth::Fill>
            <PageActions slot>
                <span class="wide-only">
                    <Button on_click=move || overlay.set(Overlay::Palette)>{t!("Open by slug or id")}</Button>
                </span>
                <LinkButton variant=ButtonVariant::Primary icon=IconName::Plus href=Route::New.href()>
                    {t!("New team")}
                </LinkButton>
            </PageActions>
            <Filters list views columns />
            <ListProblems scope=list.scope />
            <div class="sheet">
                <ListActions list />
                <TeamTable list />
            </div>
            <ReachedTeams list />
        </Page>
    }
}

/// Teams that were created or opened here and that the list does not hold.
#[component]
fn ReachedTeams(list: ListModel) -> impl IntoView {
    let outside = move || -> Vec<SharedRow> {
        let listing = list.listing();
        let teams = if listing.load.read().has_data() { list.directory.reached.get() } else { Vec::new() };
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
