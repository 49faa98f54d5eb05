//! What deleting some teams would lose, as far as they could be read.

use std::{
    collections::{BTreeMap, HashSet},
    sync::Arc,
};

use crate::{
    domain::{
        list::SharedRow,
        team::{Id, Team},
    },
    text::{self, isolate},
};

/// A sum over teams, some of which may not state their share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sum {
    known: Option<u64>,
    unknown_teams: usize,
}

impl Sum {
    fn add(&mut self, share: Option<u64>) {
        match share {
            Some(share) => self.known = Some(self.known.unwrap_or(0).saturating_add(share)),
            None => self.unknown_teams += 1,
        }
    }

    pub(crate) fn words(self, amount: fn(u64) -> String) -> String {
        with_unknown(self.known.map(amount).unwrap_or_default(), self.unknown_teams)
    }
}

/// Adds to `known` how many teams it leaves out.
pub(crate) fn with_unknown(known: String, teams: usize) -> String {
    match teams {
        0 => known,
        _ if known.is_empty() => t!("not known").into(),
        _ => tn!(teams, "{known}; not known for one team", "{known}; not known for {n} teams", known = known),
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Loss {
    /// Each once.
    pub(crate) owners: Vec<Id>,
    pub(crate) unknown_owners: usize,
    account_types: BTreeMap<String, usize>,
    unknown_account_types: usize,
    pub(crate) projects: Sum,
    pub(crate) members: Sum,
    /// In bytes.
    pub(crate) storage: Sum,
    not_free: Vec<SharedRow>,
}

pub(crate) fn is_not_free(team: &Team) -> bool {
    !team.account_type.is_empty() && !team.account_type.eq_ignore_ascii_case("Free")
}

impl Loss {
    pub(crate) fn of(teams: &[SharedRow], current: impl Fn(&Id) -> Option<Arc<Team>>) -> Self {
        let (mut loss, mut owners) = (Self::default(), HashSet::new());
        for listed in teams {
            let read = current(&listed.id);
            let team: Option<&Team> = read.as_deref();
            match team.and_then(|team| team.row.owner.as_ref()).or(listed.owner.as_ref()) {
                Some(owner) if owners.insert(owner.clone()) => loss.owners.push(owner.clone()),
                Some(_) => {}
                None => loss.unknown_owners += 1,
            }
            match team.filter(|team| !team.account_type.is_empty()) {
                Some(team) => *loss.account_types.entry(team.account_type.clone()).or_default() += 1,
                None => loss.unknown_account_types += 1,
            }
            loss.projects.add(team.and_then(|team| team.projects.used));
            loss.members.add(team.and_then(|team| team.members.used));
            loss.storage.add(team.and_then(|team| team.storage.used));
            if team.is_some_and(is_not_free) {
                loss.not_free.push(listed.clone());
            }
        }
        loss
    }

    pub(crate) fn account_types(&self) -> String {
        let is_one_team = self.account_types.values().sum::<usize>() + self.unknown_account_types == 1;
        let counted = |(name, teams): (&String, &usize)| {
            if is_one_team { isolate(name) } else { format!("{} ({})", isolate(name), text::count(*teams)) }
        };
        with_unknown(self.account_types.iter().map(counted).collect::<Vec<_>>().join(", "), self.unknown_account_types)
    }

    /// Points out the teams that someone may be paying for. Empty if none is known.
    pub(crate) fn warning(&self) -> String {
        let Some(first) = self.not_free.first() else { return String::new() };
        tn!(
            self.not_free.len(),
            "“{name}” is not on a free account. Someone may be paying for it.",
            "{n} teams are not on a free account, among them “{name}”. Someone may be paying for them.",
            name = isolate(first.title())
        )
    }
}

#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests {
    use super::*;
    use crate::fixtures::{row, team};

    fn loss(names: &[&str]) -> Loss {
        let read = |id: &str, account: &str, projects: u32| {
            let team = team(&format!(
                r#"{{"id":"{id}","accountType":"{account}","storageStats":{{"numberOfProjects":{projects}}}}}"#
            ));
            (team.row.id.clone(), Arc::new(team))
        };
        let current = std::collections::HashMap::from([read("free", "FREE", 0), read("paid", "Premium", 4)]);
        Loss::of(&names.iter().map(|name| row(name, name, "")).collect::<Vec<_>>(), |id| current.get(id).cloned())
    }

    #[test]
    fn what_could_not_be_read_is_never_counted_as_nothing() {
        let all = loss(&["free", "paid", "refused", "unread"]);
        assert_eq!(all.projects.words(text::number), "4; not known for 2 teams");
        assert_eq!(all.members.words(text::number), "not known");
        assert_eq!(text::plain(&all.account_types()), "FREE (1), Premium (1); not known for 2 teams");
        assert_eq!((all.owners.len(), loss(&["free"]).projects.words(text::number)), (1, "0".into()));
    }

    #[test]
    fn only_a_team_that_is_known_not_to_be_free_is_pointed_out() {
        assert_eq!(loss(&["free", "refused"]).warning(), "");
        assert!(text::plain(&loss(&["free", "paid"]).warning()).starts_with("“paid” is not on a free account."));
    }
}
