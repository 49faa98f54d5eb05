//! From the API's JSON to the domain's types. A field that is missing or odd reads as not stated.

use std::sync::Arc;

use super::error::ApiError;
use crate::{
    domain::{
        date::Date,
        environment::StorageUnit,
        id::Id,
        index::SharedRow,
        person::{Member, Person, Project},
        secret::Secret,
        setting::{Expiry, Setting, SettingValue},
        slug::Slug,
        team::{Rows, State, Team, TeamRow, Usage},
    },
    json::{Json, Object},
};

fn rows<T>(body: &str, read_row: fn(&Object) -> Option<T>) -> Result<Rows<T>, ApiError> {
    let mut listed = Rows { rows: Vec::new(), unreadable: 0 };
    Json::each_row(body, &mut |row| match read_row(row) {
        Some(row) => listed.rows.push(row),
        None => listed.unreadable += 1,
    })?;
    Ok(listed)
}

fn id(object: &Object, key: &str) -> Option<Id> {
    Id::from_server(&object.get(key).text())
}

fn team_row(team: &Object) -> Option<TeamRow> {
    let team_id = id(team, "id")?;
    let slug = Slug::existing(&team.get("slug").text()).unwrap_or_else(|| Slug::from_id(&team_id));
    let name = team.string("name");
    let display_name = team.get("displayname").text();
    let addition = display_name.strip_prefix(name.as_str()).and_then(|rest| rest.strip_prefix(" (")?.strip_suffix(")"));
    Some(TeamRow {
        display_name: if addition == Some(slug.as_str()) { String::new() } else { display_name.into_owned() },
        id: team_id,
        slug,
        name,
        owner: id(team, "owner").or_else(|| id(team, "ownerId")).or_else(|| id(&team.get("owner").object(), "id")),
        status: State::parse(&team.get("status").text()),
        data_storage: State::parse(&team.get("dataStorageStatus").text()),
        is_mine: team.get("ismyteam").flag() == Some(true),
    })
}

/// Reads `GET /teams` and `GET /administration/teams` alike.
pub fn teams(body: &str) -> Result<Rows<SharedRow>, ApiError> {
    rows(body, |team| team_row(team).map(Arc::new))
}

pub fn team(body: &str, unit: StorageUnit) -> Result<Team, ApiError> {
    let team = Json::parse(body)?.object();
    let (stats, public) = (team.get("storageStats").object(), team.get("public").object());
    let bytes = |amount: Json| amount.scaled(unit.power() as i32);
    // The API writes 0 for a total that it does not state.
    let stated = |total: Option<u64>| total.filter(|total| *total > 0);
    let usage =
        |used: &str, limit: &str| Usage { used: stats.get(used).whole(), limit: stated(stats.get(limit).whole()) };
    let rights = team.get("rights").object();
    Ok(Team {
        row: team_row(&team).ok_or(ApiError::Unreadable)?,
        account_type: team.string("accountType"),
        total_storage: team.get("totalStorage").whole(),
        storage: Usage {
            used: stated(stats.get("usedSpaceMB").scaled(6)).or_else(|| bytes(stats.get("usedSpace"))),
            limit: stated(bytes(stats.get("totalSpace"))).or_else(|| stated(bytes(team.get("totalStorage")))),
        },
        projects: usage("numberOfProjects", "totalNumberOfProjects"),
        members: usage("numberOfMembers", "totalNumberOfMembers"),
        connection: Secret::from_server(&team.get("teamWorksConnection").text()),
        public_read: public.get("read").flag() == Some(true),
        public_write: public.get("write").flag() == Some(true),
        rights: rights.iter().filter_map(|(name, granted)| Some((name.into(), granted.flag()?))).collect(),
    })
}

pub fn settings(body: &str) -> Result<Rows<Setting>, ApiError> {
    rows(body, |setting| {
        Some(Setting {
            id: setting.string("id"),
            name: Some(setting.string("settingName")).filter(|name| !name.is_empty())?,
            value: SettingValue::parse(&setting.get("value").text()),
            expiry: Expiry::parse(&setting.get("expirationDate").text()),
        })
    })
}

fn person(user: &Object) -> Option<Person> {
    let names = [user.string("fullname"), format!("{} {}", user.get("firstname").text(), user.get("lastname").text())];
    Some(Person {
        id: id(user, "id")?,
        name: names.iter().map(|name| name.trim()).find(|name| !name.is_empty()).unwrap_or_default().into(),
        email: user.string("email"),
        company: user.string("company"),
    })
}

pub fn user(body: &str) -> Result<Person, ApiError> {
    person(&Json::parse(body)?.object()).ok_or(ApiError::Unreadable)
}

/// An unknown address may come back as `{}`, as nothing, or with the empty GUID.
pub fn user_id(body: &str) -> Result<Option<Id>, ApiError> {
    if body.trim().is_empty() {
        return Ok(None);
    }
    Ok(id(&Json::parse(body)?.object(), "id").filter(|id| id.as_str().contains(|c| c != '0' && c != '-')))
}

pub fn members(body: &str) -> Result<Rows<Member>, ApiError> {
    rows(body, |member| {
        let role = member.get("role");
        Some(Member {
            person: person(&member.get("user").object())?,
            role: role.object().find("name").unwrap_or(role).string(),
            status: member.string("member_status"),
        })
    })
}

pub fn projects(body: &str) -> Result<Rows<Project>, ApiError> {
    rows(body, |project| {
        let date = |key: &str| Date::parse(&project.get(key).text()).filter(|date| !date.is_placeholder());
        Some(Project {
            name: [project.string("name"), project.string("id")].into_iter().find(|name| !name.is_empty())?,
            description: project.string("shortDescr"),
            created: date("created"),
            changed: date("changed"),
            models: project.get("modelCount").whole(),
            members: project.get("memberCount").whole(),
            bytes: project.get("size").whole(),
        })
    })
}
