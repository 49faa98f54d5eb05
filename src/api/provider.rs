//! The calls of OpenID Connect's authorization code flow.

use base64ct::{Base64UrlUnpadded, Encoding};

use super::{
    endpoint::Method,
    error::ApiError,
    http::{self, Request},
};
use crate::{
    domain::{environment::Provider, params::Params, token::Token},
    json::{Json, Object},
};

/// What a provider says of itself.
pub struct Discovery {
    provider: &'static Provider,
    issuer: String,
    authorization_endpoint: String,
    token_endpoint: String,
    end_session_endpoint: String,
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
    id_token: String,
}

fn provider_fault(error: &ApiError) -> String {
    format!("{} {}", t!("The sign-in provider did not answer as expected."), error.message())
}

fn wrong_issuer() -> String {
    t!("The answer came from another issuer than the configured one, so it was not used.").into()
}

pub async fn discover(provider: &'static Provider) -> Result<Discovery, String> {
    let configured = provider.issuer.trim_end_matches('/');
    let body = http::get_text(&format!("{configured}/.well-known/openid-configuration"))
        .await
        .map_err(|error| provider_fault(&error))?;
    let document = Json::parse(&body).unwrap_or_default().object();
    // The page is sent to these addresses, so they must not be of any other kind.
    let is_web =
        |url: &String| url.starts_with("https://") || (url.starts_with("http://") && configured.starts_with("http://"));
    let endpoint =
        |key: &str| Some(document.string(key)).filter(is_web).ok_or_else(|| provider_fault(&ApiError::Unreadable));
    let discovery = Discovery {
        provider,
        issuer: document.string("issuer"),
        authorization_endpoint: endpoint("authorization_endpoint")?,
        token_endpoint: endpoint("token_endpoint")?,
        end_session_endpoint: endpoint("end_session_endpoint").unwrap_or_default(),
        names_itself_in_answers: document.get("authorization_response_iss_parameter_supported").flag() == Some(true),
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
        if self.is_for_us(&Json::parse(&claims).unwrap_or_default().object(), attempt) {
            Ok(grant)
        } else {
            Err(wrong_issuer())
        }
    }

    fn is_for_us(&self, claims: &Object, attempt: &Attempt) -> bool {
        let audience = claims.get("aud");
        claims.string("iss") == self.issuer
            && claims.string("nonce") == attempt.nonce
            && audience.items().into_iter().chain([audience]).any(|client| client.text() == self.provider.client_id)
    }

    pub async fn renew(&self, refresh: &Token) -> Result<Grant, ApiError> {
        self.grant(&self.params().with("grant_type", "refresh_token").with("refresh_token", refresh.expose())).await
    }

    async fn grant(&self, form: &Params) -> Result<Grant, ApiError> {
        let headers = [("Content-Type", "application/x-www-form-urlencoded")];
        let request = Request {
            method: Method::Post,
            url: &self.token_endpoint,
            headers: &headers,
            body: Some(&form.to_query()),
        };
        let body = http::send(request).await?.into_result(form.get("refresh_token")).await?;
        let answer = Json::parse(&body)?.object();
        Ok(Grant {
            access: Token::parse(&answer.string("access_token")).ok_or(ApiError::Unreadable)?,
            refresh: Token::parse(&answer.string("refresh_token")),
            lifetime_seconds: answer.get("expires_in").whole(),
            id_token: answer.string("id_token"),
        })
    }
}
