//! Going from team to team without the list between.

use leptos::prelude::*;

use super::model::TeamModel;
use crate::{
    browser::location,
    domain::{
        list::{SharedRow, TeamQuery},
        routes::Route,
    },
    state::workspace::{Workspace, use_workspace},
    ui::{
        content::IconName,
        controls::{Button, ButtonVariant},
    },
};

/// Leads to the teams before and after this one in the table that the user came from, on the same tab.
#[component]
pub(super) fn Stepper(page: TeamModel) -> impl IntoView {
    let Workspace { directory, list, people, .. } = use_workspace();
    let neighbours = Memo::new(move |_| {
        let around = |teams: &[SharedRow]| {
            let position = teams.iter().position(|team| team.answers_to(&page.key.read_value()))?;
            let (before, from_here) = teams.split_at_checked(position)?;
            let exists = |team: &&SharedRow| directory.store.read().gone(&team.id).is_none();
            let sides = [before.iter().rfind(exists), from_here.iter().skip(1).find(exists)];
            Some(sides.map(|team| team.map(|team| team.slug.clone())))
        };
        // A team that was reached in another way takes its place in the list.
        let in_list = || {
            let TeamQuery { filter, sort, scope, .. } = list.query.get();
            around(&directory.listing(scope).index.read().search(&filter, &sort, &people.known.read()).rows)
        };
        around(&list.last_rows.read_value()).or_else(in_list).unwrap_or_default()
    });
    let step = move |side: usize, icon: IconName, name: &'static str, key: &'static str| {
        let target = move || neighbours.read().get(side).cloned().flatten();
        let go = move || {
            if let Some(slug) = target() {
                location::go(&location::params().after(&Route::Team(slug, page.tab.get()).href()));
            }
        };
        view! {
            <Button
                variant=ButtonVariant::Square
                icon
                name
                attr:aria-keyshortcuts=key
                disabled=move || target().is_none()
                on_click=go
            />
        }
    };
    view! {
        {step(0, IconName::Up, t!("Previous team"), "k")}
        {step(1, IconName::Down, t!("Next team"), "j")}
    }
}
