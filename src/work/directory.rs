//! The teams that the console knows: the user's own, all of the portal, and those reached outside either list.

use std::sync::Arc;

use super::remote::Load;
use crate::{
    api::{client::Client, error::ApiError},
    browser::{
        clock,
        storage::{Kind, Slot},
        task::spawn,
    },
    domain::{
        id::Id,
        index::{SharedRow, TeamIndex},
        slug::Slug,
        team::{Rows, State, TeamRow},
    },
    json::{self, Json, Writer},
    prelude::*,
};

/// A list older than this is read again behind the one on screen.
const FRESH_MS: u64 = 60_000;
const MOST_REACHED: usize = 200;

#[derive(Clone)]
enum Correction {
    Add(SharedRow),
    Update(SharedRow),
    Remove(Id),
}

impl Correction {
    fn apply(&self, index: &mut TeamIndex) {
        match self {
            Self::Add(row) => index.put(row.clone()),
            Self::Update(row) => index.update(row),
            Self::Remove(id) => index.remove(id),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Listing {
    pub index: Var<TeamIndex>,
    pub load: Var<Load>,
    pub unreadable: Var<usize>,
    pub is_reading: Var<bool>,
    fresh_until_ms: Var<u64>,
    /// Writes that ended while the list was on its way, and that its answer may predate.
    missed: Var<Vec<Correction>>,
}

impl Listing {
    fn new() -> Self {
        Self {
            index: Var::lasting(TeamIndex::default()),
            load: Var::lasting(Load::Pending),
            unreadable: Var::lasting(0),
            is_reading: Var::lasting(false),
            fresh_until_ms: Var::lasting(0),
            missed: Var::lasting(Vec::new()),
        }
    }

    pub fn fill(self, listed: Rows<SharedRow>) {
        let mut index = TeamIndex::new(listed.rows);
        self.missed.write().drain(..).for_each(|correction| correction.apply(&mut index));
        self.index.set(index);
        self.unreadable.set(listed.unreadable);
        self.load.set(Load::Ready);
        self.fresh_until_ms.set(clock::now_ms() + FRESH_MS);
    }

    fn correct(self, correction: &Correction) {
        correction.apply(&mut self.index.write());
        if self.is_reading.get_untracked() {
            self.missed.write().push(correction.clone());
        }
    }

    /// Tracks the list.
    pub fn find(self, key: &Slug) -> Option<SharedRow> {
        self.index.read().find(key).cloned()
    }
}

#[derive(Clone, Copy)]
pub struct Directory {
    client: Client,
    pub own: Listing,
    pub all: Listing,
    /// Teams created or opened in this tab, latest first. They keep someone else's team within reach.
    pub reached: Var<Vec<SharedRow>>,
}

impl Directory {
    pub(super) fn new(client: Client) -> Self {
        let directory = Self { client, own: Listing::new(), all: Listing::new(), reached: Var::lasting(Vec::new()) };
        let text = directory.reached_slot().read();
        directory
            .reached
            .set(Json::parse(&text).unwrap_or_default().items().into_iter().filter_map(stored_row).collect());
        directory
    }

    /// The server's refusal of the list of all teams, if it has refused.
    pub fn refusal_of_all(self) -> Option<ApiError> {
        if let Load::Failed(error) = self.all.load.get() { Some(error).filter(ApiError::is_denial) } else { None }
    }

    pub fn offers_all_teams(self) -> bool {
        self.client.environment().administration && self.refusal_of_all().is_none()
    }

    /// The list that was asked for, or the user's own where that cannot be had.
    pub fn listing(self, all: bool) -> Listing {
        if all && self.offers_all_teams() { self.all } else { self.own }
    }

    /// Reads the lists that are missing or old.
    pub fn freshen(self, all: bool) {
        self.read_where(all, |listing| listing.fresh_until_ms.get_untracked() <= clock::now_ms());
    }

    pub fn refresh(self, all: bool) {
        self.read_where(all, |_| true);
    }

    fn read_where(self, with_all: bool, is_due: fn(Listing) -> bool) {
        let with_all = with_all && untrack(|| self.offers_all_teams());
        for (listing, all) in [(self.own, false), (self.all, true)] {
            if (with_all || !all) && is_due(listing) && !listing.is_reading.get_untracked() {
                listing.is_reading.set(true);
                spawn(self.read(listing, all));
            }
        }
    }

    async fn read(self, listing: Listing, all: bool) {
        if !listing.load.get_untracked().has_data() {
            listing.load.set(Load::Pending);
        }
        let listed = self.client.teams(all).await;
        // Sign-out has called this read off.
        if !listing.is_reading.get_untracked() {
            return;
        }
        match listed {
            Ok(listed) => listing.fill(listed),
            Err(error) => listing.load.set(listing.load.get_untracked().after_failure(error)),
        }
        listing.missed.write().clear();
        listing.is_reading.set(false);
        if self.all.load.get_untracked().has_data() {
            self.all.index.write().complete_from(&self.own.index.read_untracked());
        }
    }

    /// Tracks all three sources.
    pub fn find(self, key: &Slug) -> Option<SharedRow> {
        self.own.find(key).or_else(|| self.all.find(key)).or_else(|| self.find_reached(key))
    }

    fn find_reached(self, key: &Slug) -> Option<SharedRow> {
        self.reached.read().iter().find(|row| row.answers_to(key)).cloned()
    }

    /// Every team that is loaded. One may come more than once.
    pub fn loaded(self) -> Vec<SharedRow> {
        [self.own.index.read_untracked().rows(), self.all.index.read_untracked().rows(), &self.reached.read_untracked()]
            .concat()
    }

    /// Takes in a team that was read or written by itself.
    pub fn update(self, row: &TeamRow) {
        let row = Arc::new(row.clone());
        for listing in [self.own, self.all] {
            listing.correct(&Correction::Update(row.clone()));
        }
        if self.reached.read_untracked().iter().any(|known| known.id == row.id) {
            self.reach(&row);
        }
    }

    pub fn reach(self, row: &TeamRow) {
        self.change_reached(&row.id, Some(row));
    }

    /// Stops offering a reached team that is no longer there.
    pub fn let_go(self, key: &Slug) {
        if let Some(gone) = untrack(|| self.find_reached(key)) {
            self.change_reached(&gone.id, None);
        }
    }

    pub(super) fn add(self, row: &TeamRow) {
        self.all.correct(&Correction::Add(Arc::new(row.clone())));
        // Only the server knows whether the user is a member.
        self.own.fresh_until_ms.set(0);
        self.reach(row);
    }

    pub fn remove(self, id: &Id) {
        for listing in [self.own, self.all] {
            listing.correct(&Correction::Remove(id.clone()));
        }
        self.change_reached(id, None);
    }

    fn change_reached(self, id: &Id, latest: Option<&TeamRow>) {
        let mut reached = self.reached.write();
        reached.retain(|known| known.id != *id);
        if let Some(row) = latest {
            reached.insert(0, Arc::new(row.clone()));
            reached.truncate(MOST_REACHED);
        }
        self.reached_slot().write(&json::list(&reached.iter().map(|row| row_to_store(row)).collect::<Vec<_>>()));
    }

    fn reached_slot(self) -> Slot {
        Slot::for_api(Kind::ReachedTeams, &self.client.environment().api_base)
    }

    pub fn forget_reached(self) {
        self.reached_slot().remove();
    }

    /// Whoever signs in next may be someone else, with other teams and other privileges.
    pub fn restart(self, own: Rows<SharedRow>) {
        self.own.fill(own);
        self.all.index.set(TeamIndex::default());
        self.all.load.set(Load::Pending);
        self.all.fresh_until_ms.set(0);
    }

    pub(super) fn clear(self) {
        for listing in [self.own, self.all] {
            listing.index.set(TeamIndex::default());
            listing.is_reading.set(false);
        }
        self.reached.set(Vec::new());
    }
}

fn row_to_store(row: &TeamRow) -> String {
    let owner = row.owner.as_ref().map_or("", Id::as_str);
    Writer::default()
        .text("id", row.id.as_str())
        .text("slug", row.slug.as_str())
        .text("name", &row.name)
        .text("owner", owner)
        .finish()
}

fn stored_row(stored: Json) -> Option<SharedRow> {
    let stored = stored.object();
    Some(Arc::new(TeamRow {
        id: Id::from_server(&stored.string("id"))?,
        slug: Slug::existing(&stored.string("slug"))?,
        name: stored.string("name"),
        display_name: String::new(),
        owner: Id::from_server(&stored.string("owner")),
        status: State::NotStated,
        data_storage: State::NotStated,
        is_mine: false,
    }))
}
