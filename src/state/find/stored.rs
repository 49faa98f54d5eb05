//! The found teams as they outlast a reload.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::domain::{
    find::answers::{FindNotes, FoundTeams},
    list::Relation,
    team::{Id, Slug, State, TeamRow},
};

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct StoredFind {
    pub(super) text: String,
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
