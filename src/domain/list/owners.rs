//! The owners of many teams: what a table shows of them, and their addresses for a mail.

use std::collections::HashSet;

use super::index::{People, SharedRow};
use crate::domain::{
    email,
    team::{Id, Person, TeamRow},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OwnerDetail {
    Name,
    Address,
    Company,
}

impl OwnerDetail {
    pub(crate) const ALL: [Self; 3] = [Self::Name, Self::Address, Self::Company];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Name => t!("Owner’s name"),
            Self::Address => t!("Owner’s address"),
            Self::Company => t!("Owner’s company"),
        }
    }

    pub(crate) fn of(self, owner: &Person) -> &str {
        match self {
            Self::Name => &owner.name,
            Self::Address => &owner.email,
            Self::Company => &owner.company,
        }
    }
}

pub(crate) fn owner_of<'a>(team: &TeamRow, people: &'a People) -> Option<&'a Person> {
    people.get(team.owner.as_ref()?)?.as_ref()
}

/// The owners who have not been looked up, each once.
pub(crate) fn unasked(teams: &[SharedRow], people: &People) -> Vec<Id> {
    let mut seen = HashSet::new();
    let owners = teams.iter().filter_map(|team| team.owner.as_ref());
    owners.filter(|id| !people.contains_key(id) && seen.insert(*id)).cloned().collect()
}

pub(crate) fn teams_without_owner(teams: &[SharedRow], people: &People) -> usize {
    teams.iter().filter(|team| owner_of(team, people).is_none()).count()
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Recipients {
    /// Each once.
    pub(crate) addresses: Vec<String>,
    /// The teams whose owner would get no mail.
    pub(crate) unreached: Vec<SharedRow>,
}

impl Recipients {
    pub(crate) fn of(teams: &[SharedRow], people: &People) -> Self {
        let (mut recipients, mut seen) = (Self::default(), HashSet::new());
        for team in teams {
            // Reading it keeps one user's field from adding further recipients.
            match owner_of(team, people).and_then(|owner| email::read(&owner.email)) {
                Some(address) if seen.insert(address.clone()) => recipients.addresses.push(address),
                Some(_) => {}
                None => recipients.unreached.push(team.clone()),
            }
        }
        recipients
    }

    /// As a mail's Bcc takes them. Outlook needs semicolons.
    pub(crate) fn to_text(&self) -> String {
        self.addresses.join("; ")
    }
}

#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests {
    use super::*;
    use crate::fixtures::team;

    #[test]
    fn each_address_comes_once_and_each_team_without_one_is_kept() {
        let teams: Vec<SharedRow> = ["mira", "mira", "twin", "jo", "sly", "gone", "new", "new"]
            .iter()
            .map(|owner| team(&format!(r#"{{"id":"{owner}","owner":"{owner}"}}"#)).row.into())
            .collect();
        let id = |id: &str| Id::from_server(id).unwrap();
        let person = |(name, email): (&str, &str)| {
            (id(name), Some(Person { id: id(name), name: name.into(), email: email.into(), company: String::new() }))
        };
        let known = [
            ("mira", "m@example.com"),
            ("twin", "M@example.com"),
            ("jo", "j@example.com"),
            ("sly", "a@example.com, b@example.com"),
        ];
        let people: People = known.into_iter().map(person).chain([(id("gone"), None)]).collect();

        let recipients = Recipients::of(&teams, &people);
        assert_eq!(recipients.to_text(), "m@example.com; j@example.com");
        assert_eq!(recipients.unreached, teams[4..]);
        assert_eq!((unasked(&teams, &people), teams_without_owner(&teams, &people)), (vec![id("new")], 3));
    }
}
