//! Links to the loaded teams that a search or an address has nearly found.

use leptos::prelude::*;

use super::team_text::TeamLink;
use crate::{
    state::{teams::search, workspace::use_workspace},
    ui::content::Keyed,
};

#[component]
pub(crate) fn NearMatches(
    /// What has found nothing.
    search: Memo<String>,
) -> impl IntoView {
    let teams = search::use_near_matches(use_workspace().directory, search);
    view! {
        <Show when=move || !teams.read().is_empty()>
            <div class="reached near" role="group" aria-label=t!("Near matches")>
                <span class="muted">{t!("Did you mean:")}</span>
                <Keyed on=move || teams.get() let:teams>
                    {teams.into_iter().map(|team| view! { <TeamLink team /> }).collect_view()}
                </Keyed>
            </div>
        </Show>
    }
}
