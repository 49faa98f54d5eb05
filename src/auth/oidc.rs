//! Signing in through OpenID Connect: there, back, and renewing.

use super::{
    Account, SignedIn,
    credentials::{Credentials, Origin, Renewal},
};
use crate::{
    api::provider::{self, Attempt, Discovery, Grant},
    browser::{
        clock, crypto, leave, navigation,
        storage::{Kind, Slot},
        task::spawn,
    },
    domain::{params::Params, route::Route, token::Token},
    json::{Json, Writer},
    prelude::*,
};

const RENEW_AHEAD_MS: u64 = 60_000;
/// Timers stand still while a laptop sleeps, so a long wait is taken in steps against the clock.
const LONGEST_STEP_MS: u64 = 5_000;

fn credentials(grant: Grant, earlier_refresh: Option<Token>) -> Credentials {
    let lifetime_ms = grant.lifetime_seconds.unwrap_or(300).clamp(2, u64::from(u32::MAX)) * 1000;
    let due_ms = clock::now_ms() + lifetime_ms - RENEW_AHEAD_MS.min(lifetime_ms / 2);
    let renewal = grant.refresh.or(earlier_refresh).map(|refresh| Renewal { refresh, due_ms });
    Credentials { token: grant.access, origin: Origin::Provider(renewal) }
}

impl Account {
    async fn discover(self) -> Result<Discovery, String> {
        provider::discover(self.client.environment().oidc.as_ref().ok_or_else(unexpected_answer)?).await
    }

    fn attempt_slot(self) -> Slot {
        Slot::for_api(Kind::SignInAttempt, self.api_base())
    }

    pub async fn go_to_provider(self) -> Result<(), String> {
        let discovery = self.discover().await?;
        let needs_https = t!("Single sign-on needs this site to be served over HTTPS.");
        let random = || crypto::random_text().ok_or(needs_https);
        let attempt = Attempt { state: random()?, nonce: random()?, verifier: random()? };
        let challenge = crypto::sha256(&attempt.verifier).await.ok_or(needs_https)?;

        let mut stored = Writer::default();
        stored.text("state", &attempt.state).text("nonce", &attempt.nonce).text("verifier", &attempt.verifier);
        if !self.attempt_slot().write(&stored.text("page", &navigation::here()).finish()) {
            return Err(t!(
                "Single sign-on needs session storage, which this browser denies. Use another way to sign in."
            )
            .into());
        }
        leave::go_to(&discovery.sign_in_url(&attempt, &challenge, &navigation::base_url()));
        Ok(())
    }

    /// If the provider has just sent the user back, takes its answer out of the address and gives the rest of the sign-in.
    pub fn return_from_provider(self) -> Option<impl Future<Output = SignedIn>> {
        self.client.environment().oidc.as_ref()?;
        let answer = untrack(navigation::params);
        if answer.get("code").is_empty() && answer.get("error").is_empty() {
            return None;
        }
        let text = self.attempt_slot().read();
        self.attempt_slot().remove();
        let stored = Json::parse(&text).unwrap_or_default().object();
        let attempt = Attempt {
            state: stored.string("state"),
            nonce: stored.string("nonce"),
            verifier: stored.string("verifier"),
        };
        navigation::replace(&stored.find("page").map_or_else(|| Route::Teams.href(), Json::string));
        Some(async move { self.redeem(&answer, &attempt).await })
    }

    async fn redeem(self, answer: &Params, attempt: &Attempt) -> SignedIn {
        match answer.get("error") {
            _ if attempt.state.is_empty() || answer.get("state") != attempt.state => Err(unexpected_answer()),
            "" => {
                let grant = self.discover().await?.redeem(answer, attempt, &navigation::base_url()).await?;
                self.check(credentials(grant, None)).await
            }
            "access_denied" => Err(t!("Sign-in was cancelled, or consent was refused. You can try again.").into()),
            error => Err(t!("The sign-in provider reported an error: {error}", error = error)),
        }
    }

    pub(super) fn schedule_renewal(self, current: &Credentials) {
        let Origin::Provider(Some(Renewal { refresh, mut due_ms })) = current.origin.clone() else { return };
        let epoch = self.epoch.get_untracked();
        let is_current = move || self.epoch.get_untracked() == epoch;
        spawn(async move {
            while is_current() {
                if let wait @ 1.. = due_ms.saturating_sub(clock::now_ms()) {
                    clock::sleep(wait.min(LONGEST_STEP_MS)).await;
                    continue;
                }
                due_ms = clock::now_ms() + LONGEST_STEP_MS;
                let Ok(discovery) = self.discover().await else { continue };
                match discovery.renew(&refresh).await {
                    Ok(grant) if is_current() => self.adopt(&credentials(grant, Some(refresh.clone()))),
                    Err(error) if error.is_passing() => {}
                    // The token serves until the API rejects it, and then sign-in is asked for.
                    _ => return,
                }
            }
        });
    }

    pub(super) async fn sign_out_at_provider(self) -> Result<(), String> {
        if let Some(url) = self.discover().await?.sign_out_url(&navigation::base_url()) {
            leave::go_to(&url);
        }
        Ok(())
    }
}

fn unexpected_answer() -> String {
    t!("This answer does not belong to a sign-in started in this tab (its state differs), so it was not used. Try again.").into()
}
