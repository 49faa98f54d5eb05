//! The teams that the console knows: the user's own, all of the portal, the found ones, and those reached one by one.

use std::{collections::HashMap, sync::Arc};

use futures::channel::oneshot;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::listing::{Correction, Listing};
use crate::{
    api::{api_client::ApiClient, api_error::ApiError},
    browser::slots::{Kind, Slot},
    domain::{
        list::{Listed, Relation, Scope, SharedRow, TeamIndex},
        team::{Id, Rows, Slug, Team, TeamRow},
    },
    lenient,
    state::read::Load,
};

const MOST_REACHED: usize = 200;

#[derive(Clone, Copy)]
pub(crate) struct Directory {
    client: ApiClient,
    pub(crate) own: Listing,
    pub(crate) all: Listing,
    /// Filled by the `Finder`, which loads later.
    pub(crate) found: Listing,
    /// How a found team is tied to an address that was looked up.
    pub(crate) found_by: RwSignal<HashMap<Id, Vec<Relation>>>,
    /// Asks the `Finder` to look the found teams up again.
    pub(crate) is_found_due: RwSignal<bool>,
    /// Teams created or opened in this tab, latest first. They keep someone else's team within reach.
    pub(crate) reached: RwSignal<Vec<SharedRow>>,
    /// The team as the latest write read it back. An open page takes it over.
    pub(crate) last_written: RwSignal<Option<Team>>,

    /// Those who wait in `settled`. Dropping a sender wakes its waiter.
    waiting: StoredValue<Vec<oneshot::Sender<()>>>,
}

impl Directory {
    pub(crate) fn new(client: ApiClient) -> Self {
        let directory = Self {
            client,
            own: Listing::new(),
            all: Listing::new(),
            found: Listing::new(),
            found_by: RwSignal::default(),
            is_found_due: RwSignal::new(false),
            reached: RwSignal::new(Vec::new()),
            last_written: RwSignal::new(None),

            waiting: StoredValue::default(),
        };
        if let Some(stored) = directory.reached_slot().load_raw() {
            let rows = lenient::items_of(&stored).into_iter().map(lenient::from_value).filter_map(StoredRow::into_row);
            directory.reached.set(rows.collect());
        }
        directory
    }

    /// The server's refusal of the list of all teams, if it has refused.
    pub(crate) fn refusal_of_all(self) -> Option<ApiError> {
        if let Load::Failed(error) = self.all.load.get() { Some(error).filter(ApiError::is_denial) } else { None }
    }

    pub(crate) fn offers_all_teams(self) -> bool {
        self.client.environment().administration && self.refusal_of_all().is_none()
    }

    /// The list that was asked for, or the user's own where that cannot be had.
    pub(crate) fn listing(self, scope: Scope) -> Listing {
        match scope {
            Scope::Found => self.found,
            Scope::All if self.offers_all_teams() => self.all,
            Scope::All | Scope::Own => self.own,
        }
    }

    fn listings(self) -> [Listing; 3] {
        [self.own, self.all, self.found]
    }

    /// Reads the lists that are missing or old.
    pub(crate) fn freshen(self, scope: Scope) {
        self.read_where(scope == Scope::All, Listing::is_old);
    }

    pub(crate) fn refresh(self, scope: Scope) {
        self.read_where(scope == Scope::All, |_| true);
        if scope == Scope::Found {
            self.is_found_due.set(true);
        }
    }

    fn read_where(self, with_all: bool, is_due: fn(Listing) -> bool) {
        let with_all = with_all && untrack(|| self.offers_all_teams());
        for (listing, all) in [(self.own, false), (self.all, true)] {
            if (with_all || !all) && is_due(listing) && !listing.is_reading.get_untracked() {
                listing.is_reading.set(true);
                if !listing.load.get_untracked().has_data() {
                    listing.load.set(Load::Pending);
                }
                self.client.lifetime.spawn(async move { self.conclude(listing, self.client.list(all).await).await });
            }
        }
    }

    async fn conclude(self, listing: Listing, listed: Result<Listed, ApiError>) {
        match listed {
            Ok(listed) => listing.take(listed).await,
            Err(error) => listing.load.set(listing.load.get_untracked().after_failure(error)),
        }
        listing.missed.write().clear();
        listing.is_reading.set(false);
        self.waiting.write_value().clear();
        if self.all.load.get_untracked().has_data() {
            self.all.complete_from(self.own).await;
        }
    }

    /// Ends once no list is on its way.
    pub(crate) async fn settled(self) {
        while self.own.is_reading.get_untracked() || self.all.is_reading.get_untracked() {
            let (waiter, ended) = oneshot::channel();
            self.waiting.write_value().push(waiter);
            _ = ended.await;
        }
    }

    /// Finds a team in any list or among the reached ones, and tracks them.
    pub(crate) fn find(self, key: &Slug) -> Option<SharedRow> {
        self.listings().into_iter().find_map(|listing| listing.find(key)).or_else(|| self.find_reached(key))
    }

    fn find_reached(self, key: &Slug) -> Option<SharedRow> {
        self.reached.read().iter().find(|row| row.answers_to(key)).cloned()
    }

    /// Every team that is loaded. One may come more than once.
    pub(crate) fn loaded(self) -> Vec<SharedRow> {
        [self.own.index.read_untracked().rows(), self.all.index.read_untracked().rows(), &self.reached.read_untracked()]
            .concat()
    }

    /// Takes in a team that was read or written by itself.
    pub(crate) fn update(self, row: &TeamRow) {
        let row = Arc::new(row.clone());
        for listing in self.listings() {
            listing.correct(&Correction::Update(row.clone()));
        }
        if self.reached.read_untracked().iter().any(|known| known.id == row.id) {
            self.reach(&row);
        }
    }

    pub(crate) fn reach(self, row: &TeamRow) {
        self.change_reached(&row.id, Some(row));
    }

    /// Stops offering a reached team that is no longer there.
    pub(crate) fn let_go(self, key: &Slug) {
        if let Some(gone) = untrack(|| self.find_reached(key)) {
            self.change_reached(&gone.id, None);
        }
    }

    pub(crate) fn add(self, row: &TeamRow) {
        self.all.correct(&Correction::Add(Arc::new(row.clone())));
        // Only the server knows whether the user is a member.
        self.own.outdate();
        self.reach(row);
    }

    pub(crate) fn remove(self, id: &Id) {
        for listing in self.listings() {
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
        self.reached_slot().save(&reached.iter().map(|row| StoredRow::of(row)).collect::<Vec<_>>());
    }

    pub(crate) fn reached_slot(self) -> Slot {
        Slot::for_api(Kind::ReachedTeams, &self.client.environment().api_base)
    }

    /// Drops the lists, because whoever has signed in now may be someone else.
    pub(crate) fn forget_lists(self) {
        for listing in [self.own, self.all] {
            listing.index.set(TeamIndex::default());
            listing.load.set(Load::Pending);
            listing.outdate();
        }
    }

    pub(crate) fn restart(self, own: Rows<SharedRow>) {
        self.forget_lists();
        self.own.is_reading.set(true);
        self.client.lifetime.spawn(self.conclude(self.own, Ok(own.into())));
    }

    pub(crate) fn clear(self) {
        for listing in self.listings() {
            listing.index.set(TeamIndex::default());
            listing.is_reading.set(false);
        }
        self.reached.set(Vec::new());
        self.last_written.set(None);
    }
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct StoredRow {
    #[serde(deserialize_with = "lenient::text")]
    id: String,
    #[serde(deserialize_with = "lenient::text")]
    slug: String,
    #[serde(deserialize_with = "lenient::text")]
    name: String,
    #[serde(deserialize_with = "lenient::text")]
    owner: String,
}

impl StoredRow {
    fn of(row: &TeamRow) -> Self {
        let owner = row.owner.as_ref().map_or("", Id::as_str).into();
        Self { id: row.id.as_str().into(), slug: row.slug.as_str().into(), name: row.name.clone(), owner }
    }

    fn into_row(self) -> Option<SharedRow> {
        let row = TeamRow::named(Id::from_server(&self.id)?, Slug::existing(&self.slug)?, self.name);
        Some(Arc::new(TeamRow { owner: Id::from_server(&self.owner), ..row }))
    }
}
