//! The JSON that writes carry.

use crate::{
    domain::{
        field::{Field, Value},
        id::Id,
        merge::Change,
        team::Team,
        validate::NewTeam,
    },
    json::{Json, Writer, quote},
};

/// What only the server sets. All else goes back, unknown members too, in case PUT replaces the record.
const SERVER_OWNED: [&str; 4] = ["id", "displayname", "storageStats", "ismyteam"];

/// Where a field lies: a member of the team, and for some a member of that.
fn place(field: Field) -> Option<(&'static str, Option<&'static str>)> {
    Some(match field {
        Field::Name => ("name", None),
        Field::TotalStorage => ("totalStorage", None),
        Field::Status => ("status", None),
        Field::DataStorage => ("dataStorageStatus", None),
        Field::AccountType => ("accountType", None),
        Field::Connection => ("teamWorksConnection", None),
        Field::PublicRead => ("public", Some("read")),
        Field::PublicWrite => ("public", Some("write")),
        Field::ProjectCreate => ("rights", Some(Team::PROJECT_CREATE)),
        Field::Slug | Field::Owner | Field::Reason => return None,
    })
}

fn set(team: &mut Writer, field: Field, value: &Value) {
    let json = match value {
        Value::Text(text) if text.is_empty() => "null".into(),
        Value::Text(text) => quote(text),
        Value::Secret(secret) => quote(&secret.expose_encoded()),
        Value::Number(_) | Value::Flag(_) => value.comparable(),
    };
    match place(field) {
        Some((key, Some(inner))) => {
            let group = Writer::from_object(team.get(key)).raw(inner, &json).finish();
            team.raw(key, &group);
        }
        Some((key, None)) => _ = team.raw(key, &json),
        None => {}
    }
}

pub fn create(new: &NewTeam, owner: &Id) -> String {
    let mut team = Writer::default();
    team.text("name", &new.name).text("owner", owner.as_str());
    if let Some(slug) = &new.slug {
        team.text("slug", slug.as_str());
    }
    new.details.iter().for_each(|(field, value)| set(&mut team, *field, value));
    team.finish()
}

/// The team as the server just sent it, with only `changes` applied.
pub fn update(record: Json, changes: &[Change]) -> String {
    let mut team = Writer::from_object(record);
    SERVER_OWNED.iter().for_each(|key| team.remove(key));
    changes.iter().for_each(|change| set(&mut team, change.field, &change.value));
    team.finish()
}

/// What the administration call needs besides the new status.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Justification {
    pub admin: Id,
    pub reason: String,
}

pub fn set_status(status: &str, why: &Justification) -> String {
    Writer::default()
        .text("activeStatus", status)
        .text("adminId", why.admin.as_str())
        .text("reason", &why.reason)
        .finish()
}

pub fn authorize(email: &str, password: &str, application_id: &str) -> String {
    Writer::default().text("user_id", email).text("password", password).text("application_id", application_id).finish()
}
