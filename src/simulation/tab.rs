//! One tab of the console, and its way to the server. It can die wherever it waits.

use std::{
    cell::{Cell, RefCell},
    pin::pin,
    rc::Rc,
};

use futures::{
    FutureExt,
    channel::oneshot,
    future::{self, Either, LocalBoxFuture},
};

use super::{
    faults::Fault,
    judge::Errand,
    network::{self, Request},
    storage::TabRecords,
    world::{HOUR_MS, World},
};
use crate::{
    api::{
        api_error::ApiError,
        endpoint::{Endpoint, Method},
        fresh_team::FreshTeam,
        parse,
        server::{AbsenceStatus, Sender, Server},
    },
    domain::{allowance::Allowance, config::Environment, list::SharedRow, store::Moment, team::Slug},
    writing::writer::Writer,
};

const HOURLY_LIMIT: u64 = 5_000;

/// What all clones of a tab share.
pub(super) struct Page {
    name: u64,
    is_dead: Cell<bool>,
    on_death: RefCell<Vec<oneshot::Sender<()>>>,
    pub(super) is_expired: Cell<bool>,
    /// It only opens teams, while another tab writes.
    pub(super) is_watching: Cell<bool>,
    absence_status: Rc<AbsenceStatus>,
    pub(super) allowance: Cell<Allowance>,
    pub(super) records: TabRecords,
    /// How often the database could not be read. The page says so then, and the judge ignores what it shows.
    pub(super) failed_reads: Cell<usize>,
    /// The database answers none of its calls.
    pub(super) is_cut_off: Cell<bool>,
}

#[derive(Clone)]
pub(super) struct Tab {
    pub(super) world: Rc<World>,
    pub(super) page: Rc<Page>,
    /// What this clone's requests and records are for, so that the judge knows whom a fault has struck.
    pub(super) errand: Option<Errand>,
    /// When its last read came back, and how long the server's log was when that was served.
    last_read: Cell<Option<(u64, usize)>>,
}

impl Tab {
    pub(super) fn open(world: &Rc<World>) -> Self {
        let page = Page {
            name: world.number(10..100),
            is_dead: Cell::default(),
            on_death: RefCell::default(),
            is_expired: Cell::default(),
            is_watching: Cell::default(),
            absence_status: Rc::default(),
            allowance: Cell::new(Allowance::new(world.clock_ms())),
            records: world.storage.records_for_new_tab(),
            failed_reads: Cell::default(),
            is_cut_off: Cell::default(),
        };
        Self { world: world.clone(), page: Rc::new(page), errand: None, last_read: Cell::default() }
    }

    pub(super) fn on(&self, action: usize, subject: &str) -> Self {
        Self { errand: Some(Errand { action, subject: subject.into() }), ..self.clone() }
    }

    pub(super) fn writer(&self) -> Writer<'_> {
        Writer::new(self, self)
    }

    /// `None` if the tab dies first.
    pub(super) async fn live<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        let (death, died) = oneshot::channel();
        if self.is_dead() {
            return None;
        }
        self.page.on_death.borrow_mut().push(death);
        match future::select(pin!(work), died).await {
            Either::Left((outcome, _)) => Some(outcome),
            Either::Right(_) => None,
        }
    }

    pub(super) fn is_dead(&self) -> bool {
        self.page.is_dead.get()
    }

    pub(super) async fn may_die(&self) {
        if !self.is_dead() && self.world.strikes(Fault::TabDies) {
            self.page.is_dead.set(true);
            self.page.on_death.take();
            if self.world.one_in(2) {
                self.world.storage.reload(&self.page.records);
            }
        }
        if self.is_dead() {
            future::pending().await
        }
    }

    pub(super) async fn wait(&self, ms: u64) {
        self.may_die().await;
        self.world.sleep(ms).await;
        self.may_die().await;
    }

    async fn call(&self, endpoint: Endpoint, body: Option<String>, is_admin: bool) -> Result<String, ApiError> {
        let (world, method, path) = (&self.world, endpoint.method, endpoint.url(""));
        if world.strikes(Fault::SignInExpires) || self.page.is_expired.get() {
            self.page.is_expired.set(true);
            world.trouble(self.errand.as_ref(), Fault::SignInExpires);
            return Err(ApiError::Expired);
        }
        if method != Method::Get {
            world.check_send(self.errand.as_ref());
        }
        // A read counts for a write only if nothing has waited between the two.
        let blind_from = match self.last_read.take() {
            Some((at_ms, logged)) if at_ms == world.now_ms() => logged,
            _ => world.server.borrow().log.len(),
        };
        world
            .note(|| format!("tab {} sends {method:?} {path} {}", self.page.name, body.as_deref().unwrap_or_default()));
        let request = Request { endpoint, body, is_admin, errand: self.errand.clone(), blind_from };
        let (answer, logged) = network::exchange(world, request).await;
        self.may_die().await;
        world.note(|| format!("tab {} gets for {method:?} {path}: {:?}", self.page.name, answer.as_ref().map(drop)));
        if method == Method::Get && answer.is_ok() {
            self.last_read.set(Some((world.now_ms(), logged)));
        }
        self.count_request();
        answer
    }

    fn count_request(&self) {
        let left = &mut self.world.server.borrow_mut().habits.requests_left;
        *left = if self.world.age_ms() < HOUR_MS { left.saturating_sub(1) } else { HOURLY_LIMIT };
        let mut allowance = self.page.allowance.get();
        allowance.record(Some(HOURLY_LIMIT), Some(*left), self.world.clock_ms());
        self.page.allowance.set(allowance);
    }
}

impl Server for Tab {
    fn environment(&self) -> &Environment {
        &self.world.environment
    }

    fn get(&self, endpoint: Endpoint) -> LocalBoxFuture<'_, Result<String, ApiError>> {
        self.call(endpoint, None, false).boxed_local()
    }

    fn get_list(&self, _all: bool) -> LocalBoxFuture<'_, Result<Vec<SharedRow>, ApiError>> {
        async move { Ok(parse::teams(&self.call(Endpoint::teams(), None, false).await?)?.rows) }.boxed_local()
    }

    fn send<'a>(
        &'a self,
        endpoint: Endpoint,
        body: Option<String>,
        sender: Sender<'a>,
    ) -> LocalBoxFuture<'a, Result<String, ApiError>> {
        async move {
            if matches!(sender, Sender::User) && self.world.strikes_at(Fault::TokenRenewed, self.errand.as_ref()) {
                self.wait(self.world.number(100..8_000)).await;
                return Err(ApiError::Renewed);
            }
            self.call(endpoint, body, matches!(sender, Sender::Admin(_))).await
        }
        .boxed_local()
    }

    fn absence_status(&self) -> Rc<AbsenceStatus> {
        self.page.absence_status.clone()
    }

    fn resets_rights(&self) -> bool {
        self.world.storage.knows_rights_are_reset.get()
    }

    fn note_resets_rights(&self) {
        self.world.storage.knows_rights_are_reset.set(true);
        if let Some(Errand { action, subject }) = &self.errand {
            self.world.actions.borrow_mut()[*action].noticed_resets.insert(subject.clone());
        }
    }

    /// No write rests on the store of teams, so there is none here.
    fn report(&self, _key: &Slug, _found: Option<&FreshTeam>, _at: Moment) {}

    fn moment(&self) -> Moment {
        self.world.clock_ms()
    }

    fn now_ms(&self) -> u64 {
        self.world.clock_ms()
    }

    fn sleep(&self, ms: u64) -> LocalBoxFuture<'_, ()> {
        self.wait(ms).boxed_local()
    }
}
