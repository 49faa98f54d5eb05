//! Signing in through OpenID Connect: there, back, and out again.

use leptos::prelude::untrack;
use serde::{Deserialize, Serialize};

use crate::{
    api::sign_in_provider::{self, Attempt, Discovery, Grant},
    browser::{
        crypto, leave_guard, location,
        slots::{Kind, Slot},
    },
    domain::{config::Environment, params::Params, routes::Route, session::Session},
    lenient,
};

/// The secrets of a sign-in that is under way, and the page to come back to.
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct StoredAttempt {
    #[serde(deserialize_with = "lenient::text")]
    state: String,
    #[serde(deserialize_with = "lenient::text")]
    nonce: String,
    #[serde(deserialize_with = "lenient::text")]
    verifier: String,
    #[serde(deserialize_with = "lenient::text")]
    page: String,
}

pub(super) async fn discover(environment: &'static Environment) -> Result<Discovery, String> {
    sign_in_provider::discover(environment.oidc.as_ref().ok_or_else(unexpected_answer)?).await
}

pub(super) async fn go_to_provider(environment: &'static Environment) -> Result<(), String> {
    let discovery = discover(environment).await?;
    let needs_https = t!("Single sign-on needs this site to be served over HTTPS.");
    let random = || crypto::random_text().ok_or(needs_https);
    let attempt = Attempt { state: random()?, nonce: random()?, verifier: random()? };
    let challenge = crypto::sha256(&attempt.verifier).await.ok_or(needs_https)?;
    let url = discovery.sign_in_url(&attempt, &challenge, &location::base_url());

    let Attempt { state, nonce, verifier } = attempt;
    let stored = StoredAttempt { state, nonce, verifier, page: location::here() };
    if !Slot::for_api(Kind::SignInAttempt, &environment.api_base).save(&stored) {
        return Err(
            t!("Single sign-on needs session storage, which this browser denies. Use another way to sign in.").into()
        );
    }
    leave_guard::go_to(&url);
    Ok(())
}

/// Whether the address holds the provider's answer to a sign-in. Tracks the address.
pub(crate) fn has_answer(environment: &Environment) -> bool {
    let answer = location::params();
    environment.oidc.is_some() && !(answer.get("code").is_empty() && answer.get("error").is_empty())
}

/// If the provider has just sent the user back, takes its answer out of the address and gives the rest of the sign-in.
pub(super) fn take_answer(environment: &'static Environment) -> Option<impl Future<Output = Result<Grant, String>>> {
    if !untrack(|| has_answer(environment)) {
        return None;
    }
    let answer = untrack(location::params);
    let slot = Slot::for_api(Kind::SignInAttempt, &environment.api_base);
    let StoredAttempt { state, nonce, verifier, page } = slot.load();
    slot.remove();
    location::replace(&if state.is_empty() { Route::Teams.href() } else { page });
    let attempt = Attempt { state, nonce, verifier };
    Some(redeem(environment, answer, attempt))
}

async fn redeem(environment: &'static Environment, answer: Params, attempt: Attempt) -> Result<Grant, String> {
    match answer.get("error") {
        _ if attempt.state.is_empty() || answer.get("state") != attempt.state => Err(unexpected_answer()),
        "" => discover(environment).await?.redeem(&answer, &attempt, &location::base_url()).await,
        "access_denied" => Err(t!("Sign-in was cancelled, or consent was refused. You can try again.").into()),
        // Keycloak answers so when its login page has been left open.
        _ if answer.get("error_description") == "authentication_expired" => {
            Err(t!("The sign-in page was open for too long and has timed out. Try again.").into())
        }
        "temporarily_unavailable" | "server_error" => {
            Err(t!("The sign-in provider has a problem just now. Try again in a moment.").into())
        }
        "login_required" | "interaction_required" | "consent_required" => {
            Err(t!("The sign-in was not completed at the provider. Try again.").into())
        }
        error => Err(t!("The sign-in provider reported an error: {error}", error = error)),
    }
}

/// Makes the session's refresh token useless, where the provider offers that.
pub(super) async fn revoke(environment: &'static Environment, session: &Session) -> Result<(), String> {
    match &session.refresh {
        Some(refresh) => discover(environment).await?.revoke(&refresh.token).await.map_err(|error| error.message()),
        None => Ok(()),
    }
}

/// Revokes first, because the user may close the page on which the provider asks for a confirmation.
pub(super) async fn sign_out(environment: &'static Environment, session: &Session) -> Result<(), String> {
    let revoked = revoke(environment, session)
        .await
        .map_err(|reason| format!("{} {reason}", t!("The refresh token could not be revoked.")));
    let discovery = discover(environment).await.map_err(|reason| revoked.clone().err().unwrap_or(reason))?;
    let Some(url) = discovery.sign_out_url(&location::base_url()) else {
        if session.refresh.is_some() && !discovery.can_revoke() {
            return Err(t!("The provider offers no way to revoke the refresh token.").into());
        }
        return revoked;
    };
    if let Err(reason) = &revoked {
        Slot::new(Kind::SignOutProblem).save(reason);
    }
    leave_guard::go_to(&url);
    Ok(())
}

/// What went wrong with the last sign-out, if the page left for the provider before it could say so.
pub(crate) fn take_sign_out_problem() -> Option<String> {
    let slot = Slot::new(Kind::SignOutProblem);
    let problem = lenient::text_of(&slot.load_raw()?).into_owned();
    slot.remove();
    Some(problem)
}

fn unexpected_answer() -> String {
    t!("This answer does not belong to a sign-in started in this tab (its state differs), so it was not used. Try again.").into()
}
