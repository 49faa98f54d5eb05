//! Calls to one environment's API: the token, retries, the request allowance, and what a 401 or 403 means.

use std::rc::Rc;

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use super::{
    allowances,
    api_error::ApiError,
    endpoint::{Endpoint, Method, Purpose},
    fetch::{self, Answer, Request},
    list_reader::ListReader,
    server::Sender,
    team_news::TeamReads,
};
use crate::{
    browser::{clock, lasting_signal::LastingSignal, lifetime::Lifetime, location},
    domain::{
        allowance::Allowance, config::Environment, list::Listed, spreadsheet::write::baseline_sheet::Origin,
        token::Token,
    },
};

const BACK_OFF_MS: [u64; 2] = [400, 1200];
/// A longer `Retry-After` is reported instead of waited out.
const LONGEST_WAIT_SECONDS: u64 = 30;
/// Once a 401 has proved to be a missing privilege, the same call's next 401s count as that for this long.
const REFUSAL_MEMORY_MS: u64 = 60_000;
/// How long a refused request waits for a sign-in provider that cannot be reached.
const RENEWAL_PATIENCE_MS: u64 = 20_000;

/// Why the client asks for its token to be brought up to date.
#[derive(Clone, Copy)]
pub(crate) enum RenewalReason {
    BeforeRequest,
    Refused { patience_ms: u64 },
}

type Renewer = Rc<dyn Fn(RenewalReason) -> LocalBoxFuture<'static, Result<(), ApiError>>>;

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
pub(crate) struct ApiClient {
    environment: &'static Environment,
    /// How long this client's signals live, and all state that is built on it.
    pub(crate) lifetime: Lifetime,
    pub(crate) access: LastingSignal<Access>,
    pub(crate) allowance: LastingSignal<Allowance>,
    last_refusal: LastingSignal<Option<(Purpose, u64)>>,
    renewer: StoredValue<Option<Renewer>, LocalStorage>,
    is_for_job: bool,
    pub(super) team_reads: StoredValue<TeamReads, LocalStorage>,
}

impl ApiClient {
    pub(crate) fn open(environment: &'static Environment, owner: &Owner) -> Self {
        owner.with(|| Self {
            environment,
            lifetime: Lifetime::of(owner),
            access: LastingSignal::new(Access::SignedOut),
            allowance: allowances::of(&environment.api_base),
            last_refusal: LastingSignal::new(None),
            renewer: StoredValue::new_local(None),
            is_for_job: false,
            team_reads: StoredValue::new_local(TeamReads::default()),
        })
    }

    /// A client that reports each fault at once, so that a job can pause as a whole.
    #[must_use]
    pub(crate) fn for_job(self) -> Self {
        Self { is_for_job: true, ..self }
    }

    pub(crate) fn environment(self) -> &'static Environment {
        self.environment
    }

    /// What ties an exported workbook to this environment.
    pub(crate) fn origin(self) -> Origin {
        Origin {
            api: location::absolute(&self.environment.api_base),
            name: self.environment.name.clone(),
            export_id: String::new(),
        }
    }

    pub(crate) fn renew_with(self, renewer: Renewer) {
        self.renewer.set_value(Some(renewer));
    }

    pub(super) async fn renew(self, reason: RenewalReason) -> Result<(), ApiError> {
        let is_signed_in = matches!(*self.access.read_untracked(), Access::Valid(_));
        match self.renewer.get_value() {
            Some(renew) if is_signed_in => renew(reason).await,
            _ => Ok(()),
        }
    }

    pub(super) fn token(self) -> Result<Token, ApiError> {
        match self.access.get_untracked() {
            Access::Checking(token) | Access::Valid(token) => Ok(token),
            Access::SignedOut => Err(ApiError::SignedOut),
            Access::Expired => Err(ApiError::Expired),
        }
    }

    pub(super) fn read(self, endpoint: Endpoint) -> LocalBoxFuture<'static, Result<String, ApiError>> {
        async move {
            let mut pauses = BACK_OFF_MS.iter();
            loop {
                match self.call_for_text(&endpoint).await {
                    Ok(body) => return Ok(body),
                    Err(error) => self.back_off(error, pauses.next()).await?,
                }
            }
        }
        .boxed_local()
    }

    /// Reads the rows as their bytes arrive, so that neither the whole text nor a long task is needed.
    pub(super) fn read_list(self, endpoint: Endpoint) -> LocalBoxFuture<'static, Result<Listed, ApiError>> {
        async move {
            let mut pauses = BACK_OFF_MS.iter();
            loop {
                let mut reader = ListReader::default();
                let reading = async { self.call(&endpoint).await?.pieces(&mut |piece| reader.feed(piece)).await };
                match reading.await {
                    Ok(()) => return reader.finish(),
                    Err(error) => self.back_off(error, pauses.next()).await?,
                }
            }
        }
        .boxed_local()
    }

    /// Waits before another try if the fault may pass. Otherwise it returns the fault.
    async fn back_off(self, error: ApiError, pause_ms: Option<&u64>) -> Result<(), ApiError> {
        let asked_seconds = error.retry_after_seconds().unwrap_or(0);

        let may_pass = error.is_passing() && !self.is_for_job && asked_seconds <= LONGEST_WAIT_SECONDS;
        match pause_ms {
            Some(&pause_ms) if may_pass => {
                clock::sleep(pause_ms.max(asked_seconds * 1000)).await;
                Ok(())
            }
            _ => Err(error),
        }
    }

    pub(super) async fn exchange(
        self,
        endpoint: &Endpoint,
        token: Option<&Token>,
        body: Option<&str>,
    ) -> Result<Answer, ApiError> {
        self.exchange_under(&self.environment().auth_scheme, endpoint, token, body).await
    }

    pub(super) async fn exchange_under(
        self,
        scheme: &str,
        endpoint: &Endpoint,
        token: Option<&Token>,
        body: Option<&str>,
    ) -> Result<Answer, ApiError> {
        let authorization = token.map(|token| format!("{scheme} {}", token.expose()));
        let mut headers = vec![("Content-Type", "application/json"), ("Accept", "application/json")];
        headers.extend(authorization.as_deref().map(|value| ("Authorization", value)));
        headers.extend(endpoint.headers());
        let url = endpoint.url(&self.environment().api_base);
        let answer = fetch::send(Request { method: endpoint.method, url: &url, headers: &headers, body }).await?;
        let (limit, remaining) = (answer.number_in("x-ratelimit-limit"), answer.number_in("x-ratelimit-remaining"));
        allowances::record(self.allowance, &self.environment().api_base, limit, remaining);
        Ok(answer)
    }

    /// Sends a write at once and only once. Renewing beforehand would wait between a save's read and its send.
    pub(super) async fn write(
        self,
        endpoint: &Endpoint,
        body: Option<&str>,
        sender: Sender<'_>,
    ) -> Result<String, ApiError> {
        let answer = match sender {
            // The refusal of a token that is not the user's own says nothing about that.
            Sender::Admin(token) => {
                outcome(self.exchange(endpoint, Some(token), body).await?, endpoint.purpose, token).await
            }
            Sender::User => self.call_once(endpoint, body, true).await,
            Sender::RenewedUser => self.call_once(endpoint, body, false).await,
        };
        answer?.text().await
    }

    async fn call_for_text(self, endpoint: &Endpoint) -> Result<String, ApiError> {
        self.call(endpoint).await?.text().await
    }

    /// Reads with a token that is up to date. A 401 had no effect, so with a new token the call is made again.
    async fn call(self, endpoint: &Endpoint) -> Result<Answer, ApiError> {
        self.renew(RenewalReason::BeforeRequest).await?;
        let mut may_renew = true;
        loop {
            match self.call_once(endpoint, None, may_renew).await {
                Err(ApiError::Renewed) => may_renew = false,
                answer => return answer,
            }
        }
    }

    async fn call_once(self, endpoint: &Endpoint, body: Option<&str>, may_renew: bool) -> Result<Answer, ApiError> {
        let token = self.token()?;
        let answer = self.exchange(endpoint, Some(&token), body).await?;
        if answer.status() != 401 {
            return outcome(answer, endpoint.purpose, &token).await;
        }
        // What was a missing privilege a moment ago is likely to be one again, and no reason to renew.
        if self.was_just_refused(endpoint.purpose)
            && (endpoint.method == Method::Get || self.is_accepted(&token).await?)
        {
            return Err(ApiError::Forbidden(endpoint.purpose));
        }
        if self.token()? == token && may_renew {
            self.renew(RenewalReason::Refused { patience_ms: RENEWAL_PATIENCE_MS }).await?;
        }
        let error =
            if self.token()? == token { self.explain_401(endpoint.purpose, &token).await } else { ApiError::Renewed };
        Err(error)
    }

    fn was_just_refused(self, purpose: Purpose) -> bool {
        self.last_refusal
            .get_untracked()
            .is_some_and(|(refused, at)| refused == purpose && clock::is_within(REFUSAL_MEMORY_MS, at))
    }

    /// Whether the server takes the token at all. It asks for the list, which is open to every valid token.
    async fn is_accepted(self, token: &Token) -> Result<bool, ApiError> {
        match self.exchange(&Endpoint::teams(), Some(token), None).await.map(|answer| answer.status()) {
            Ok(401) => Ok(false),
            Ok(200..300) => Ok(true),
            _ => Err(ApiError::SignInUnconfirmed),
        }
    }

    /// Finds out whether a 401 meant an expired token or a missing privilege.
    async fn explain_401(self, purpose: Purpose, token: &Token) -> ApiError {
        let is_accepted = if purpose == Purpose::List { Ok(false) } else { self.is_accepted(token).await };
        match is_accepted {
            Ok(true) => {
                self.last_refusal.set(Some((purpose, clock::now_ms())));
                ApiError::Forbidden(purpose)
            }
            Ok(false) => {
                if self.access.get_untracked() == Access::Valid(token.clone()) {
                    self.access.set(Access::Expired);
                }
                ApiError::Expired
            }
            Err(error) => error,
        }
    }
}

async fn outcome(answer: Answer, purpose: Purpose, token: &Token) -> Result<Answer, ApiError> {
    let retry_after_seconds = answer.retry_after_seconds();
    let error = match answer.status() {
        200..300 => return Ok(answer),
        // Some servers report a spent allowance as a 403.
        403 if answer.number_in("x-ratelimit-remaining") == Some(0) => ApiError::RateLimited { retry_after_seconds },
        401 | 403 => ApiError::Forbidden(purpose),
        404 | 410 => ApiError::NotFound(purpose),
        _ => answer.into_error(token.expose()).await,
    };
    Err(error)
}
