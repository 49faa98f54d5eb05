//! The portal's view of all teams.

use axum::{
    Json, Router,
    extract::{Path, State},
    http::HeaderMap,
    routing::{get, put},
};
use serde_json::Value;

use crate::{
    access::Caller,
    refusal::{Answer, Refusal, required_text},
    service::Shared,
};

pub fn routes() -> Router<Shared> {
    Router::new().route("/administration/teams", get(list)).route("/administration/teams/{id}", put(set_status))
}

async fn list(State(service): State<Shared>, caller: Caller, headers: HeaderMap) -> Answer {
    caller.require_portal()?;
    let number = |name: &str| -> Option<i64> { headers.get(name)?.to_str().ok()?.parse().ok() };
    let options = &service.options;
    let cap = options.list_cap.map_or(i64::MAX, i64::from);
    let (size, index) = match number("pagesize").zip(number("pageindex")).filter(|_| !options.no_paging) {
        Some((size, index)) => (size.min(cap), index.saturating_sub(options.first_page.into())),
        None => (cap, 0),
    };
    if index < 0 {
        return Err(Refusal::invalid("pageIndex is too small."));
    }
    let sql = "SELECT json_object('id', id, 'slug', slug, 'name', name, 'server', 'db.example.test', 'ownerId', owner,
                 'status', status, 'usedSpace', used_space * ?,
                 'countMembers', (SELECT count(*) FROM members WHERE team_id = teams.id),
                 'countProjects', (SELECT count(*) FROM projects WHERE team_id = teams.id))
               FROM teams ORDER BY rowid LIMIT ? OFFSET ?";
    Ok(Json(service.store.all(sql, [options.space_factor(), size, size.saturating_mul(index)])?))
}

async fn set_status(
    State(service): State<Shared>,
    caller: Caller,
    Path(id): Path<String>,
    Json(body): Json<Value>,
) -> Answer<()> {
    caller.require_portal()?;
    required_text(&body, "adminId")?;
    let status @ ("Active" | "Disabled") = required_text(&body, "activeStatus")? else {
        return Err(Refusal::invalid("activeStatus is Active or Disabled."));
    };
    let sql = "UPDATE teams SET status = ?, status_reason = ? WHERE id = lower(?)";
    match service.store.lock().execute(sql, [status, required_text(&body, "reason")?, &id])? {
        0 => Err(Refusal::missing("team")),
        _ => Ok(()),
    }
}
