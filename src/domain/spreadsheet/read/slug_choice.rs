//! Which slug an imported row gets. The API has no idempotency key, but a slug is unique and can be looked up even
//! for someone else's team. So each row maps to the same slugs every time, and a second import finds the first.

use std::collections::HashMap;

use crate::domain::{
    fold::{fingerprint, fold},
    form::NewTeam,
    invisible,
    list::SharedRow,
    team::{Id, Slug, TeamRow},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TeamToCreate {
    pub team: NewTeam,
    /// Another row of the file has the slug that this name suggests.
    pub(crate) yields_likely_slug: bool,
    /// The name with the invisible characters that its cell had, if it had any. Slugs are made from that.
    pub(crate) written_name: Option<String>,
}

impl TeamToCreate {
    fn name_for_slugs(&self) -> &str {
        self.written_name.as_ref().unwrap_or(&self.team.name)
    }
    /// The slugs to try, best first: the given one alone, or the likely one and then one made unique by the owner.
    pub fn slugs(&self, owner: &Id) -> Vec<Slug> {
        if let Some(slug) = &self.team.slug {
            return vec![slug.clone()];
        }
        let likely = Slug::likely(self.name_for_slugs());
        let mark = fingerprint(&identity(self.name_for_slugs(), owner.as_str()));
        let unique = Slug::existing(&format!("{}-{mark}", likely.as_ref().map_or("team", Slug::as_str)));
        if self.yields_likely_slug { Vec::from_iter(unique) } else { likely.into_iter().chain(unique).collect() }
    }

    /// The slug that an earlier import gave this row if no other row had its name then, and that it now leaves to one.
    pub(crate) fn yielded_slug(&self) -> Option<Slug> {
        if self.yields_likely_slug { Slug::likely(self.name_for_slugs()) } else { None }
    }

    /// Whether the team found at one of the slugs is this row's. It may have been renamed since.
    pub fn is_met_by(&self, found: &TeamRow, owner: &Id) -> bool {
        found.is_owned_by(owner) || (found.owner.is_none() && fold(&found.name) == fold(&self.team.name))
    }

    /// Whether `found` has another name that leads to the same slug, as Cyrillic names can. It is then not this row's
    /// team under a new name.
    pub(crate) fn only_shares_slug_with(&self, found: &TeamRow) -> bool {
        let letters = |name: &str| -> String { fold(name).chars().filter(|letter| letter.is_alphanumeric()).collect() };
        self.team.slug.is_none()
            && Slug::likely(&found.name).as_ref() == Some(&found.slug)
            && Slug::likely(self.name_for_slugs()).as_ref() == Some(&found.slug)
            && letters(&found.name) != letters(&self.team.name)
    }
}

/// Equal for two teams with the same name and owner.
fn identity(name: &str, owner: &str) -> String {
    format!("{}\n{}", fold(name.trim()), owner.to_ascii_lowercase())
}

/// Loaded teams by slug and by name and owner, so that checking a row does not go through them all.
#[derive(Default)]
pub struct KnownTeams {
    rows: Vec<SharedRow>,
    positions: HashMap<String, usize>,
}

impl KnownTeams {
    pub fn new(rows: Vec<SharedRow>) -> Self {
        let mut positions = HashMap::new();
        for (position, row) in rows.iter().enumerate() {
            let namesake = row.owner.as_ref().map(|owner| identity(&invisible::cleaned(&row.name), owner.as_str()));
            for key in namesake.into_iter().chain([row.slug.as_str().into()]) {
                positions.entry(key).or_insert(position);
            }
        }
        Self { rows, positions }
    }

    fn get(&self, key: &str) -> Option<&SharedRow> {
        self.rows.get(*self.positions.get(key)?)
    }

    pub fn at(&self, slug: &Slug) -> Option<&SharedRow> {
        self.get(slug.as_str())
    }

    /// The team that creating `new` would repeat.
    pub fn twin(&self, new: &NewTeam, owner: &Id) -> Option<&SharedRow> {
        self.get(&identity(&new.name, owner.as_str())).filter(|team| new.is_fulfilled_by(team, owner))
    }
}

/// Finds rows that ask for the same team, as the rows of a file come by.
#[derive(Default)]
pub struct Claims {
    lines: HashMap<String, usize>,
}

impl Claims {
    /// Takes `key` for `line`, or gives the line that has it.
    fn claim(&mut self, key: String, line: usize) -> Result<(), usize> {
        match *self.lines.entry(key).or_insert(line) {
            first if first == line => Ok(()),
            first => Err(first),
        }
    }

    /// A slug that a row gives goes before any made from a name, so all rows pass here before `order`.
    pub fn reserve_slug(&mut self, team: &NewTeam, line: usize) -> Result<(), usize> {
        let Some(slug) = &team.slug else { return Ok(()) };
        // Rows with slugs of their own may share a name and an owner, but a row without one may not.
        let _ = self.claim(identity(&team.name, team.owner.as_str()), line);
        self.claim(slug.as_str().into(), line)
    }

    pub fn claim_identity(&mut self, team: &NewTeam, owner: &str, line: usize) -> Result<(), usize> {
        self.claim(identity(&team.name, owner), line)
            .or_else(|first| if team.slug.is_some() { Ok(()) } else { Err(first) })
    }

    pub fn order(&mut self, team: NewTeam, line: usize) -> Result<TeamToCreate, usize> {
        self.order_as_written(team, None, line)
    }

    pub(super) fn order_as_written(
        &mut self,
        team: NewTeam,
        written_name: Option<String>,
        line: usize,
    ) -> Result<TeamToCreate, usize> {
        self.claim_identity(&team, team.owner.as_str(), line)?;
        let row = TeamToCreate { team, written_name, yields_likely_slug: false };
        let likely = if row.team.slug.is_none() { Slug::likely(row.name_for_slugs()) } else { None };
        let yields_likely_slug = likely.is_some_and(|slug| self.claim(slug.as_str().into(), line).is_err());
        Ok(TeamToCreate { yields_likely_slug, ..row })
    }
}
