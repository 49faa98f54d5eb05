//! What a write needs of the API. The client implements it, and so does the simulation.

use std::rc::Rc;

use futures::{future::LocalBoxFuture, lock::Mutex};

use super::{api_error::ApiError, endpoint::Endpoint, fresh_team::FreshTeam};
use crate::domain::{config::Environment, list::SharedRow, store::Moment, team::Slug, token::Token};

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
