//! The signed-in state of one environment.

use std::rc::Rc;

use futures::FutureExt;
use leptos::prelude::*;

use super::{
    keyring, oidc,
    renewal::{self, Renewed},
};
use crate::{
    api::{
        api_client::{Access, ApiClient, RenewalReason},
        api_error::ApiError,
        early_request,
    },
    browser::{
        clock::{self, Timer},
        lasting_signal::LastingSignal,
    },
    domain::{
        invisible,
        list::SharedRow,
        session::{Issuer, Refresh, Session, TokenVersion},
        team::Rows,
        token::Token,
    },
};

/// Timers stand still while a laptop sleeps, so a long wait is taken in steps against the clock.
const STEP_MS: u64 = 5_000;
const FIRST_RETRY_MS: u64 = 500;

/// The outcome of a sign-in. Checking the token reads the user's teams, so they come with it.
pub type SignedIn = Result<Rows<SharedRow>, String>;

#[derive(Clone, Copy)]
pub struct Account {
    client: ApiClient,
    /// The version of the token that the client has.
    edition: StoredValue<Option<TokenVersion>>,
    /// Counts the sign-ins that were taken over from other tabs. Each may be another user's.
    pub(crate) taken_over: LastingSignal<usize>,
    /// Set at sign-out, so that work still under way never gets the next user's token.
    has_ended: StoredValue<bool>,
    next_check: StoredValue<Option<Timer>, LocalStorage>,
}

impl Account {
    /// Carries on with the token that this tab holds for the client's API, and with any that it gets later.
    pub(crate) fn new(client: ApiClient) -> Self {
        early_request::arrange(client.environment());

        client.lifetime.own(|| {
            let account = Self {
                client,
                edition: StoredValue::new(
                    keyring::session(&client.environment().api_base).map(|session| session.edition),
                ),
                taken_over: LastingSignal::new(0),
                has_ended: StoredValue::new(false),
                next_check: StoredValue::new_local(None),
            };
            client.renew_with(Rc::new(move |reason| account.renew(reason).boxed_local()));
            account.follow_keyring();
            Effect::new(move || {
                keyring::track();
                account.follow_keyring();
                account.renew_when_due();
            });
            account
        })
    }

    pub fn is_signed_in(self) -> bool {
        matches!(*self.client.access.read(), Access::Valid(_))
    }

    pub fn has_expired(self) -> bool {
        *self.client.access.read() == Access::Expired
    }

    fn api_base(self) -> &'static str {
        &self.client.environment().api_base
    }

    fn follow_keyring(self) {
        let access = self.client.access.get_untracked();
        if self.has_ended.get_value() || matches!(access, Access::Checking(_)) {
            return;
        }
        let known = self.edition.get_value();
        match keyring::session(self.api_base()) {
            Some(session) if access == Access::Expired && known == Some(session.edition) => {}
            Some(Session { edition, token, .. }) => {
                if known.is_none_or(|known| known.began != edition.began) {
                    *self.taken_over.write() += 1;
                }
                self.edition.set_value(Some(edition));
                if access != Access::Valid(token.clone()) {
                    self.client.access.set(Access::Valid(token));
                }
            }
            // A page comes back from the back-forward cache with the token that it had before the sign-out.
            None if matches!(access, Access::Valid(_)) => {
                self.end();
                keyring::forget(self.api_base());
            }
            None => {}
        }
    }

    pub(crate) fn end(self) {
        self.has_ended.set_value(true);
        self.stop_renewing();
        self.client.access.set(Access::SignedOut);
    }

    fn refresh(self) -> Option<Refresh> {
        let session = keyring::session(self.api_base())?;
        if self.has_ended.get_value() {
            return None;
        }
        session.usable_refresh(clock::now_ms()).cloned()
    }

    fn renew_when_due(self) {
        let Some(refresh) = self.refresh() else { return self.stop_renewing() };
        let wait_ms = match refresh.due_ms.saturating_sub(clock::now_ms()) {
            0 => {
                drop(renewal::renew(self.client.environment()));
                STEP_MS
            }
            wait_ms => wait_ms.min(STEP_MS),
        };
        self.next_check.set_value(Some(Timer::new(wait_ms, move || self.renew_when_due())));
    }

    /// Leaves renewing to the next request or the next change of the session.
    pub fn stop_renewing(self) {
        self.next_check.set_value(None);
    }

    /// Brings the client's token up to date. An error means that the provider could not be asked.
    async fn renew(self, reason: RenewalReason) -> Result<(), ApiError> {
        let (now_ms, environment) = (clock::now_ms(), self.client.environment());
        match (reason, self.refresh()) {
            (RenewalReason::BeforeRequest, Some(refresh)) if now_ms >= refresh.needed_ms => {
                _ = renewal::renew(environment).await
            }
            (RenewalReason::BeforeRequest, Some(refresh)) if now_ms >= refresh.due_ms => {
                drop(renewal::renew(environment))
            }
            (RenewalReason::Refused { patience_ms }, Some(_)) => {
                let mut pause_ms = FIRST_RETRY_MS;
                while renewal::renew(environment).await == Renewed::NotNow {
                    if !clock::is_within(patience_ms, now_ms) {
                        return Err(ApiError::SignInUnconfirmed);
                    }
                    clock::sleep(pause_ms).await;
                    pause_ms = STEP_MS.min(pause_ms * 2);
                }
            }
            _ => {}
        }
        self.follow_keyring();
        Ok(())
    }

    /// Keeps the session only once the API has accepted its token.
    async fn check(self, session: Session) -> SignedIn {
        let before = self.client.access.get_untracked();
        self.client.access.set(Access::Checking(session.token.clone()));
        let listed = self.client.teams(false).await;
        if listed.is_ok() {
            self.edition.set_value(Some(keyring::begin(self.api_base(), session).edition));
        }
        self.client.access.set(if listed.is_ok() { Access::SignedOut } else { before });
        self.follow_keyring();
        listed.map_err(|error| match error {
            ApiError::Expired => {
                t!("The server did not accept this token. It may have expired or belong to another environment.").into()
            }
            other => other.message(),
        })
    }

    pub async fn sign_in_with_token(self, pasted: &str) -> SignedIn {
        let token =
            Token::parse(pasted).ok_or(t!("Paste an access token. It has only plain letters, digits and signs."))?;
        self.check(Session::new(token, Issuer::Pasted)).await
    }

    pub async fn sign_in_with_password(self, email: &str, password: &str) -> SignedIn {
        let email = invisible::cleaned(email);
        if email.is_empty() || password.is_empty() {
            return Err(t!("Enter your e-mail address and password.").into());
        }
        let token = self.client.authorize(&email, password).await.map_err(|error| match error {
            ApiError::Refused { status: 401 | 403, .. } => t!("The e-mail address or the password is wrong.").into(),
            other => other.message(),
        })?;
        self.check(Session::new(token, Issuer::Password)).await
    }

    pub async fn go_to_provider(self) -> Result<(), String> {
        oidc::go_to_provider(self.client.environment()).await
    }

    /// If the provider has just sent the user back, gives the rest of the sign-in.
    pub fn return_from_provider(self) -> Option<impl Future<Output = SignedIn>> {
        let granting = oidc::take_answer(self.client.environment())?;
        Some(async move { self.check(Session::granted(granting.await?.into(), None, clock::now_ms())).await })
    }

    /// Removes a token that the server has rejected.
    pub fn discard_expired(self) {
        if let Some(edition) = self.edition.get_value() {
            keyring::reject(self.api_base(), edition);
        }
    }

    /// Forgets the token at once, in every tab. The future then ends the session where the token came from.
    pub fn sign_out(self) -> impl Future<Output = Result<(), String>> {
        let (session, held) = (keyring::session(self.api_base()), self.client.lifetime.hold());
        self.end();
        keyring::sign_out(self.api_base());
        async move {
            let _held = held;
            match session {
                Some(Session { token, issuer: Issuer::Password, .. }) => {
                    self.client.revoke(&token).await.map_err(|error| error.message())
                }
                Some(session @ Session { issuer: Issuer::Provider, .. }) => {
                    oidc::sign_out(self.client.environment(), &session).await
                }
                _ => Ok(()),
            }
        }
    }
}
