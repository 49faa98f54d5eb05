//! What a link to a team does not wait for: the tabs besides Details, the mark of a draft, and near matches.

use leptos::prelude::*;

use super::{
    listings::{TeamMembers, TeamProjects},
    model::TeamModel,
    settings::AccountSettings,
};
use crate::{
    domain::routes::Tab,
    pages::{
        common::near_matches::NearMatches,
        form::TeamForm,
        history::{model::use_history, sheet::HistorySheet},
    },
    state::workspace::use_workspace,
    ui::content::{Badge, Keyed, Skeleton, Tone},
};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TeamPart {
    /// Any but Details.
    Tab(Tab),
    DraftMark,
    /// For an address that leads to no team.
    NearMatches,
}

/// Draws a part within the team's page.
pub(crate) fn draw(part: TeamPart) -> AnyView {
    let page: TeamModel = expect_context();
    match part {
        TeamPart::Tab(tab) => view! { <OtherTab page tab /> }.into_any(),
        TeamPart::DraftMark => view! { <DraftMark page /> }.into_any(),
        TeamPart::NearMatches => {
            let search = Memo::new(move |_| page.key.read_value().as_str().to_owned());
            view! { <NearMatches search /> }.into_any()
        }
    }
}

#[component]
fn DraftMark(page: TeamModel) -> impl IntoView {
    let drafts = use_workspace().drafts();
    let has_draft = move || page.row.get().is_some_and(|row| !drafts.editor(row.id.as_str()).draft().is_empty());
    view! {
        <Show when=has_draft>
            <Badge tone=Tone::Warning word=t!("Unsaved input") />
        </Show>
    }
}

#[component]
fn OtherTab(page: TeamModel, tab: Tab) -> impl IntoView {
    let placeholder = move || {
        view! {
            <Show when=move || page.is_loading()>
                <Skeleton />
            </Show>
        }
    };
    match tab {
        Tab::Details => ().into_any(),
        Tab::Settings => view! { <AccountSettings page /> }.into_any(),
        Tab::Members => view! { <TeamMembers page /> }.into_any(),
        Tab::Projects => view! { <TeamProjects page /> }.into_any(),
        Tab::History => view! {
            <Keyed on=move || page.row.read().is_some() let:_is_known>
                {page.row.get().map(|team| view! { <HistorySheet history=use_history() team /> })}
            </Keyed>
        }
        .into_any(),
        Tab::Edit => view! {
            <Show when=move || page.own_read.read().is_some() && page.team.read().is_some() fallback=placeholder>
                <TeamForm team=page.team />
            </Show>
        }
        .into_any(),
    }
}
