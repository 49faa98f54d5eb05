//! The store of teams with its lists, as signals: the user's own, all of the portal, the found and the reached ones.

use std::collections::HashMap;

use futures::channel::oneshot;
use leptos::prelude::*;

use super::{listing::Listing, reached::Reached};
use crate::{
    api::{
        api_client::ApiClient,
        api_error::ApiError,
        team_news::{AskedBy, TeamNews},
    },
    browser::{
        clock::{self, TimeSlice},
        lasting_signal::LastingSignal,
    },
    domain::{
        list::{Listed, Relation, Scope, SharedRow, TeamIndex},
        store::{ListKind, Lists, Moment, TeamAnswer, TeamStore},
        team::{Id, Rows, Slug, TeamRow},
    },
    state::read::Load,
};

/// Taking this many rows of one list to the others fits between two frames.
const SPREAD_AT_ONCE: usize = 5_000;

#[derive(Clone, Copy)]
pub(crate) struct Directory {
    client: ApiClient,
    /// Answers enter it only by `take` and `take_list`.
    pub(crate) store: LastingSignal<TeamStore>,
    pub(crate) own: Listing,
    pub(crate) all: Listing,
    /// Filled by the `Finder`, which loads later.
    pub(crate) found: Listing,
    /// How a found team is tied to an address that was looked up.
    pub(crate) found_by: LastingSignal<HashMap<Id, Vec<Relation>>>,
    /// Asks the `Finder` to look the found teams up again.
    pub(crate) is_found_due: LastingSignal<bool>,
    pub(crate) reached: Reached,
    /// The team that was created last, until a read has shown it. It may be hidden from its creator, and yet exist.
    just_created: StoredValue<Option<TeamRow>>,
    /// Those who wait in `wait_for_lists`. Dropping a sender wakes its waiter.
    waiting: StoredValue<Vec<oneshot::Sender<()>>>,
}

impl Directory {
    pub(crate) fn new(client: ApiClient) -> Self {
        let directory = Self {
            client,
            store: LastingSignal::default(),
            own: Listing::new(),
            all: Listing::new(),
            found: Listing::new(),
            found_by: LastingSignal::default(),
            is_found_due: LastingSignal::new(false),
            reached: Reached::restore(&client.environment().api_base),
            just_created: StoredValue::default(),
            waiting: StoredValue::default(),
        };
        client.listen(move |news| directory.take(news));
        directory
    }

    /// Every answer about a single team enters here.
    fn take(self, news: &TeamNews) {
        let is_just_created =
            |key: &Slug| self.just_created.read_value().as_ref().is_some_and(|row| row.answers_to(key));
        match (&news.answer, news.asked_by) {
            (TeamAnswer::Absent(key), AskedBy::View) if is_just_created(key) => return,
            (TeamAnswer::Present(read), _) if is_just_created(&read.team().row.slug) => {
                self.just_created.set_value(None)
            }
            // Another tab may have created it, and only the server knows whether the user is a member.
            (TeamAnswer::Present(read), AskedBy::OtherTab)
                if untrack(|| self.find(&read.team().row.slug)).is_none() =>
            {
                self.own.outdate();
            }
            _ => {}
        }
        let length = |listing: Listing| listing.index.read_untracked().rows().len();
        let lengths = self.listings().map(length);
        self.with_lists(&|store, lists| store.take(&news.answer, news.at, lists));
        for (listing, before) in self.listings().into_iter().zip(lengths) {
            // A team that has gone without the user's doing may have a successor.
            if news.asked_by == AskedBy::View && length(listing) < before {
                listing.outdate();
            }
        }
    }

    /// Brings a list that has just been shown in step with the store, and in the background the lists with each other.
    pub(crate) fn take_list(self, kind: ListKind, at: Moment) {
        self.with_lists(&|store, lists| store.take_list(kind, at, lists));
        self.client.lifetime.spawn(self.spread_lists());
    }

    async fn spread_lists(self) {
        let listed_at = || [ListKind::Own, ListKind::All].map(|kind| self.store.read_untracked().listed_at(kind));
        let (at_start, mut slice) = (listed_at(), TimeSlice::new());
        for kind in self.store.with_untracked(TeamStore::latest_lists_first) {
            let listing = if kind == ListKind::Own { self.own } else { self.all };
            let rows = listing.index.read_untracked().rows().to_vec();
            for rows in rows.chunks(SPREAD_AT_ONCE) {
                slice.yield_if_due().await;
                // A later list has begun to spread by itself.
                if listed_at() != at_start {
                    return;
                }
                self.with_lists(&|store, lists| store.spread(kind, rows, lists));
            }
        }
    }

    /// Lends the lists to the store, and notifies the views of those that it has changed.
    fn with_lists(self, work: &dyn Fn(&mut TeamStore, Lists)) {
        let version = |listing: Listing| listing.index.read_untracked().version();
        let versions = self.listings().map(version);
        let mut reached = TeamIndex::new(self.reached.rows.get_untracked());
        {
            let listings = self.listings();
            let [mut own, mut all, mut found] = listings.each_ref().map(|listing| listing.index.write_untracked());
            let lists: Lists = &mut [
                (ListKind::Own, &mut own),
                (ListKind::All, &mut all),
                (ListKind::Found, &mut found),
                (ListKind::Reached, &mut reached),
            ];
            work(&mut self.store.write(), lists);
        }
        for (listing, before) in self.listings().into_iter().zip(versions) {
            if version(listing) != before {
                listing.index.notify();
            }
        }
        self.reached.replace(reached.rows().to_vec());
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
        for (listing, kind) in [(self.own, ListKind::Own), (self.all, ListKind::All)] {
            let all = kind == ListKind::All;
            if (with_all || !all) && is_due(listing) && !listing.is_reading.get_untracked() {
                listing.is_reading.set(true);
                if !listing.load.get_untracked().has_data() {
                    listing.load.set(Load::Pending);
                }
                self.client.lifetime.spawn(self.read_list(listing, kind, self.client.list(all)));
            }
        }
    }

    async fn read_list(self, listing: Listing, kind: ListKind, answer: impl Future<Output = Result<Listed, ApiError>>) {
        let began_at = clock::moment();
        match answer.await {
            Ok(listed) => {
                if listing.take(listed).await {
                    self.take_list(kind, began_at);
                }
            }
            Err(error) => listing.load.set(listing.load.get_untracked().after_failure(error)),
        }
        listing.is_reading.set(false);
        self.waiting.write_value().clear();
    }

    /// Ends once no list is on its way.
    pub(crate) async fn wait_for_lists(self) {
        while self.own.is_reading.get_untracked() || self.all.is_reading.get_untracked() {
            let (waiter, ended) = oneshot::channel();
            self.waiting.write_value().push(waiter);
            _ = ended.await;
        }
    }

    /// The team that a slug or id leads to, as far as is known. Tracks the store and the lists.
    pub(crate) fn find(self, key: &Slug) -> Option<SharedRow> {
        let listed = || self.listings().into_iter().find_map(|listing| listing.find(key));
        let reached = || self.reached.rows.read().iter().find(|row| row.answers_to(key)).cloned();
        self.store.read().find(key).or_else(listed).or_else(reached)
    }

    /// Every team that is loaded. One may come more than once.
    pub(crate) fn loaded(self) -> Vec<SharedRow> {
        [
            self.own.index.read_untracked().rows(),
            self.all.index.read_untracked().rows(),
            &self.reached.rows.read_untracked(),
        ]
        .concat()
    }

    pub(crate) fn note_created(self, row: &TeamRow) {
        // Only the server knows whether the user is a member.
        self.own.outdate();
        self.reached.add(row);
        self.just_created.set_value(Some(row.clone()));
    }

    /// Drops the lists and the store, because whoever has signed in now may be someone else.
    pub(crate) fn forget_lists(self) {
        self.store.set(TeamStore::default());
        for listing in [self.own, self.all] {
            listing.index.set(TeamIndex::default());
            listing.load.set(Load::Pending);
            listing.outdate();
        }
    }

    pub(crate) fn restart(self, own: Rows<SharedRow>) {
        self.forget_lists();
        self.own.is_reading.set(true);
        self.client.lifetime.spawn(self.read_list(self.own, ListKind::Own, async { Ok(own.into()) }));
    }

    pub(crate) fn clear(self) {
        for listing in self.listings() {
            listing.index.set(TeamIndex::default());
            listing.is_reading.set(false);
        }
        self.reached.rows.set(Vec::new());
        self.store.set(TeamStore::default());
    }
}
