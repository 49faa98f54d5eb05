//! Users, and a team's members and projects.

use std::collections::HashMap;

use axum::{
    Json, Router,
    extract::{Path, Query, State},
    routing::get,
};

use crate::{
    access::Caller,
    refusal::{Answer, Refusal},
    service::{Service, Shared},
    teams::{self, reachable_id},
};

const USER: &str = "json_object('id', users.id, 'email', email, 'status', 'Active', 'firstname', firstname,
    'lastname', lastname, 'fullname', firstname || ' ' || lastname, 'company', company, 'preferedLanguage', 'en')";

const MOST_LISTED_TEAMS: usize = 200;

pub fn routes() -> Router<Shared> {
    Router::new()
        .route("/user", get(current_user))
        .route("/users/exist", get(find_by_email))
        .route("/users/{id}", get(other_user))
        .route("/{slug}/members", get(members))
        .route("/{slug}/projects", get(projects))
}

fn user(service: &Service, sql: &str, key: &str) -> Answer {
    service.store.one(sql, [key])?.map(Json).ok_or_else(|| Refusal::missing("user"))
}

async fn current_user(State(service): State<Shared>, caller: Caller) -> Answer {
    user(&service, &format!("SELECT {USER} FROM users WHERE id = ?"), &caller.user_id)
}

/// Staff also get the user's teams. Whether the real API lists them all is unknown, so a long list is cut.
async fn other_user(State(service): State<Shared>, caller: Caller, Path(id): Path<String>) -> Answer {
    let Json(mut found) = user(&service, &format!("SELECT {USER} FROM users WHERE id = lower(?)"), &id)?;
    if let Some(record) = found.as_object_mut().filter(|_| caller.is_staff) {
        let sql = format!(
            "SELECT json_remove({}, '$.totalStorage', '$.public') FROM teams
             WHERE id IN (SELECT team_id FROM members WHERE user_id = lower(?1) LIMIT {MOST_LISTED_TEAMS})",
            teams::row(&service.options)
        );
        record.insert("teams".into(), service.store.all(&sql, [&id])?);
    }
    Ok(Json(found))
}

async fn find_by_email(
    State(service): State<Shared>,
    _: Caller,
    Query(query): Query<HashMap<String, String>>,
) -> Answer {
    let email = query.get("email").ok_or_else(|| Refusal::invalid("email is required."))?;
    user(&service, "SELECT json_object('id', id) FROM users WHERE email = ?", email)
}

async fn members(State(service): State<Shared>, caller: Caller, Path(slug): Path<String>) -> Answer {
    let sql = format!(
        "SELECT json_object('user', json_set({USER}, '$.id', user_id), 'role', role, 'member_status', members.status)
         FROM members LEFT JOIN users ON users.id = user_id WHERE team_id = ? ORDER BY members.rowid"
    );
    Ok(Json(service.store.all(&sql, [reachable_id(&service, &caller, &slug)?])?))
}

async fn projects(State(service): State<Shared>, caller: Caller, Path(slug): Path<String>) -> Answer {
    let sql =
        "SELECT json_object('id', id, 'name', name, 'shortDescr', description, 'created', created, 'changed', changed,
                 'modelCount', models, 'size', size, 'memberCount', (SELECT count(*) FROM members WHERE team_id = ?1))
               FROM projects WHERE team_id = ?1";
    Ok(Json(service.store.all(sql, [reachable_id(&service, &caller, &slug)?])?))
}
