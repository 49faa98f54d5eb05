//! The calls of OpenID Connect's authorization code flow.

use base64ct::{Base64UrlUnpadded, Encoding};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::{
    api_error::{ApiError, gist},
    endpoint::Method,
    fetch::{self, Answer, Request},
};
use crate::{
    domain::{config::Provider, params::Params, session::Granted, token::Token},
    lenient,
};

/// What a provider says of itself.
pub struct Discovery {
    provider: &'static Provider,
    issuer: String,
    authorization_endpoint: String,
    token_endpoint: String,
    end_session_endpoint: String,
    revocation_endpoint: String,
    names_itself_in_answers: bool,
}

/// The secrets of one sign-in attempt.
pub struct Attempt {
    pub state: String,
    pub nonce: String,
    pub verifier: String,
}

pub struct Grant {
    pub access: Token,
    pub refresh: Option<Token>,
    pub lifetime_seconds: Option<u64>,
    refresh_seconds: Option<u64>,
    id_token: String,
}

impl From<Grant> for Granted {
    fn from(Grant { access, refresh, lifetime_seconds, refresh_seconds, .. }: Grant) -> Self {
        Self { access, seconds: lifetime_seconds, refresh, refresh_seconds }
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct DiscoveryBody {
    #[serde(deserialize_with = "lenient::text")]
    issuer: String,
    #[serde(deserialize_with = "lenient::text")]
    authorization_endpoint: String,
    #[serde(deserialize_with = "lenient::text")]
    token_endpoint: String,
    #[serde(deserialize_with = "lenient::text")]
    end_session_endpoint: String,
    #[serde(deserialize_with = "lenient::text")]
    revocation_endpoint: String,
    #[serde(deserialize_with = "lenient::is_on")]
    authorization_response_iss_parameter_supported: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct GrantBody {
    #[serde(deserialize_with = "lenient::text")]
    access_token: String,
    #[serde(deserialize_with = "lenient::text")]
    refresh_token: String,
    #[serde(deserialize_with = "lenient::text")]
    id_token: String,
    #[serde(deserialize_with = "lenient::whole")]
    expires_in: Option<u64>,
    #[serde(deserialize_with = "lenient::whole")]
    refresh_expires_in: Option<u64>,
    #[serde(deserialize_with = "lenient::text")]
    error: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct IdClaims<'a> {
    #[serde(deserialize_with = "lenient::text")]
    iss: String,
    #[serde(deserialize_with = "lenient::text")]
    nonce: String,
    #[serde(borrow)]
    aud: Option<&'a RawValue>,
}

fn provider_fault(error: &ApiError) -> String {
    format!("{} {}", t!("The sign-in provider did not answer as expected."), error.message())
}

fn wrong_issuer() -> String {
    t!("The answer came from another issuer than the configured one, so it was not used.").into()
}

pub async fn discover(provider: &'static Provider) -> Result<Discovery, String> {
    let configured = provider.issuer.trim_end_matches('/');
    let body = fetch::get_text(&format!("{configured}/.well-known/openid-configuration"))
        .await
        .map_err(|error| provider_fault(&error))?;
    let document: DiscoveryBody = lenient::from_str(&body);
    // The page is sent to these addresses, so they must not be of any other kind.
    let is_web =
        |url: &String| url.starts_with("https://") || (url.starts_with("http://") && configured.starts_with("http://"));
    let endpoint = |url: String| Some(url).filter(is_web).ok_or_else(|| provider_fault(&ApiError::Unreadable));
    let discovery = Discovery {
        provider,
        issuer: document.issuer,
        authorization_endpoint: endpoint(document.authorization_endpoint)?,
        token_endpoint: endpoint(document.token_endpoint)?,
        end_session_endpoint: endpoint(document.end_session_endpoint).unwrap_or_default(),
        revocation_endpoint: endpoint(document.revocation_endpoint).unwrap_or_default(),
        names_itself_in_answers: document.authorization_response_iss_parameter_supported,
    };
    if discovery.issuer.trim_end_matches('/') == configured { Ok(discovery) } else { Err(wrong_issuer()) }
}

impl Discovery {
    fn params(&self) -> Params {
        Params::default().with("client_id", &self.provider.client_id)
    }

    pub fn sign_in_url(&self, attempt: &Attempt, challenge: &str, return_url: &str) -> String {
        (self
            .params()
            .with("response_type", "code")
            .with("scope", "openid profile email")
            .with("redirect_uri", return_url))
        .with("state", &attempt.state)
        .with("nonce", &attempt.nonce)
        .with("code_challenge", challenge)
        .with("code_challenge_method", "S256")
        .after(&self.authorization_endpoint)
    }

    /// Without `id_token_hint`, which would put a token in a URL. The provider asks the user to confirm instead.
    pub fn sign_out_url(&self, return_url: &str) -> Option<String> {
        let endpoint = Some(&self.end_session_endpoint).filter(|endpoint| !endpoint.is_empty())?;
        Some(self.params().with("post_logout_redirect_uri", return_url).after(endpoint))
    }

    /// Trades the code in the provider's `answer` for tokens.
    pub async fn redeem(&self, answer: &Params, attempt: &Attempt, return_url: &str) -> Result<Grant, String> {
        let named = answer.get("iss");
        if named != self.issuer && (self.names_itself_in_answers || !named.is_empty()) {
            return Err(wrong_issuer());
        }
        let form = (self.params().with("grant_type", "authorization_code").with("code", answer.get("code")))
            .with("redirect_uri", return_url)
            .with("code_verifier", &attempt.verifier);
        let grant = self.grant(&form).await.map_err(|error| provider_fault(&error))?;
        // It came straight from the token endpoint, so OpenID Connect Core 3.1.3.7 lets TLS stand in for its signature.
        let claims = grant.id_token.split('.').nth(1).and_then(|claims| Base64UrlUnpadded::decode_vec(claims).ok());
        let claims = String::from_utf8(claims.unwrap_or_default()).unwrap_or_default();
        if self.is_for_us(&lenient::from_str(&claims), attempt) { Ok(grant) } else { Err(wrong_issuer()) }
    }

    fn is_for_us(&self, claims: &IdClaims, attempt: &Attempt) -> bool {
        // The audience is one client or a list of them.
        let mut audience = claims.aud.map(lenient::items_of).unwrap_or_default().into_iter().chain(claims.aud);
        claims.iss == self.issuer
            && claims.nonce == attempt.nonce
            && audience.any(|client| lenient::text_of(client) == self.provider.client_id)
    }

    pub(crate) async fn refresh(&self, refresh: &Token) -> Result<Grant, ApiError> {
        self.grant(&self.params().with("grant_type", "refresh_token").with("refresh_token", refresh.expose())).await
    }

    pub(crate) fn can_revoke(&self) -> bool {
        !self.revocation_endpoint.is_empty()
    }

    pub(crate) async fn revoke(&self, refresh: &Token) -> Result<(), ApiError> {
        if !self.can_revoke() {
            return Ok(());
        }
        let form = self.params().with("token", refresh.expose()).with("token_type_hint", "refresh_token");
        post(&self.revocation_endpoint, &form).await?.into_result(refresh.expose()).await.map(drop)
    }

    async fn grant(&self, form: &Params) -> Result<Grant, ApiError> {
        let answer = post(&self.token_endpoint, form).await?;
        let (status, text) = (answer.status(), answer.text().await?);
        let body: GrantBody = lenient::from_str(&text);
        let said = gist(&text, form.get("refresh_token"));
        match status {
            // These two say that it may work later, whichever status they come with.
            _ if ["temporarily_unavailable", "server_error"].contains(&body.error.as_str()) => {
                Err(ApiError::Server { status, said })
            }
            200..300 => Ok(Grant {
                access: Token::parse(&body.access_token).ok_or(ApiError::Unreadable)?,
                refresh: Token::parse(&body.refresh_token),
                lifetime_seconds: body.expires_in,
                refresh_seconds: body.refresh_expires_in,
                id_token: body.id_token,
            }),
            // The provider names its error. A refusal without one is a gateway's.
            400 | 401 | 403 if !body.error.is_empty() => Err(ApiError::Refused { status, said }),
            _ => Err(ApiError::Server { status, said }),
        }
    }
}

async fn post(url: &str, form: &Params) -> Result<Answer, ApiError> {
    let headers = [("Content-Type", "application/x-www-form-urlencoded")];
    fetch::send(Request { method: Method::Post, url, headers: &headers, body: Some(&form.to_query()) }).await
}
