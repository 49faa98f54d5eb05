//! Tokens: who is calling, and signing in and out.

use axum::{
    Json, Router,
    extract::{FromRequestParts, State},
    http::{StatusCode, header::AUTHORIZATION, request::Parts},
    routing::post,
};
use rusqlite::{OptionalExtension, params};
use serde_json::{Value, json};
use uuid::Uuid;

use crate::{
    refusal::{Answer, Refusal, required_text},
    samples,
    service::{Service, Shared},
};

const TOKEN_SECONDS: i64 = 30 * 24 * 3600;

pub struct Caller {
    pub user_id: String,
    pub is_staff: bool,
    may_delete: bool,
    token: String,
}

impl Caller {
    pub fn require_portal(&self) -> Answer<()> {
        require(self.is_staff, "This call is only for tokens of the portal application.")
    }

    pub fn require_delete(&self) -> Answer<()> {
        require(self.may_delete, "Deleting a team needs a Shop or Connect admin token.")
    }
}

fn require(has_privilege: bool, reason: &str) -> Answer<()> {
    if has_privilege { Ok(()) } else { Err(Refusal(StatusCode::FORBIDDEN, reason.into())) }
}

impl FromRequestParts<Shared> for Caller {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, service: &Shared) -> Answer<Self> {
        let header = parts.headers.get(AUTHORIZATION).and_then(|value| value.to_str().ok());
        let token =
            header.and_then(|value| value.strip_prefix(&service.options.scheme)?.strip_prefix(' ')).unwrap_or_default();
        if token == samples::ADMIN_TOKEN {
            return Ok(Self { user_id: String::new(), is_staff: false, may_delete: true, token: token.into() });
        }
        let sql = "SELECT user_id, staff FROM tokens JOIN users ON users.id = user_id
                   WHERE token = ? AND (expires_at IS NULL OR expires_at > unixepoch())";
        let caller = service.store.lock().query_row(sql, [token], |row| {
            let is_staff = row.get(1)?;
            let may_delete = is_staff && !service.options.separate_delete;
            Ok(Self { user_id: row.get(0)?, is_staff, may_delete, token: token.into() })
        });
        caller.optional()?.ok_or_else(|| Refusal::unauthorized("The token is missing, unknown or expired."))
    }
}

pub fn routes() -> Router<Shared> {
    Router::new().route("/authorize", post(sign_in).delete(revoke)).route("/sandbox/tokens", post(adopt))
}

fn grant(service: &Service, token: &str, user_id: &str, seconds: i64) -> Answer<()> {
    let sql = "INSERT OR REPLACE INTO tokens VALUES (?, ?, unixepoch() + ?)";
    service.store.lock().execute(sql, params![token, user_id, seconds])?;
    Ok(())
}

async fn sign_in(State(service): State<Shared>, Json(body): Json<Value>) -> Answer {
    if required_text(&body, "application_id")? != samples::APPLICATION_ID {
        return Err(Refusal::invalid("Unknown application_id."));
    }
    let user =
        service.store.one("SELECT json_quote(id) FROM users WHERE email = ?", [required_text(&body, "user_id")?])?;
    let (Some(Value::String(user_id)), samples::PASSWORD) = (user, required_text(&body, "password")?) else {
        return Err(Refusal::unauthorized("Wrong e-mail address or password."));
    };
    let token = Uuid::new_v4().simple().to_string();
    grant(&service, &token, &user_id, TOKEN_SECONDS)?;
    let client_id = required_text(&body, "client_id").map_or_else(|_| Uuid::new_v4().to_string(), String::from);
    Ok(Json(json!({
        "access_token": token, "expires_in": TOKEN_SECONDS, "client_id": client_id, "token_type": "BimPlus",
    })))
}

async fn revoke(State(service): State<Shared>, caller: Caller) -> Answer<()> {
    // The sample tokens have no expiry and must outlive any sign-out.
    service.store.lock().execute("DELETE FROM tokens WHERE token = ? AND expires_at IS NOT NULL", [caller.token])?;
    Ok(())
}

/// Not a Bimplus call: it makes a token from elsewhere, such as a local OpenID provider, stand for the caller.
async fn adopt(State(service): State<Shared>, caller: Caller, Json(body): Json<Value>) -> Answer<()> {
    caller.require_portal()?;
    let seconds = body.get("expires_in").and_then(Value::as_i64).unwrap_or(TOKEN_SECONDS);
    grant(&service, required_text(&body, "access_token")?, &caller.user_id, seconds)
}
