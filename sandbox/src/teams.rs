//! The six documented calls.

use axum::{
    Json, Router,
    extract::{Path, Query, State},
    http::StatusCode,
    routing::get,
};
use rusqlite::{Connection, OptionalExtension, params};
use serde_json::{Map, Value, json};
use uuid::Uuid;

use crate::{
    access::Caller,
    options::Options,
    refusal::{Answer, Refusal, required_text},
    samples::connection_for,
    service::{Service, Shared},
    slug,
};

/// `?1` is the caller.
const ROW: &str = "json_set(details, '$.id', id, '$.slug', slug, '$.name', name, '$.owner', owner, '$.status', status,
    '$.displayname', name || ' (' || slug || ')', '$.ismyteam', json(iif(owner = ?1, 'true', 'false')))";

const STATS: &str = "json_object('usedSpace', used_space, 'totalSpace', details ->> 'totalStorage',
    'numberOfProjects', (SELECT count(*) FROM projects WHERE team_id = teams.id), 'totalNumberOfProjects', 0,
    'numberOfMembers', (SELECT count(*) FROM members WHERE team_id = teams.id), 'totalNumberOfMembers', 0)";

pub fn row(options: &Options) -> String {
    let callers = "json_object('projectCreate', json(iif(owner = ?1, 'true', 'false')))";
    if options.rights_follow_caller { format!("json_set({ROW}, '$.rights', {callers})") } else { ROW.into() }
}

fn stats(options: &Options) -> String {
    let both = format!(
        "json_set({STATS}, '$.usedSpace', used_space * {}, '$.usedSpaceMB', used_space)",
        options.space_factor()
    );
    if options.used_space_in_bytes { both } else { STATS.into() }
}

type TypeCheck = fn(&Value) -> bool;

const DETAILS: [(&str, TypeCheck); 6] = [
    ("totalStorage", Value::is_u64),
    ("teamWorksConnection", Value::is_string),
    ("dataStorageStatus", Value::is_string),
    ("accountType", Value::is_string),
    ("public", Value::is_object),
    ("rights", Value::is_object),
];

pub fn routes() -> Router<Shared> {
    Router::new()
        .route("/teams", get(list).post(create))
        .route("/teams/{key}", get(read).put(update).delete(delete))
        .route("/administration/teams/{id}/accountsettings", get(settings))
}

/// The id of the team with this slug or id. Staff reach every team, others only their own.
pub fn reachable_id(service: &Service, caller: &Caller, key: &str) -> Answer<String> {
    let sql = "SELECT id FROM teams WHERE (slug = ?1 OR id = lower(?1))
               AND (?2 OR EXISTS (SELECT 1 FROM members WHERE team_id = teams.id AND user_id = ?3))";
    let id = service.store.lock().query_row(sql, params![key, caller.is_staff, caller.user_id], |row| row.get(0));
    id.optional()?.ok_or_else(|| {
        if service.options.forbid_unknown {
            Refusal(StatusCode::FORBIDDEN, "You are no member of this team.".into())
        } else {
            Refusal::missing("team")
        }
    })
}

fn team(service: &Service, caller: &Caller, id: &str) -> Answer {
    let sql = format!(
        "SELECT json_set({}, '$.storageStats', {}) FROM teams WHERE id = ?2",
        row(&service.options),
        stats(&service.options)
    );
    service.store.one(&sql, [&caller.user_id, id])?.map(Json).ok_or_else(|| Refusal::missing("team"))
}

fn with_details(mut details: Value, body: &Value) -> Answer<Value> {
    for (key, has_type) in DETAILS {
        let (Some(value), Some(details)) = (body.get(key), details.as_object_mut()) else { continue };
        if !value.is_null() && !has_type(value) {
            return Err(Refusal::invalid(format!("{key} has the wrong type.")));
        }
        details.insert(key.into(), value.clone());
    }
    Ok(details)
}

fn free_slug(database: &Connection, name: &str, wanted: Option<&str>, options: &Options) -> Answer<String> {
    let is_taken = |slug: &str| -> Answer<bool> {
        Ok(slug::RESERVED.contains(&slug)
            || database.prepare_cached("SELECT 1 FROM teams WHERE slug = ?")?.exists([slug])?)
    };
    match wanted.filter(|_| !options.ignore_slug) {
        Some(slug) if !slug::is_valid(slug) => {
            Err(Refusal::invalid("A slug has lower-case letters, digits and hyphens."))
        }
        Some(slug) if is_taken(slug)? && !options.number_taken_slug => {
            Err(Refusal(StatusCode::CONFLICT, format!("The slug {slug} is taken.")))
        }
        wanted => {
            let stem = wanted.map_or_else(|| slug::from_name(name), String::from);
            let (mut slug, mut number) = (stem.clone(), 1);
            while is_taken(&slug)? {
                number += 1;
                slug = format!("{stem}-{number}");
            }
            Ok(slug)
        }
    }
}

async fn list(State(service): State<Shared>, caller: Caller) -> Answer {
    let sql = format!(
        "SELECT json_remove({}, '$.totalStorage', '$.public') FROM teams
         WHERE id IN (SELECT team_id FROM members WHERE user_id = ?1)",
        row(&service.options)
    );
    Ok(Json(service.store.all(&sql, [caller.user_id])?))
}

async fn read(State(service): State<Shared>, caller: Caller, Path(key): Path<String>) -> Answer {
    team(&service, &caller, &reachable_id(&service, &caller, &key)?)
}

async fn create(
    State(service): State<Shared>,
    caller: Caller,
    Json(body): Json<Value>,
) -> Answer<(StatusCode, Json<Value>)> {
    caller.require_portal()?;
    let name = required_text(&body, "name")?;
    let owner =
        Uuid::try_parse(required_text(&body, "owner")?).map_err(|_| Refusal::invalid("owner is not a GUID."))?;
    body.get("totalStorage").and_then(Value::as_u64).ok_or_else(|| Refusal::invalid("totalStorage is required."))?;

    let (id, owner) = (Uuid::new_v4().to_string(), owner.to_string());
    {
        let mut database = service.store.lock();
        let transaction = database.transaction()?;
        let slug = free_slug(&transaction, name, required_text(&body, "slug").ok(), &service.options)?;
        let defaults = json!({
            "teamWorksConnection": connection_for(&slug), "dataStorageStatus": "Online", "accountType": "Free",
            "public": { "read": false, "write": false }, "rights": { "projectCreate": true },
        });
        transaction.execute(
            "INSERT INTO teams (id, slug, name, owner, details) VALUES (?, ?, ?, ?, ?)",
            params![id, slug, name, owner, with_details(defaults, &body)?],
        )?;
        transaction.execute("INSERT INTO members (team_id, user_id, role) VALUES (?, ?, 'Owner')", [&id, &owner])?;
        transaction.commit()?;
    }
    Ok((StatusCode::CREATED, team(&service, &caller, &id)?))
}

async fn update(
    State(service): State<Shared>,
    caller: Caller,
    Path(key): Path<String>,
    Json(body): Json<Value>,
) -> Answer<()> {
    caller.require_portal()?;
    let id = reachable_id(&service, &caller, &key)?;
    let name = body.get("name").map(|_| required_text(&body, "name")).transpose()?;
    let status = body.get("status").and_then(Value::as_str).filter(|_| !service.options.put_ignores_status);

    let database = service.store.lock();
    let kept = if service.options.put_replaces {
        Value::Object(Map::new())
    } else {
        database.query_row("SELECT details FROM teams WHERE id = ?", [&id], |row| row.get(0))?
    };
    database.execute(
        "UPDATE teams SET name = coalesce(?, name), status = coalesce(?, status), details = ? WHERE id = ?",
        params![name, status, with_details(kept, &body)?, id],
    )?;
    Ok(())
}

async fn delete(State(service): State<Shared>, caller: Caller, Path(id): Path<String>) -> Answer<()> {
    caller.require_delete()?;
    match service.store.lock().execute("DELETE FROM teams WHERE id = lower(?)", [id])? {
        0 => Err(Refusal::missing("team")),
        _ => Ok(()),
    }
}

async fn settings(
    State(service): State<Shared>,
    caller: Caller,
    Path(id): Path<String>,
    Query(query): Query<Vec<(String, String)>>,
) -> Answer {
    if !reachable_id(&service, &caller, &id)?.eq_ignore_ascii_case(&id) {
        return Err(Refusal::missing("team id"));
    }
    let names: Value = query.into_iter().filter(|(key, _)| key == "settingName").map(|(_, name)| name).collect();
    let sql = "SELECT json_object('id', id, 'teamId', team_id, 'settingName', name, 'value', value, 'expirationDate', expires)
               FROM settings WHERE team_id = lower(?1) AND (?2 = '[]' OR name IN (SELECT value FROM json_each(?2)))";
    Ok(Json(service.store.all(sql, params![id, names])?))
}
