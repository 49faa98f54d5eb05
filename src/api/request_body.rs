//! The JSON that writes carry.

use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};

use crate::{
    domain::{
        changes::Change,
        form::NewTeam,
        team::{Field, Id, Slug, Team, Value},
    },
    lenient::{self, members::Members},
};

/// The members that only the server sets. A save sends all others back, unknown ones too, in case PUT replaces the
/// record.
const SERVER_OWNED: [&str; 4] = ["id", "displayname", "storageStats", "ismyteam"];

/// Where a field is in a team's JSON: under a key, or under a second key within that.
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

fn to_json(body: &impl Serialize) -> String {
    serde_json::to_string(body).unwrap_or_default()
}

/// A field's value as the API takes it.
#[derive(Serialize)]
#[serde(untagged)]
enum ValueBody {
    Text(Option<String>),
    Number(u64),
    Flag(bool),
}

/// Gives `record` with one field set and every other member exactly as it was.
fn with_field(record: &RawValue, field: Field, value: &Value) -> serde_json::Result<Box<RawValue>> {
    let Some((key, inner)) = place(field) else { return Ok(record.to_owned()) };
    let mut team = Members::of(record);
    let mut value = to_raw_value(&match value {
        Value::Text(text) => ValueBody::Text(Some(text.clone()).filter(|text| !text.is_empty())),
        Value::Secret(secret) => ValueBody::Text(Some(secret.expose_encoded())),
        Value::Number(number) => ValueBody::Number(*number),
        Value::Flag(flag) => ValueBody::Flag(*flag),
    })?;
    if let Some(inner) = inner {
        let mut group = team.get(key).map(Members::of).unwrap_or_default();
        group.set(inner, &value);
        value = to_raw_value(&group)?;
    }
    team.set(key, &value);
    to_raw_value(&team)
}

fn with_fields<'a>(start: &impl Serialize, values: impl Iterator<Item = (Field, &'a Value)>) -> String {
    let Ok(mut team) = to_raw_value(start) else { return String::new() };
    for (field, value) in values {
        let Ok(changed) = with_field(&team, field, value) else { return String::new() };
        team = changed;
    }
    team.get().into()
}

#[derive(Serialize)]
struct NewTeamBody<'a> {
    name: &'a str,
    owner: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    slug: Option<&'a str>,
}

pub fn create(new: &NewTeam, owner: &Id) -> String {
    let team = NewTeamBody { name: &new.name, owner: owner.as_str(), slug: new.slug.as_ref().map(Slug::as_str) };
    with_fields(&team, new.details.iter().map(|(field, value)| (*field, value)))
}

/// The team's JSON as the server just sent it, with only `changes` applied.
pub fn update(record: impl AsRef<str>, changes: &[Change]) -> String {
    let mut team = lenient::value(record.as_ref()).map(Members::of).unwrap_or_default();
    for key in SERVER_OWNED {
        team.remove(key);
    }
    with_fields(&team, changes.iter().map(|change| (change.field, &change.value)))
}

/// A team's JSON without the member that `field` is in.
pub(crate) fn without(record: &str, field: Field) -> String {
    let mut team = lenient::value(record).map(Members::of).unwrap_or_default();
    if let Some((key, _)) = place(field) {
        team.remove(key);
    }
    to_json(&team)
}

/// A team's JSON with the `rights` of an earlier reading.
pub(crate) fn with_rights_of(record: &str, earlier: &str) -> String {
    let [mut team, earlier] = [record, earlier].map(|json| lenient::value(json).map(Members::of).unwrap_or_default());
    if let Some(rights) = earlier.get("rights") {
        team.set("rights", rights);
    }
    to_json(&team)
}

/// The body for a server whose PUT merges: the changes, and the members of the documented example. A changed member of
/// `public` or `rights` is sent with its whole group, since a merge may not reach into groups.
pub(crate) fn patch(record: &str, changes: &[Change]) -> String {
    let team = lenient::value(record).map(Members::of).unwrap_or_default();
    let fields =
        [Field::Name, Field::TotalStorage, Field::Status].into_iter().chain(changes.iter().map(|change| change.field));
    let mut sent = Members::default();
    for (key, _) in fields.filter_map(place) {
        if let Some(value) = team.get(key) {
            sent.set(key, value);
        }
    }
    with_fields(&sent, changes.iter().map(|change| (change.field, &change.value)))
}

/// What the administration call needs besides the new status.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Justification {
    pub admin: Id,
    pub reason: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct StatusBody<'a> {
    active_status: &'a str,
    admin_id: &'a str,
    reason: &'a str,
}

pub fn set_status(status: &str, why: &Justification) -> String {
    to_json(&StatusBody { active_status: status, admin_id: why.admin.as_str(), reason: &why.reason })
}

#[derive(Serialize)]
struct AuthorizeBody<'a> {
    user_id: &'a str,
    password: &'a str,
    application_id: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    client_id: Option<&'a str>,
}

/// `client_id` stands for this browser, and keeps the user's sign-ins elsewhere valid.
pub(crate) fn authorize(email: &str, password: &str, application_id: &str, client_id: Option<&str>) -> String {
    to_json(&AuthorizeBody { user_id: email, password, application_id, client_id })
}
