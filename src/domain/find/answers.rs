//! What each entry has led to, and what that comes to together.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};

use super::{entries::Entry, request::FindRequest};
use crate::domain::{
    list::{Relation, SharedRow},
    team::Id,
};

/// Why an entry gave no team.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Miss {
    NotFound,
    Forbidden,
    NoSuchUser,
    NoTeams,
    /// The person owns no team, and those that they have joined were not asked for.
    OnlyJoined,
    NoAddressLookUp,
    Unusable,
    Foreign,
    NotLookedUp,
    Failed(String),
}

impl Miss {
    /// Stands before the entries that it holds for.
    pub(crate) fn words(&self) -> String {
        match self {
            Self::NotFound => t!("Not found:").into(),
            Self::Forbidden => t!("Your token may not read these, or they do not exist:").into(),
            Self::NoSuchUser => t!("No user was found for:").into(),
            Self::NoTeams => t!("The user exists, but no team was found for:").into(),
            Self::OnlyJoined => t!("No team was found that this person owns, only teams that they have joined:").into(),
            Self::NoAddressLookUp => {
                t!("Addresses cannot be looked up on this server. Use slugs or ids in place of:").into()
            }
            Self::Unusable => t!("Neither a link to a team nor an e-mail address:").into(),
            Self::Foreign => t!("These links belong to another environment:").into(),
            Self::NotLookedUp => t!("Not looked up yet:").into(),
            Self::Failed(reason) => format!("{reason} {}", t!("This concerns:")),
        }
    }
}

/// Why an address may have more teams than were found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Gap {
    /// No list that is known to hold every team could be searched for the owner.
    OwnedTeams,
    NoRecord,
    /// The API does not say that a user's record lists all their teams.
    RecordUnconfirmed,
}

impl Gap {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::OwnedTeams => t!("Without a whole list of the portal, teams that a person owns can be missing."),
            Self::NoRecord => t!("The server does not say which teams the person is only a member of."),
            Self::RecordUnconfirmed => t!("The server may not name every team that a person is a member of."),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Team(SharedRow),
    Person { teams: Vec<(SharedRow, Relation)>, gaps: Vec<Gap> },
    Miss(Miss),
}

impl Answer {
    /// The teams that it gives, each with its tie to the address, if the entry was one.
    pub(crate) fn teams(&self, with_joined: bool) -> Vec<(&SharedRow, Option<&Relation>)> {
        match self {
            Self::Team(team) => vec![(team, None)],
            Self::Person { teams, .. } => teams
                .iter()
                .filter(|(_, relation)| with_joined || matches!(relation, Relation::OwnedBy(_)))
                .map(|(team, relation)| (team, Some(relation)))
                .collect(),
            Self::Miss(_) => Vec::new(),
        }
    }

    /// `loaded` are the person's own teams in the lists, and `recorded` those of their record, if it has any to read.
    pub(crate) fn of_person(
        address: &str,
        id: &Id,
        loaded: Vec<SharedRow>,
        is_list_whole: bool,
        recorded: Option<Vec<SharedRow>>,
    ) -> Self {
        let mut gaps = vec![if recorded.is_some() { Gap::RecordUnconfirmed } else { Gap::NoRecord }];
        if !is_list_whole {
            gaps.insert(0, Gap::OwnedTeams);
        }
        let mut seen = HashSet::new();
        let teams = loaded.into_iter().chain(recorded.unwrap_or_default()).filter(|team| seen.insert(team.id.clone()));
        let related = |team: SharedRow| {
            let relation = if team.is_owned_by(id) { Relation::OwnedBy } else { Relation::ListedFor };
            (team, relation(address.into()))
        };
        Self::Person { teams: teams.map(related).collect(), gaps }
    }
}

/// What has to be said beside the found teams.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct FindNotes {
    /// The entries that gave no team, by reason.
    pub(crate) misses: Vec<(Miss, Vec<String>)>,
    pub(crate) gaps: Vec<Gap>,
}

impl FindNotes {
    fn add_miss(&mut self, miss: &Miss, entry: &Entry) {
        match self.misses.iter_mut().find(|(known, _)| known == miss) {
            Some((_, entries)) => entries.push(entry.as_str().into()),
            None => self.misses.push((miss.clone(), vec![entry.as_str().into()])),
        }
    }

    fn add_gaps(&mut self, gaps: &[Gap], with_joined: bool) {
        for gap in gaps {
            if (with_joined || *gap == Gap::OwnedTeams) && !self.gaps.contains(gap) {
                self.gaps.push(*gap);
            }
        }
    }

    /// Empty where the answer is known to be whole.
    pub(crate) fn caveat(&self) -> String {
        if self.gaps.is_empty() {
            return String::new();
        }
        let reasons: Vec<&str> = self.gaps.iter().map(|gap| gap.words()).collect();
        format!("{} {}", t!("The answer for an address may be incomplete."), reasons.join(" "))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct FoundTeams {
    /// Each once, however many entries led to it.
    pub(crate) teams: Vec<SharedRow>,
    pub(crate) relations: HashMap<Id, Vec<Relation>>,
    pub(crate) notes: FindNotes,
}

impl FoundTeams {
    pub(crate) fn of(request: &FindRequest, answers: &HashMap<Entry, Answer>) -> Self {
        let (mut found, mut seen) = (Self::default(), HashSet::new());
        for entry in &request.entries {
            let answer = answers.get(entry).unwrap_or(&Answer::Miss(Miss::NotLookedUp));
            let wanted = answer.teams(request.with_joined);
            match answer {
                Answer::Miss(miss) => found.notes.add_miss(miss, entry),
                Answer::Team(_) => {}
                Answer::Person { teams, gaps } => {
                    if wanted.is_empty() {
                        found.notes.add_miss(if teams.is_empty() { &Miss::NoTeams } else { &Miss::OnlyJoined }, entry);
                    }
                    found.notes.add_gaps(gaps, request.with_joined);
                }
            }
            for (team, relation) in wanted {
                found.teams.push(team.clone());
                if let Some(relation) = relation {
                    found.relations.entry(team.id.clone()).or_default().push(relation.clone());
                }
            }
        }
        found.teams.retain(|team| seen.insert(team.id.clone()));
        found
    }
}

/// Answers the entries that need no request. A list that comes earlier in `lists` wins.
pub(crate) fn from_lists(entries: &[Entry], lists: &[&[SharedRow]]) -> HashMap<Entry, Answer> {
    let (mut answers, mut wanted) = (HashMap::new(), HashMap::new());
    for entry in entries {
        match entry {
            Entry::Team(key) => _ = wanted.insert(key.as_str(), entry),
            Entry::Unusable(_) => _ = answers.insert(entry.clone(), Answer::Miss(Miss::Unusable)),
            Entry::Foreign(_) => _ = answers.insert(entry.clone(), Answer::Miss(Miss::Foreign)),
            Entry::Address(_) => {}
        }
    }
    for team in lists.iter().copied().flatten() {
        if wanted.is_empty() {
            break;
        }
        for key in [team.slug.as_str(), team.id.as_str()] {
            if let Some(entry) = wanted.remove(key) {
                answers.insert(entry.clone(), Answer::Team(team.clone()));
            }
        }
    }
    answers
}
