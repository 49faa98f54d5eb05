//! From the API's JSON to the domain's types. A field that is missing or odd reads as not stated.

use std::{borrow::Cow, sync::Arc};

use serde::Deserialize;
use serde_json::value::RawValue;

use super::api_error::{ApiError, ForeignAnswer};
use crate::{
    domain::{
        date::Date,
        list::SharedRow,
        team::{
            Expiry, Id, Member, Person, Project, Rows, Secret, Setting, SettingValue, Slug, State, StorageScale, Team,
            TeamRow, Usage,
        },
        token::Token,
    },
    lenient::{self, members::Members},
};

const MAX_DEPTH: usize = 64;

/// Whether arrays and objects lie deeper in each other than any real answer's.
pub(crate) fn is_too_deep(value: &RawValue) -> bool {
    if value.get().matches(['[', '{']).nth(MAX_DEPTH).is_none() {
        return false;
    }
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    value.get().bytes().any(|byte| {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > MAX_DEPTH
    })
}

pub(super) fn shallow(members: Members<'_>) -> Result<Members<'_>, ApiError> {
    let is_nested = |value: &RawValue| value.get().len() > 2 * MAX_DEPTH && !value.get().starts_with('"');
    if members.iter().any(|(_, member)| is_nested(member) && is_too_deep(member)) {
        Err(ApiError::TooDeep)
    } else {
        Ok(members)
    }
}

pub(super) fn members_of(value: &RawValue) -> Result<Members<'_>, ApiError> {
    if !value.get().starts_with('{') && is_too_deep(value) {
        Err(ApiError::TooDeep)
    } else {
        shallow(Members::of(value))
    }
}

/// Why `body` is not the JSON that was due. JSON that is damaged or of another shape is still the API's.
pub(super) fn fault_of(body: &str) -> ApiError {
    match body.trim_start_matches('\u{feff}').trim_start().chars().next() {
        Some('<') => ApiError::NotTheApi(ForeignAnswer::Page),
        None | Some('{' | '[') => ApiError::Unreadable,
        Some(_) if lenient::value(body).is_ok() => ApiError::Unreadable,
        Some(_) => ApiError::NotTheApi(ForeignAnswer::Text),
    }
}

/// A write's answer is JSON or empty.
pub(crate) fn check_is_from_api(body: &str) -> Result<(), ApiError> {
    match fault_of(body) {
        foreign @ ApiError::NotTheApi(_) => Err(foreign),
        _ => Ok(()),
    }
}

/// The members of an answer that is one object.
pub(crate) fn object(body: &str) -> Result<Members<'_>, ApiError> {
    members_of(lenient::value(body).map_err(|_| fault_of(body))?)
}

fn rows<T>(body: &str, read_row: fn(&Members) -> Option<T>) -> Result<Rows<T>, ApiError> {
    let items: Vec<&RawValue> =
        serde_json::from_str(body.trim_start_matches('\u{feff}')).map_err(|_| fault_of(body))?;
    let mut rows = Vec::with_capacity(items.len());
    for item in &items {
        rows.extend(read_row(&members_of(item)?));
    }
    Ok(Rows { unreadable: items.len() - rows.len(), rows })
}

/// What the list of the user's teams, the list of all teams and a single team have in common.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct RowBody<'a> {
    #[serde(borrow, deserialize_with = "lenient::text")]
    id: Cow<'a, str>,
    #[serde(deserialize_with = "lenient::text")]
    slug: Cow<'a, str>,
    #[serde(deserialize_with = "lenient::text")]
    name: String,
    #[serde(deserialize_with = "lenient::text")]
    display_name: Cow<'a, str>,
    /// An id, or a user.
    owner: Option<&'a RawValue>,
    #[serde(deserialize_with = "lenient::text")]
    owner_id: Cow<'a, str>,
    #[serde(deserialize_with = "lenient::text")]
    status: Cow<'a, str>,
    #[serde(deserialize_with = "lenient::text")]
    data_storage_status: Cow<'a, str>,
    #[serde(deserialize_with = "lenient::is_on")]
    is_my_team: bool,
}

pub(super) fn team_row(team: &Members) -> Option<TeamRow> {
    let body: RowBody = team.read();
    let id = Id::from_server(&body.id)?;
    let slug = Slug::existing(&body.slug).unwrap_or_else(|| Slug::from_id(&id));
    let addition =
        body.display_name.strip_prefix(&body.name).and_then(|rest| rest.strip_prefix(" (")?.strip_suffix(")"));
    let owner = (body.owner.and_then(|owner| Id::from_server(&lenient::text_of(owner))))
        .or_else(|| Id::from_server(&body.owner_id))
        .or_else(|| Id::from_server(&lenient::text_of(Members::of(body.owner?).get("id")?)));
    Some(TeamRow {
        display_name: if addition == Some(slug.as_str()) { String::new() } else { body.display_name.into_owned() },
        id,
        slug,
        name: body.name,
        owner,
        status: State::parse(&body.status),
        data_storage: State::parse(&body.data_storage_status),
        is_mine: body.is_my_team,
    })
}

/// Reads `GET /teams` and `GET /administration/teams` alike.
pub(crate) fn teams(body: &str) -> Result<Rows<SharedRow>, ApiError> {
    rows(body, |team| team_row(team).map(Arc::new))
}

/// The members that only a single team has. Amounts of storage stay text until their unit is applied.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct TeamBody<'a> {
    #[serde(deserialize_with = "lenient::text")]
    account_type: String,
    #[serde(deserialize_with = "lenient::text")]
    total_storage: String,
    #[serde(deserialize_with = "lenient::record")]
    storage_stats: StatsBody,
    #[serde(deserialize_with = "lenient::text")]
    team_works_connection: String,
    #[serde(deserialize_with = "lenient::record")]
    public: PublicBody,
    #[serde(borrow)]
    rights: Option<&'a RawValue>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct StatsBody {
    #[serde(deserialize_with = "lenient::text")]
    used_space: String,
    #[serde(deserialize_with = "lenient::text")]
    used_space_mb: String,
    #[serde(deserialize_with = "lenient::text")]
    total_space: String,
    #[serde(deserialize_with = "lenient::whole")]
    number_of_projects: Option<u64>,
    #[serde(deserialize_with = "lenient::whole")]
    total_number_of_projects: Option<u64>,
    #[serde(deserialize_with = "lenient::whole")]
    number_of_members: Option<u64>,
    #[serde(deserialize_with = "lenient::whole")]
    total_number_of_members: Option<u64>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct PublicBody {
    #[serde(deserialize_with = "lenient::is_on")]
    read: bool,
    #[serde(deserialize_with = "lenient::is_on")]
    write: bool,
}

/// Reads a team, and returns the scale of its storage figures too, which the team's own figures may settle.
pub(crate) fn scaled_team(body: &str, configured: StorageScale) -> Result<(Team, StorageScale), ApiError> {
    let members = object(body)?;
    let body: TeamBody = members.read();
    let stats = body.storage_stats;
    let (used, used_mb) = (lenient::scaled(&stats.used_space, 3), lenient::scaled(&stats.used_space_mb, 6));
    let scale = configured.settled_by(used, used_mb);
    let limit = |amount: &str| lenient::scaled(amount, 0).map(|amount| scale.limit(amount));
    // The API writes 0 for a total that it does not state.
    let stated = |total: Option<u64>| total.filter(|total| *total > 0);
    let rights = body.rights.map(Members::of).unwrap_or_default();
    let team = Team {
        row: team_row(&members).ok_or(ApiError::Unreadable)?,
        account_type: body.account_type,
        total_storage: lenient::scaled(&body.total_storage, 0),
        storage: Usage {
            used: scale.used(used, used_mb),
            limit: stated(limit(&stats.total_space)).or_else(|| stated(limit(&body.total_storage))),
        },
        projects: Usage { used: stats.number_of_projects, limit: stated(stats.total_number_of_projects) },
        members: Usage { used: stats.number_of_members, limit: stated(stats.total_number_of_members) },
        connection: Secret::from_server(&body.team_works_connection),
        public_read: body.public.read,
        public_write: body.public.write,
        rights: rights.iter().filter_map(|(name, granted)| Some((name.into(), lenient::flag_of(granted)?))).collect(),
    };
    Ok((team, scale))
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct SettingBody {
    #[serde(deserialize_with = "lenient::text")]
    id: String,
    #[serde(deserialize_with = "lenient::text")]
    setting_name: String,
    #[serde(deserialize_with = "lenient::text")]
    value: String,
    #[serde(deserialize_with = "lenient::text")]
    expiration_date: String,
}

pub(crate) fn settings(body: &str) -> Result<Rows<Setting>, ApiError> {
    rows(body, |setting| {
        let body: SettingBody = setting.read();
        Some(Setting {
            id: body.id,
            name: Some(body.setting_name).filter(|name| !name.is_empty())?,
            value: SettingValue::parse(&body.value),
            expiry: Expiry::parse(&body.expiration_date),
        })
    })
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct UserBody {
    #[serde(deserialize_with = "lenient::text")]
    id: String,
    #[serde(deserialize_with = "lenient::text")]
    fullname: String,
    #[serde(deserialize_with = "lenient::text")]
    firstname: String,
    #[serde(deserialize_with = "lenient::text")]
    lastname: String,
    #[serde(deserialize_with = "lenient::text")]
    email: String,
    #[serde(deserialize_with = "lenient::text")]
    company: String,
}

fn person(user: UserBody) -> Option<Person> {
    let names = [user.fullname, format!("{} {}", user.firstname, user.lastname)];
    Some(Person {
        id: Id::from_server(&user.id)?,
        name: names.iter().map(|name| name.trim()).find(|name| !name.is_empty()).unwrap_or_default().into(),
        email: user.email,
        company: user.company,
    })
}

pub(crate) fn user(body: &str) -> Result<Person, ApiError> {
    person(object(body)?.read()).ok_or(ApiError::Unreadable)
}

/// The teams that a user's record lists. `None` where it has no such list.
pub(crate) fn teams_of_user(body: &str) -> Result<Option<Vec<SharedRow>>, ApiError> {
    let Some(list) = object(body)?.get("teams").filter(|list| list.get().starts_with('[')) else { return Ok(None) };
    let listed = rows(list.get(), |item| {
        // The documentation's `[{team}]` can be read either way.
        let row = item.get("team").and_then(|inner| team_row(&Members::of(inner))).or_else(|| team_row(item))?;
        // Here `ismyteam` may speak of that user and not of the caller.
        Some(Arc::new(TeamRow { is_mine: false, ..row }))
    })?;
    Ok(Some(listed.rows))
}

/// An unknown address may come back as `{}`, as nothing, or with the empty GUID.
pub(crate) fn user_id(body: &str) -> Result<Option<Id>, ApiError> {
    if body.trim().is_empty() {
        return Ok(None);
    }
    let user: UserBody = object(body)?.read();
    Ok(Id::from_server(&user.id).filter(|id| id.as_str().contains(|c| c != '0' && c != '-')))
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct MemberBody<'a> {
    #[serde(deserialize_with = "lenient::record")]
    user: UserBody,
    /// A word, or an object with that as its name.
    #[serde(borrow)]
    role: Option<&'a RawValue>,
    #[serde(deserialize_with = "lenient::text")]
    member_status: String,
}

pub(crate) fn members(body: &str) -> Result<Rows<Member>, ApiError> {
    rows(body, |member| {
        let body: MemberBody = member.read();
        let role = body.role.map(|role| lenient::text_of(Members::of(role).get("name").unwrap_or(role)));
        Some(Member { person: person(body.user)?, role: role.unwrap_or_default().into(), status: body.member_status })
    })
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct ProjectBody {
    #[serde(deserialize_with = "lenient::text")]
    id: String,
    #[serde(deserialize_with = "lenient::text")]
    name: String,
    #[serde(deserialize_with = "lenient::text")]
    short_descr: String,
    #[serde(deserialize_with = "lenient::text")]
    created: String,
    #[serde(deserialize_with = "lenient::text")]
    changed: String,
    #[serde(deserialize_with = "lenient::whole")]
    model_count: Option<u64>,
    #[serde(deserialize_with = "lenient::whole")]
    member_count: Option<u64>,
    #[serde(deserialize_with = "lenient::whole")]
    size: Option<u64>,
}

pub(crate) fn projects(body: &str) -> Result<Rows<Project>, ApiError> {
    rows(body, |project| {
        let body: ProjectBody = project.read();
        let date = |text: &str| Date::parse(text).filter(|date| !date.is_placeholder());
        Some(Project {
            name: [body.name, body.id].into_iter().find(|name| !name.is_empty())?,
            description: body.short_descr,
            created: date(&body.created),
            changed: date(&body.changed),
            models: body.model_count,
            members: body.member_count,
            bytes: body.size,
        })
    })
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct AuthorizedBody {
    #[serde(deserialize_with = "lenient::text")]
    access_token: String,
    #[serde(deserialize_with = "lenient::text")]
    client_id: String,
}

/// The answer to a sign-in by password: the token, and the id that the server has given this browser.
pub(crate) fn authorized(body: &str) -> Result<(Token, String), ApiError> {
    let body: AuthorizedBody = object(body)?.read();
    Ok((Token::parse(&body.access_token).ok_or(ApiError::Unreadable)?, body.client_id))
}
