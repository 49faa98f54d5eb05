//! The signed-in state of one environment.

use leptos::prelude::*;

use super::{
    credentials::{Credentials, Origin, Renewal},
    oidc,
};
use crate::{
    api::{
        client::{Access, Client},
        error::ApiError,
        head_start,
    },
    browser::clock,
    domain::{list::SharedRow, team::Rows, token::Token},
};

/// Timers stand still while a laptop sleeps, so a long wait is taken in steps against the clock.
const LONGEST_STEP_MS: u64 = 5_000;

/// Checking a token reads the list, so a sign-in hands that on.
pub type SignedIn = Result<Rows<SharedRow>, String>;

#[derive(Clone, Copy)]
pub struct Account {
    client: Client,
    /// Counts sign-ins and sign-outs, so that a renewal from an earlier one knows to stop.
    epoch: RwSignal<usize>,
}

impl Account {
    /// Carries on with the token that this tab holds for the client's API, if any.
    pub fn resume(client: Client) -> Self {
        let account = Self { client, epoch: client.lifetime.own(|| RwSignal::new(0)) };
        head_start::arrange(client.environment());
        if let Some(credentials) = account.stored() {
            account.adopt(&credentials);
        }
        account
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

    fn stored(self) -> Option<Credentials> {
        Credentials::load(self.api_base())
    }

    fn adopt(self, credentials: &Credentials) {
        credentials.store(self.api_base());
        self.client.access.set(Access::Valid(credentials.token.clone()));
        self.stop_renewing();
        self.schedule_renewal(credentials);
    }

    pub fn stop_renewing(self) {
        *self.epoch.write() += 1;
    }

    /// Keeps the credentials only once the API has accepted them.
    async fn check(self, credentials: Credentials) -> SignedIn {
        let before = self.client.access.get_untracked();
        self.client.access.set(Access::Checking(credentials.token.clone()));
        let listed = self.client.teams(false).await;
        match listed {
            Ok(_) => self.adopt(&credentials),
            Err(_) => self.client.access.set(before),
        }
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
        self.check(Credentials { token, origin: Origin::Pasted }).await
    }

    pub async fn sign_in_with_password(self, email: &str, password: &str) -> SignedIn {
        if email.trim().is_empty() || password.is_empty() {
            return Err(t!("Enter your e-mail address and password.").into());
        }
        let token = self.client.authorize(email.trim(), password).await.map_err(|error| match error {
            ApiError::Refused { status: 401 | 403, .. } => t!("The e-mail address or the password is wrong.").into(),
            other => other.message(),
        })?;
        self.check(Credentials { token, origin: Origin::Password }).await
    }

    pub async fn go_to_provider(self) -> Result<(), String> {
        oidc::go_to_provider(self.client.environment()).await
    }

    /// If the provider has just sent the user back, gives the rest of the sign-in.
    pub fn return_from_provider(self) -> Option<impl Future<Output = SignedIn>> {
        let granting = oidc::take_answer(self.client.environment())?;
        Some(async move { self.check(oidc::credentials(granting.await?, None)).await })
    }

    fn schedule_renewal(self, current: &Credentials) {
        let Origin::Provider(Some(Renewal { refresh, mut due_ms })) = current.origin.clone() else { return };
        let epoch = self.epoch.get_untracked();
        let is_current = move || self.epoch.get_untracked() == epoch;
        self.client.lifetime.spawn(async move {
            while is_current() {
                if let wait @ 1.. = due_ms.saturating_sub(clock::now_ms()) {
                    clock::sleep(wait.min(LONGEST_STEP_MS)).await;
                    continue;
                }
                due_ms = clock::now_ms() + LONGEST_STEP_MS;
                let Ok(discovery) = oidc::discover(self.client.environment()).await else { continue };
                match discovery.renew(&refresh).await {
                    Ok(grant) if is_current() => self.adopt(&oidc::credentials(grant, Some(refresh.clone()))),
                    Err(error) if error.is_passing() => {}
                    // The token serves until the API rejects it, and then sign-in is asked for.
                    _ => return,
                }
            }
        });
    }

    /// Removes a token that the server has rejected, unless it is about to be renewed.
    pub fn discard_expired(self) {
        if self.stored().is_some_and(|stored| !matches!(stored.origin, Origin::Provider(Some(_)))) {
            Credentials::remove(self.api_base());
        }
    }

    /// Forgets the token at once. The future then ends the session where the token came from.
    pub fn sign_out(self) -> impl Future<Output = Result<(), String>> {
        let credentials = self.stored();
        Credentials::remove(self.api_base());
        self.stop_renewing();
        self.client.access.set(Access::SignedOut);
        async move {
            match credentials {
                Some(Credentials { token, origin: Origin::Password }) => {
                    self.client.revoke(&token).await.map_err(|error| error.message())
                }
                Some(Credentials { origin: Origin::Provider(_), .. }) => {
                    oidc::sign_out(self.client.environment()).await
                }
                _ => Ok(()),
            }
        }
    }
}
