//! Calls to one environment's API: the token, retries, the request allowance, and what a 401 or 403 means.

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use super::{
    endpoint::{Endpoint, Purpose},
    error::ApiError,
    http::{self, Answer, Request},
};
use crate::{
    browser::{clock, lifetime::Lifetime},
    domain::{allowance::Allowance, environment::Environment, token::Token},
};

const BACK_OFF_MS: [u64; 2] = [400, 1200];
/// A longer `Retry-After` is reported instead of waited out.
const LONGEST_WAIT_SECONDS: u64 = 30;
/// How long a read's 401 is taken for a missing privilege once that has been established.
const REFUSAL_MEMORY_MS: u64 = 60_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Access {
    SignedOut,
    /// Sign-in is trying this token.
    Checking(Token),
    Valid(Token),
    Expired,
}

/// A client is tied to one environment for life, so its token can go nowhere else.
#[derive(Clone, Copy)]
pub struct Client {
    environment: &'static Environment,
    /// That of the signals here, and of all state that is built on this client.
    pub(crate) lifetime: Lifetime,
    pub(crate) access: RwSignal<Access>,
    pub(crate) allowance: RwSignal<Allowance>,
    last_refusal: RwSignal<Option<(Purpose, u64)>>,
    waits_out_limit: bool,
}

struct Failure {
    error: ApiError,
    retry_after_seconds: Option<u64>,
}

impl From<ApiError> for Failure {
    fn from(error: ApiError) -> Self {
        Self { error, retry_after_seconds: None }
    }
}

impl Client {
    pub(crate) fn open(environment: &'static Environment, owner: &Owner) -> Self {
        owner.with(|| Self {
            environment,
            lifetime: Lifetime::of(owner),
            access: RwSignal::new(Access::SignedOut),
            allowance: RwSignal::new(Allowance::new(clock::now_ms())),
            last_refusal: RwSignal::new(None),
            waits_out_limit: true,
        })
    }

    /// A client that reports a 429 at once, so that a job can pause as a whole.
    #[must_use]
    pub fn for_job(self) -> Self {
        Self { waits_out_limit: false, ..self }
    }

    pub fn environment(self) -> &'static Environment {
        self.environment
    }

    fn token(self) -> Result<Token, ApiError> {
        match self.access.get_untracked() {
            Access::Checking(token) | Access::Valid(token) => Ok(token),
            Access::SignedOut | Access::Expired => Err(ApiError::Expired),
        }
    }

    /// Reads, with a few more tries where the fault may pass.
    pub(super) fn read(self, endpoint: Endpoint) -> LocalBoxFuture<'static, Result<String, ApiError>> {
        async move {
            let mut pauses = BACK_OFF_MS.into_iter();
            loop {
                let Failure { error, retry_after_seconds } = match self.call(&endpoint, None).await {
                    Ok(body) => return Ok(body),
                    Err(failure) => failure,
                };
                let asked_seconds = retry_after_seconds.unwrap_or(0);
                let is_for_job = matches!(error, ApiError::RateLimited { .. }) && !self.waits_out_limit;
                match pauses.next() {
                    Some(pause) if error.is_passing() && !is_for_job && asked_seconds <= LONGEST_WAIT_SECONDS => {
                        clock::sleep(pause.max(asked_seconds * 1000)).await;
                    }
                    _ => return Err(error),
                }
            }
        }
        .boxed_local()
    }

    /// Sends once, whatever comes of it.
    pub(super) fn write(
        self,
        endpoint: Endpoint,
        body: Option<String>,
    ) -> LocalBoxFuture<'static, Result<String, ApiError>> {
        async move { self.call(&endpoint, body.as_deref()).await.map_err(|failure| failure.error) }.boxed_local()
    }

    pub(super) async fn exchange(
        self,
        endpoint: &Endpoint,
        token: Option<&Token>,
        body: Option<&str>,
    ) -> Result<Answer, ApiError> {
        let environment = self.environment();
        let authorization = token.map(|token| format!("{} {}", environment.auth_scheme, token.expose()));
        let mut headers = vec![("Content-Type", "application/json"), ("Accept", "application/json")];
        headers.extend(authorization.as_deref().map(|value| ("Authorization", value)));
        let url = endpoint.url(&environment.api_base);
        let answer = http::send(Request { method: endpoint.method, url: &url, headers: &headers, body }).await?;
        let (limit, remaining) = (answer.number_in("x-ratelimit-limit"), answer.number_in("x-ratelimit-remaining"));
        self.allowance.write().record(limit, remaining, clock::now_ms());
        Ok(answer)
    }

    async fn call(self, endpoint: &Endpoint, body: Option<&str>) -> Result<String, Failure> {
        loop {
            let token = self.token()?;
            let answer = self.exchange(endpoint, Some(&token), body).await?;
            let retry_after_seconds = answer.retry_after_seconds();
            let error = match answer.status() {
                // The token was renewed while the call was out. A 401 had no effect, so nothing is doubled.
                401 if self.token()? != token => continue,
                401 => self.explain_401(endpoint.purpose, &token).await,
                // Some servers report a spent allowance as a 403.
                403 if answer.number_in("x-ratelimit-remaining") == Some(0) => {
                    ApiError::RateLimited { retry_after_seconds }
                }
                403 => ApiError::Forbidden(endpoint.purpose),
                404 | 410 => ApiError::NotFound(endpoint.purpose),
                _ => {
                    return answer
                        .into_result(token.expose())
                        .await
                        .map_err(|error| Failure { error, retry_after_seconds });
                }
            };
            return Err(Failure { error, retry_after_seconds });
        }
    }

    /// A 401 is an expired token or a missing privilege. The list is open to every valid token, so asking for it
    /// tells the two apart.
    async fn explain_401(self, purpose: Purpose, token: &Token) -> ApiError {
        let is_recent = |(refused, at): (Purpose, u64)| refused == purpose && clock::now_ms() < at + REFUSAL_MEMORY_MS;
        let is_read = !matches!(purpose, Purpose::Write | Purpose::Delete | Purpose::Administration);
        if is_read && self.last_refusal.get_untracked().is_some_and(is_recent) {
            return ApiError::Forbidden(purpose);
        }
        if purpose != Purpose::List {
            match self.exchange(&Endpoint::teams(), Some(token), None).await.map(|answer| answer.status()) {
                Ok(401) => {}
                Ok(200..300) => {
                    self.last_refusal.set(Some((purpose, clock::now_ms())));
                    return ApiError::Forbidden(purpose);
                }
                _ => return ApiError::Refused { status: 401, said: String::new() },
            }
        }
        if self.access.get_untracked() == Access::Valid(token.clone()) {
            self.access.set(Access::Expired);
        }
        ApiError::Expired
    }
}
