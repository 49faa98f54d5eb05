//! One sign-in through its renewals, as all tabs share it.

use serde::{Deserialize, Serialize};

use super::token::Token;
use crate::lenient;

const RENEW_AHEAD_MS: u64 = 60_000;
/// For a provider that does not say how long its token lasts.
const ASSUMED_SECONDS: u64 = 300;

/// Where a token came from, which decides what signing out has to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Issuer {
    Pasted,
    Password,
    Provider,
}

/// Tells which of two tabs' tokens is the later one. It is no secret.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct TokenVersion {
    /// When the user signed in.
    pub(crate) began: u64,
    /// How often the token has been renewed since.
    pub(crate) renewals: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refresh {
    pub(crate) token: Token,
    pub(crate) due_ms: u64,
    /// When the access token runs out.
    pub(crate) needed_ms: u64,
    /// When this token itself does, where the provider says.
    pub(crate) until_ms: Option<u64>,
}

/// What a provider grants. Times are seconds from now.
pub(crate) struct Granted {
    pub(crate) access: Token,
    pub(crate) seconds: Option<u64>,
    pub(crate) refresh: Option<Token>,
    pub(crate) refresh_seconds: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Session {
    pub(crate) edition: TokenVersion,
    pub(crate) token: Token,
    pub(crate) issuer: Issuer,
    pub(crate) refresh: Option<Refresh>,
}

impl Session {
    pub(crate) fn new(token: Token, issuer: Issuer) -> Self {
        Self { edition: TokenVersion::default(), token, issuer, refresh: None }
    }

    /// The session for a provider's grant. If that has no refresh token, the `earlier` one stays good.
    pub(crate) fn granted(grant: Granted, earlier: Option<&Refresh>, now_ms: u64) -> Self {
        let span_ms = |seconds: u64| seconds.clamp(2, u64::from(u32::MAX)) * 1000;
        let needed_ms = now_ms + span_ms(grant.seconds.unwrap_or(ASSUMED_SECONDS));
        // Keycloak writes 0 for a token that does not run out.
        let stated_until =
            grant.refresh_seconds.filter(|seconds| *seconds > 0).map(|seconds| now_ms + span_ms(seconds));
        let kept_until = if grant.refresh.is_none() { earlier.and_then(|earlier| earlier.until_ms) } else { None };
        let until_ms = stated_until.or(kept_until);
        // An end that no renewal has moved is no reason to hurry.
        let left_ms = stated_until.unwrap_or(needed_ms).min(needed_ms) - now_ms;
        let due_ms = now_ms + left_ms - RENEW_AHEAD_MS.min(left_ms / 2);
        let token = grant.refresh.or_else(|| Some(earlier?.token.clone()));
        Self {
            refresh: token.map(|token| Refresh { token, due_ms, needed_ms, until_ms }),
            ..Self::new(grant.access, Issuer::Provider)
        }
    }

    /// This session as the version that follows `earlier`.
    #[must_use]
    pub(crate) fn after(self, earlier: TokenVersion) -> Self {
        Self { edition: TokenVersion { renewals: earlier.renewals.saturating_add(1), ..earlier }, ..self }
    }

    /// The refresh token, unless it has run out.
    pub(crate) fn usable_refresh(&self, now_ms: u64) -> Option<&Refresh> {
        self.refresh.as_ref().filter(|refresh| refresh.until_ms.is_none_or(|until_ms| now_ms < until_ms))
    }

    pub(crate) fn to_stored(&self) -> StoredSession {
        let refresh = self.refresh.as_ref();
        let origin = match self.issuer {
            Issuer::Pasted => "pasted",
            Issuer::Password => "password",
            Issuer::Provider => "provider",
        };
        StoredSession {
            token: self.token.expose().into(),
            origin: origin.into(),
            edition: self.edition,
            refresh: refresh.map_or("", |refresh| refresh.token.expose()).into(),
            renew_at: refresh.map(|refresh| refresh.due_ms),
            expires_at: refresh.map(|refresh| refresh.needed_ms),
            refresh_until: refresh.and_then(|refresh| refresh.until_ms),
        }
    }

    pub(crate) fn from_stored(stored: &StoredSession) -> Option<Self> {
        let issuer = match stored.origin.as_str() {
            "password" => Issuer::Password,
            "provider" => Issuer::Provider,
            _ => Issuer::Pasted,
        };
        let refresh = Token::parse(&stored.refresh).zip(stored.renew_at).map(|(token, due_ms)| Refresh {
            token,
            due_ms,
            needed_ms: stored.expires_at.unwrap_or(due_ms),
            until_ms: stored.refresh_until,
        });
        Some(Self { edition: stored.edition, token: Token::parse(&stored.token)?, issuer, refresh })
    }
}

/// A session in session storage, or on its way to another tab.
#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct StoredSession {
    #[serde(deserialize_with = "lenient::text")]
    token: String,
    #[serde(deserialize_with = "lenient::text")]
    origin: String,
    #[serde(deserialize_with = "lenient::record")]
    edition: TokenVersion,
    #[serde(deserialize_with = "lenient::text")]
    refresh: String,
    #[serde(deserialize_with = "lenient::whole")]
    renew_at: Option<u64>,
    #[serde(deserialize_with = "lenient::whole")]
    expires_at: Option<u64>,
    #[serde(deserialize_with = "lenient::whole")]
    refresh_until: Option<u64>,
}

#[cfg(test)]
mod tests {
    use super::*;

    fn granted(seconds: u64, refresh: &str, refresh_seconds: Option<u64>, earlier: Option<&Refresh>) -> Session {
        let access = Token::parse("access").unwrap();
        Session::granted(
            Granted { access, seconds: Some(seconds), refresh: Token::parse(refresh), refresh_seconds },
            earlier,
            0,
        )
    }

    #[test]
    fn renewal_is_due_before_whichever_token_runs_out_first() {
        let due =
            |seconds, refresh_seconds| granted(seconds, "r", refresh_seconds, None).refresh.unwrap().due_ms / 1000;
        assert_eq!(
            [due(3600, None), due(3600, Some(1800)), due(3600, Some(0)), due(10, Some(1800))],
            [3540, 1740, 3540, 5]
        );
    }

    #[test]
    fn a_refresh_token_that_has_run_out_is_not_used_even_after_a_renewal_that_kept_it() {
        let first = granted(60, "r", Some(100), None);
        let second = granted(60, "", None, first.refresh.as_ref()).after(first.edition);
        assert!(second.edition > first.edition);
        assert_eq!(second.usable_refresh(99_999).unwrap().token.expose(), "r");
        assert_eq!(second.usable_refresh(100_000), None);
        assert_eq!(Session::from_stored(&second.to_stored()), Some(second));
    }
}
