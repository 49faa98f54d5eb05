//! The found teams as they outlast a reload.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::domain::{
    find::{
        answers::{FindNotes, FoundTeams},
        entries::{self, Entry},
        request::FindRequest,
    },
    list::Relation,
    params::Params,
    team::{Id, Slug, State, TeamRow},
};

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct StoredFind {
    /// As it was pasted.
    pub(super) text: String,
    /// A `FindRequest` as a query string. Earlier releases stored only the text.
    pub(super) request: Option<String>,
    /// Who searched, where the server tells.
    pub(super) user: Option<String>,
    pub(super) found_at: u64,
    pub(super) notes: FindNotes,
    pub(super) teams: Vec<StoredTeam>,
}

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct StoredTeam {
    id: String,
    slug: String,
    name: String,
    owner: String,
    status: String,
    data_storage: String,
    is_mine: bool,
    relations: Vec<Relation>,
}

impl StoredTeam {
    pub(super) fn of(team: &TeamRow, relations: Vec<Relation>) -> Self {
        Self {
            id: team.key(),
            slug: team.slug.as_str().into(),
            name: team.name.clone(),
            owner: team.owner.as_ref().map_or("", Id::as_str).into(),
            status: team.status.word().into(),
            data_storage: team.data_storage.word().into(),
            is_mine: team.is_mine,
            relations,
        }
    }
}

impl StoredFind {
    pub(super) fn request(&self, environment: &str) -> FindRequest {
        if let Some(request) = &self.request {
            return FindRequest::split_from(Params::parse(request)).0;
        }
        // An earlier release looked up every word of the text, and gave joined teams unasked.
        let mut entries = entries::read(&self.text, environment).unwrap_or_default();
        for team in self.teams.iter().filter(|team| team.relations.is_empty()) {
            let is_named =
                |entry: &Entry| [&team.slug, &team.id].iter().any(|key| key.eq_ignore_ascii_case(entry.as_str()));
            if !entries.iter().any(is_named) {
                entries.extend(Slug::existing(&team.slug).map(Entry::Team));
            }
        }
        FindRequest { entries, with_joined: true }
    }

    pub(super) fn into_found(self) -> FoundTeams {
        let mut found = FoundTeams { notes: self.notes, ..FoundTeams::default() };
        for team in self.teams {
            let (Some(id), Some(slug)) = (Id::from_server(&team.id), Slug::existing(&team.slug)) else { continue };
            if !team.relations.is_empty() {
                found.relations.insert(id.clone(), team.relations);
            }
            found.teams.push(Arc::new(TeamRow {
                owner: Id::from_server(&team.owner),
                status: State::parse(&team.status),
                data_storage: State::parse(&team.data_storage),
                is_mine: team.is_mine,
                ..TeamRow::named(id, slug, team.name)
            }));
        }
        found
    }
}
