//! What the list's search and the palette share: the owners that a search needs, and the teams that it nearly found.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::{directory::Directory, people::PeopleBook};
use crate::{
    api::api_client::ApiClient,
    browser::clock::{self, TimeSlice},
    domain::{
        limits::{AUTOMATIC_TEAMS, TYPING_REST_MS},
        list::{SharedRow, near::NearSearch},
        team::{Id, Owner},
    },
};

const MOST_NEAR_MATCHES: usize = 5;

/// The owners of `teams`, if they are so few that all may be looked up for a search by name.
pub(crate) fn few_owners(teams: &[SharedRow]) -> Vec<Id> {
    let mut owners: Vec<Id> = Vec::new();
    for owner in teams.iter().filter_map(|team| team.owner.as_ref()) {
        if !owners.contains(owner) {
            owners.push(owner.clone());
        }
        if owners.len() > AUTOMATIC_TEAMS {
            return Vec::new();
        }
    }
    owners
}

/// Makes the person known whose address is searched for, so that the search finds their teams.
pub(crate) async fn learn_address(client: ApiClient, people: PeopleBook, search: &str) {
    if let Ok(address @ Owner::Email(_)) = Owner::parse(search)
        && let Ok(Ok(id)) = people.resolve(client, &address).await
    {
        _ = people.person(&id).await;
    }
}

/// The loaded teams that are nearest to `search`, once typing rests. An empty search has none.
pub(crate) fn use_near_matches(directory: Directory, search: Memo<String>) -> RwSignal<Vec<SharedRow>> {
    let matches = RwSignal::new(Vec::new());
    Effect::new(move || {
        let search = search.get();
        directory.own.load.track();
        directory.all.load.track();
        matches.set(Vec::new());
        if !search.trim().is_empty() && !search.contains('@') {
            spawn_local_scoped_with_cancellation(async move {
                clock::sleep(TYPING_REST_MS).await;
                matches.set(nearest(directory.loaded(), &NearSearch::new(&search)).await);
            });
        }
    });
    matches
}

async fn nearest(teams: Vec<SharedRow>, search: &NearSearch) -> Vec<SharedRow> {
    let (mut nearest, mut slice) = (Vec::<(usize, SharedRow)>::new(), TimeSlice::new());
    for batch in teams.chunks(500) {
        slice.yield_if_due().await;
        for team in batch {
            if let Some(distance) = search.distance(team)
                && !nearest.iter().any(|(_, known)| known.id == team.id)
            {
                nearest.insert(nearest.partition_point(|(other, _)| *other <= distance), (distance, team.clone()));
                nearest.truncate(MOST_NEAR_MATCHES);
            }
        }
    }
    nearest.into_iter().map(|(_, team)| team).collect()
}
