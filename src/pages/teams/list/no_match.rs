//! What the list offers where it has no rows. It is no part of the first view.

use leptos::prelude::*;

use crate::{
    browser::{
        focus,
        location::{self, use_params},
    },
    domain::{
        email,
        list::{Filter, Scope, TeamQuery},
        routes::Route,
        team::Slug,
    },
    pages::common::near_matches::NearMatches,
    state::{
        teams::people::UserKey,
        workspace::{Workspace, use_workspace},
    },
    text::isolate,
    ui::{
        content::{EmptyState, Keyed, Text},
        controls::{Button, LinkButton},
    },
};

#[component]
pub(crate) fn NoMatch() -> impl IntoView {
    let params = use_params();
    let query = Memo::new(move |_| TeamQuery::from_params(&params.read()));
    let search = Memo::new(move |_| query.read().filter.search.clone());
    let Workspace { directory, people, .. } = use_workspace();
    let lacks_addresses = move || email::read(&search.read()).is_some() && people.is_known_to_lack(UserKey::Address);
    view! {
        <Keyed
            on=move || (query.get(), directory.offers_all_teams(), lacks_addresses())
            let((query, has_portal, lacks_addresses))
        >
            <Advice query has_portal lacks_addresses />
        </Keyed>
        <NearMatches search />
    }
}

#[component]
fn Advice(query: TeamQuery, has_portal: bool, lacks_addresses: bool) -> impl IntoView {
    let (title, advice) = match query.scope {
        Scope::Found if query.filter.is_empty() => {
            (t!("No found teams"), t!("What “Find many…” finds stays in its tab, until you sign out."))
        }
        _ if query.filter.is_empty() => {
            (t!("No teams yet"), t!("You are a member of none. Create one, or reach others with “Find many…”."))
        }
        _ if lacks_addresses => {
            (t!("No team matches"), t!("This server cannot look addresses up. Search by name, slug or id."))
        }
        Scope::Found => (t!("No team matches"), t!("Only the found teams were searched.")),
        Scope::All if has_portal => (t!("No team matches"), t!("The whole portal was searched.")),
        Scope::All | Scope::Own => {
            (t!("No team matches"), t!("Only the teams that you are a member of were searched."))
        }
    };
    let whole_portal = (has_portal && query.scope != Scope::All).then(|| {
        let href = TeamQuery { scope: Scope::All, ..query.clone() }.to_params().after(&Route::Teams.href());
        view! { <LinkButton href>{Scope::All.label()}</LinkButton> }
    });
    let look_up = (!lacks_addresses).then(|| view! { <LookUpOffer search=query.filter.search.clone() /> });
    let clear = (!query.filter.is_empty()).then(|| {
        let clear = move || {
            focus::move_to("#field-search");
            location::replace_params(&TeamQuery { filter: Filter::default(), ..query.clone() }.to_params());
        };
        view! { <Button on_click=clear>{t!("Clear search and filters")}</Button> }
    });
    view! {
        <EmptyState title advice>
            {whole_portal}
            {look_up}
            {clear}
        </EmptyState>
    }
}

/// Asks the server for the address or slug that was searched for.
#[component]
fn LookUpOffer(search: String) -> impl IntoView {
    let workspace = use_workspace();
    if let Some(address) = email::read(&search) {
        let label = t!("Look up “{text}”", text = isolate(&address));
        return view! {
            <Button on_click=move || workspace.find_many(address.clone())>
                <Text text=label />
            </Button>
        }
        .into_any();
    }
    let Some(key) = Slug::from_search(&search) else { return ().into_any() };
    let label = t!("Open “{text}” as a slug or id", text = isolate(key.as_str()));
    view! {
        <LinkButton href=Route::team(&key).href()>
            <Text text=label />
        </LinkButton>
    }
    .into_any()
}
