//! One tab of the console: its way to the server and the store. It can die wherever it waits.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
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
    invariants::{self, Consent},
    network::{self, Request},
    world::{Records, World},
};
use crate::{
    api::{
        api_error::ApiError,
        endpoint::{Endpoint, Method},
        parse,
        writing::{
            fresh_team::FreshTeam,
            writer::{AbsenceStatus, RecordEdit, RecordStore, Sender, Server, Writer},
        },
    },
    domain::{
        config::Environment,
        history::{HistoryEntry, WriteRecord, entry},
        list::SharedRow,
        store::Moment,
        team::Slug,
    },
};

pub(super) struct Tab {
    pub(super) world: Rc<World>,
    name: u64,
    is_dead: Cell<bool>,
    absence_status: Rc<AbsenceStatus>,
    on_death: Cell<Option<oneshot::Sender<()>>>,
    /// The records that the lasting store has refused.
    own_records: RefCell<Records>,
    /// For each team's address: when its last read came back, and how long the server's log was when it was served.
    last_reads: RefCell<BTreeMap<String, (u64, usize)>>,
    /// What the user has confirmed in this tab.
    pub(super) consent: RefCell<Consent>,
}

impl Tab {
    pub(super) fn open(world: &Rc<World>) -> Self {
        Self {
            world: world.clone(),
            name: world.number(10..100),
            is_dead: Cell::default(),
            absence_status: Rc::default(),
            on_death: Cell::default(),
            own_records: RefCell::default(),
            last_reads: RefCell::default(),
            consent: RefCell::default(),
        }
    }

    pub(super) fn writer(&self) -> Writer<'_> {
        Writer::new(self, self)
    }

    /// `None` if the tab dies first.
    pub(super) async fn live<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        let (death, died) = oneshot::channel();
        self.on_death.set(Some(death));
        match future::select(pin!(work), died).await {
            Either::Left((outcome, _)) => Some(outcome),
            Either::Right(_) => None,
        }
    }

    pub(super) fn is_dead(&self) -> bool {
        self.is_dead.get()
    }

    async fn may_die(&self) {
        if self.is_dead.get() || self.world.strikes(Fault::TabDies) {
            self.is_dead.set(true);
            self.on_death.take();
            future::pending().await
        }
    }

    async fn wait(&self, ms: u64) {
        self.may_die().await;
        self.world.sleep(ms).await;
        self.may_die().await;
    }

    async fn call(&self, endpoint: Endpoint, body: Option<String>) -> Result<String, ApiError> {
        let (method, path, now_ms) = (endpoint.method, endpoint.url(""), self.world.now_ms());
        let mut consent = if method == Method::Get { Consent::default() } else { self.consent.borrow().clone() };
        // A read counts for a write only if nothing has waited between the two.
        let fresh_reads =
            self.last_reads.borrow().values().filter(|(at_ms, _)| *at_ms == now_ms).map(|(_, logged)| *logged).min();
        consent.blind_from = fresh_reads.unwrap_or(self.world.server.borrow().log.len());
        self.world
            .note(|| format!("tab {} sends {method:?} {path} {}", self.name, body.as_deref().unwrap_or_default()));
        let (answer, logged) = network::exchange(&self.world, Request { endpoint, body, consent }).await;
        self.may_die().await;
        self.world.note(|| format!("tab {} gets for {method:?} {path}: {answer:?}", self.name));
        if method == Method::Get && answer.is_ok() {
            self.last_reads.borrow_mut().insert(path, (self.world.now_ms(), logged));
        }
        answer
    }

    fn records(&self) -> Vec<WriteRecord> {
        let mut all = self.world.lasting.borrow().clone();
        all.extend(self.own_records.borrow().clone());
        all.into_values().collect()
    }

    pub(super) fn entry(&self, name: &str) -> Option<HistoryEntry> {
        entry::grouped(self.records()).into_iter().find(|entry| entry.name == name)
    }

    /// All of the records or none.
    pub(super) async fn store_plan(&self, records: &[WriteRecord]) {
        self.wait(self.world.number(1..20)).await;
        let keyed = records.iter().map(|record| ((record.entry.clone(), record.item), record.clone()));
        if self.world.strikes(Fault::StoreFails) {
            self.own_records.borrow_mut().extend(keyed)
        } else {
            self.world.lasting.borrow_mut().extend(keyed)
        }
    }

    fn edit_record(&self, key: (String, usize), edit: RecordEdit) -> Option<WriteRecord> {
        let (mut own, mut lasting) = (self.own_records.borrow_mut(), self.world.lasting.borrow_mut());
        let has_failed = self.world.strikes(Fault::StoreFails);
        let before = own.remove(&key).or_else(|| lasting.get(&key).filter(|_| !has_failed).cloned());
        let after = edit(before.clone());
        let store = if has_failed { &mut *own } else { &mut *lasting };
        match &after {
            Some(record) => store.insert(key, record.clone()),
            None => store.remove(&key),
        };
        if let Some(record) = after.as_ref().filter(|_| after != before) {
            let fields = || {
                record.fields.iter().map(|field| format!("{}: {:?}", field.field, field.outcome)).collect::<Vec<_>>()
            };
            self.world.note(|| {
                format!(
                    "tab {} stores item {} ({}) as {:?} {:?}",
                    self.name,
                    record.item,
                    record.slug,
                    record.outcome,
                    fields()
                )
            });
            invariants::check_claim(&self.world, before.as_ref().filter(|_| !has_failed), record);
        }
        after
    }
}

impl Server for Tab {
    fn environment(&self) -> &Environment {
        &self.world.environment
    }

    fn get(&self, endpoint: Endpoint) -> LocalBoxFuture<'_, Result<String, ApiError>> {
        self.call(endpoint, None).boxed_local()
    }

    fn get_list(&self, _all: bool) -> LocalBoxFuture<'_, Result<Vec<SharedRow>, ApiError>> {
        async move { Ok(parse::teams(&self.call(Endpoint::teams(), None).await?)?.rows) }.boxed_local()
    }

    fn send<'a>(
        &'a self,
        endpoint: Endpoint,
        body: Option<String>,
        sender: Sender<'a>,
    ) -> LocalBoxFuture<'a, Result<String, ApiError>> {
        async move {
            if matches!(sender, Sender::User) && self.world.strikes(Fault::TokenRenewed) {
                self.wait(self.world.number(100..8_000)).await;
                return Err(ApiError::Renewed);
            }
            self.call(endpoint, body).await
        }
        .boxed_local()
    }

    fn absence_status(&self) -> Rc<AbsenceStatus> {
        self.absence_status.clone()
    }

    fn resets_rights(&self) -> bool {
        self.world.knows_rights_are_reset.get()
    }

    fn note_resets_rights(&self) {
        self.world.knows_rights_are_reset.set(true);
    }

    /// No write rests on the store of teams, so there is none here.
    fn report(&self, _key: &Slug, _found: Option<&FreshTeam>, _at: Moment) {}

    fn moment(&self) -> Moment {
        self.world.now_ms()
    }

    fn now_ms(&self) -> u64 {
        self.world.now_ms()
    }

    fn sleep(&self, ms: u64) -> LocalBoxFuture<'_, ()> {
        self.wait(ms).boxed_local()
    }
}

impl RecordStore for Tab {
    fn update<'a>(
        &'a self,
        entry: &'a str,
        item: usize,
        edit: RecordEdit<'a>,
    ) -> LocalBoxFuture<'a, Option<WriteRecord>> {
        async move {
            self.wait(self.world.number(1..30)).await;
            let record = self.edit_record((entry.into(), item), edit);
            self.may_die().await;
            record
        }
        .boxed_local()
    }

    fn in_doubt(&self) -> LocalBoxFuture<'_, Vec<WriteRecord>> {
        async move {
            self.wait(1).await;
            self.records().into_iter().filter(WriteRecord::is_in_doubt).collect()
        }
        .boxed_local()
    }
}
