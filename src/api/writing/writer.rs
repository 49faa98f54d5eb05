//! What all three kinds of write share: the way to the server and the store, and the handling of their record.

use std::rc::Rc;

use futures::{future::LocalBoxFuture, lock::Mutex};

use super::{fresh_team::FreshTeam, write_error::WriteError};
use crate::{
    api::{api_error::ApiError, endpoint::Endpoint, parse},
    domain::{
        config::Environment,
        history::{FieldOutcome, WriteOutcome, WriteRecord},
        list::SharedRow,
        store::Moment,
        team::Slug,
        token::Token,
    },
};

/// When to look for the effect of a write whose answer was lost. The server may still be at work on it.
pub(super) const LOOKS_AFTER_MS: [u64; 3] = [0, 700, 1500];

/// Whose token a write is sent with.
#[derive(Clone, Copy)]
pub(crate) enum Sender<'a> {
    /// After a 401 the token is renewed, and the send fails with `ApiError::Renewed`.
    User,
    /// The token has just been renewed, so a 401 means something else.
    RenewedUser,
    Admin(&'a Token),
}

/// The status that a server answers for a team that does not exist, once that is known. The lock makes it one question.
pub(crate) type AbsenceStatus = Mutex<Option<u16>>;

/// HTTP, the clock, what has been learned of the server, and the way to the store of teams.
pub(crate) trait Server {
    fn environment(&self) -> &Environment;

    /// Gives the body of a success. It may wait, renew the token and ask again.
    fn get(&self, endpoint: Endpoint) -> LocalBoxFuture<'_, Result<String, ApiError>>;

    /// The user's memberships, or with `all` every team of the portal.
    fn get_list(&self, all: bool) -> LocalBoxFuture<'_, Result<Vec<SharedRow>, ApiError>>;

    /// Sends at once, and only once.
    fn send<'a>(
        &'a self,
        endpoint: Endpoint,
        body: Option<String>,
        sender: Sender<'a>,
    ) -> LocalBoxFuture<'a, Result<String, ApiError>>;

    fn absence_status(&self) -> Rc<AbsenceStatus>;

    /// Whether a PUT without `rights` has been seen to reset them.
    fn resets_rights(&self) -> bool;

    fn note_resets_rights(&self);

    /// Passes on which team a slug or id has led to, or that it has led to none.
    fn report(&self, key: &Slug, found: Option<&FreshTeam>, at: Moment);

    fn moment(&self) -> Moment;

    fn now_ms(&self) -> u64;

    fn sleep(&self, ms: u64) -> LocalBoxFuture<'_, ()>;
}

/// Gives a record's next state from its stored one. `None` is no record.
pub(crate) type RecordEdit<'a> = &'a dyn Fn(Option<WriteRecord>) -> Option<WriteRecord>;

/// Where records are kept, for all tabs.
pub(crate) trait RecordStore {
    /// Edits a record with no other tab's edit in between, and gives the result once it is stored.
    fn update<'a>(
        &'a self,
        entry: &'a str,
        item: usize,
        edit: RecordEdit<'a>,
    ) -> LocalBoxFuture<'a, Option<WriteRecord>>;

    fn in_doubt(&self) -> LocalBoxFuture<'_, Vec<WriteRecord>>;
}

#[derive(Clone, Copy)]
pub(crate) struct Writer<'a> {
    pub(crate) server: &'a dyn Server,
    pub(crate) store: &'a dyn RecordStore,
    /// Whether a PUT may leave out what it does not change.
    pub(crate) put_merges: bool,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(server: &'a dyn Server, store: &'a dyn RecordStore) -> Self {
        Self { server, store, put_merges: server.environment().put_merges }
    }

    pub(crate) async fn stored(self, record: &WriteRecord) -> Option<WriteRecord> {
        self.store.update(&record.entry, record.item, &|stored| stored).await
    }

    /// Stores `record`, which takes in what another tab has meanwhile seen of it.
    pub(super) async fn keep(self, record: &mut WriteRecord) {
        let merged = |stored: Option<WriteRecord>| {
            Some(stored.map_or_else(|| record.clone(), |stored| record.clone().knowing(&stored)))
        };
        if let Some(kept) = self.store.update(&record.entry, record.item, &merged).await {
            *record = kept;
        }
    }

    /// Marks a create or a delete as on its way, and stores that.
    pub(super) async fn announce(self, record: &mut WriteRecord) {
        record.tried_at = self.server.now_ms();
        record.set_all(FieldOutcome::InDoubt);
        record.end(WriteOutcome::Unknown, "");
        self.keep(record).await;
    }

    /// Sends once. An answer that is not the API's leaves the same doubt as none.
    pub(super) async fn send(
        self,
        endpoint: Endpoint,
        body: Option<String>,
        sender: Sender<'_>,
    ) -> Result<String, ApiError> {
        let answer = self.server.send(endpoint, body, sender).await?;
        parse::check_is_from_api(&answer)?;
        Ok(answer)
    }

    /// The pauses before each look for the effect of a lost answer. A job looks once, since its next try reads anyway.
    pub(super) fn looks(record: &WriteRecord) -> impl Iterator<Item = u64> + use<> {
        LOOKS_AFTER_MS.into_iter().take(if record.total > 0 { 1 } else { LOOKS_AFTER_MS.len() })
    }

    /// Stores how a try has ended, and gives the error that goes with the record as it then is.
    pub(super) async fn finish<T>(
        self,
        record: &mut WriteRecord,
        result: Result<T, WriteError>,
    ) -> Result<T, WriteError> {
        let result = match result {
            // This try had no effect, but an earlier one may have.
            Err(WriteError::NotDone(cause)) if record.is_in_doubt() => Err(WriteError::Unknown(cause)),
            result => result,
        };
        match &result {
            Ok(_) => {}
            Err(WriteError::NotDone(cause)) if record.total > 0 && cause.holds_up_a_job() => {
                record.end(WriteOutcome::Planned, "")
            }
            Err(error @ (WriteError::NotDone(_) | WriteError::RightsLost)) => {
                record.end(WriteOutcome::Failed, error.message())
            }
            Err(error) => record.end(WriteOutcome::Unknown, error.message()),
        }
        self.keep(record).await;
        result
    }
}
