//! A Team Management Service in a few lines, with a log of all that has happened to its teams.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::{
    api::{
        api_error::ApiError,
        endpoint::{Endpoint, Method, Purpose},
        parse,
    },
    domain::{
        config::StorageUnit,
        team::{Field, Slug, StorageScale, Team},
    },
};

pub(super) const OWNERS: [&str; 2] = ["00000000-0000-0000-0000-00000000000a", "00000000-0000-0000-0000-00000000000b"];
pub(super) const COLLEAGUES_CUSTOMER: &str = "00000000-0000-0000-0000-00000000000c";
/// The team that an `Oddity` is about.
pub(super) const ODD_TEAM: &str = "id2";
/// The fields that can be changed, with their places in the JSON and what a PUT that replaces resets them to.
pub(super) const FIELDS: [(Field, &str, &str); 9] = [
    (Field::Name, "/name", ""),
    (Field::TotalStorage, "/totalStorage", "0"),
    (Field::Status, "/status", "Active"),
    (Field::AccountType, "/accountType", "Free"),
    (Field::DataStorage, "/dataStorageStatus", "Online"),
    (Field::PublicRead, "/public/read", "false"),
    (Field::PublicWrite, "/public/write", "false"),
    (Field::ProjectCreate, "/rights/projectCreate", "true"),
    (Field::Connection, "/teamWorksConnection", ""),
];

/// What the server does with one team alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Oddity {
    /// Writes get a 500.
    Broken,
    /// Writes get a 422.
    Refusing,
    /// Reads get a 403.
    Unreadable,
    /// A DELETE gets a 200, and has no effect.
    Undeletable,
}

#[derive(Debug)]
pub(super) struct Habits {
    pub(super) put_merges: bool,
    pub(super) ignored_field: Option<Field>,
    pub(super) ignores_slug: bool,
    /// The user is a member of the teams that the console makes, so the list has them.
    lists_new_teams: bool,
    pub(super) forbids_unknown: bool,
    pub(super) shows_callers_rights: bool,
    pub(super) deletes_only_for_admin: bool,
    /// The administration's call for the status gets a 403.
    pub(super) refuses_status_call: bool,
    pub(super) oddity: Option<Oddity>,
    /// The requests that are left of the first hour's 5,000.
    pub(super) requests_left: u64,
    taken_slug_status: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Actor {
    /// For the user's action with this number.
    Console(usize),
    Colleague,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Happening {
    /// With the `subject_of` the new team.
    Created(String),
    Deleted,
    Set {
        field: Field,
        from: String,
        to: String,
    },
    /// A PUT that replaces has come without `rights`.
    RightsReset,
}

#[derive(Clone, Debug)]
pub(super) struct LogLine {
    pub(super) actor: Actor,
    pub(super) team: String,
    pub(super) what: Happening,
    /// Its request had been answered by then.
    pub(super) is_late: bool,
}

#[derive(Clone)]
pub(super) struct ModelTeam {
    pub(super) id: String,
    pub(super) slug: String,
    pub(super) owner: String,
    /// In the order of `FIELDS`.
    values: [String; FIELDS.len()],
}

pub(super) struct ModelServer {
    pub(super) habits: Habits,
    pub(super) teams: Vec<ModelTeam>,
    /// As they were when the log began.
    pub(super) first_teams: Vec<ModelTeam>,
    teams_made: usize,
    pub(super) log: Vec<LogLine>,
}

/// What the user knows a team by before it has an id.
pub(super) fn subject_of(name: &str, owner: &str) -> String {
    format!("{name} of {}", owner.chars().last().unwrap())
}

fn place_of(field: Field) -> usize {
    FIELDS.iter().position(|(known, ..)| *known == field).unwrap()
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

impl ModelTeam {
    pub(super) fn value(&self, field: Field) -> &str {
        &self.values[place_of(field)]
    }

    /// Gives the value that it had.
    pub(super) fn set(&mut self, field: Field, to: &str) -> String {
        std::mem::replace(&mut self.values[place_of(field)], to.into())
    }

    fn json(&self, shows_callers_rights: bool) -> String {
        let Self { id, slug, owner, values: [name, storage, status, account, data, read, write, create, connection] } =
            self;
        let create = if shows_callers_rights { "true" } else { create };
        format!(
            r#"{{"id":"{id}","slug":"{slug}","owner":"{owner}","name":"{name}","totalStorage":{storage},"status":"{status}","accountType":"{account}","dataStorageStatus":"{data}","public":{{"read":{read},"write":{write}}},"rights":{{"projectCreate":{create}}},"teamWorksConnection":"{connection}"}}"#
        )
    }

    pub(super) fn as_read(&self) -> Team {
        parse::scaled_team(&self.json(false), StorageScale::configured(StorageUnit::Megabytes, true)).unwrap().0
    }
}

impl ModelServer {
    pub(super) fn new(random: &mut Rng) -> Self {
        let oddities = [Oddity::Broken, Oddity::Refusing, Oddity::Unreadable, Oddity::Undeletable];
        let habits = Habits {
            put_merges: random.bool(),
            ignored_field: [Field::Status, Field::AccountType, Field::PublicWrite].get(random.usize(..10)).copied(),
            ignores_slug: random.u8(..10) == 0,
            lists_new_teams: random.bool(),
            forbids_unknown: random.u8(..3) == 0,
            shows_callers_rights: random.u8(..4) == 0,
            deletes_only_for_admin: random.u8(..4) == 0,
            refuses_status_call: random.u8(..8) == 0,
            oddity: oddities.get(random.usize(..12)).copied(),
            requests_left: if random.u8(..10) == 0 { random.u64(250..290) } else { 5_000 },
            taken_slug_status: if random.bool() { 400 } else { 409 },
        };
        let mut server = Self { habits, teams: Vec::new(), first_teams: Vec::new(), teams_made: 0, log: Vec::new() };
        // Now and then there are more teams than a preview reads unasked.
        let count = if random.u8(..) == 0 { 103 } else { random.usize(2..10) };
        for number in 0..count {
            let team = json!({
                "name": format!("Old {number}"),
                "owner": OWNERS[number % 2],
                "totalStorage": 100 + number,
                "accountType": if random.u8(..6) == 0 { "Premium" } else { "Free" },
                "dataStorageStatus": *["Preparing", "Offline"].get(random.usize(..8)).unwrap_or(&"Online"),
                "rights": { "projectCreate": false },
            });
            server.create(Actor::Colleague, &team).unwrap();
        }
        server.first_teams = server.teams.clone();
        server.log.clear();
        server
    }

    /// By slug or by id.
    pub(super) fn team(&self, key: &str) -> Option<&ModelTeam> {
        self.teams.iter().find(|team| team.slug == key || team.id == key)
    }

    pub(super) fn oddity_of(&self, id: &str) -> Option<Oddity> {
        if id == ODD_TEAM { self.habits.oddity } else { None }
    }

    pub(super) fn handle(
        &mut self,
        actor: Actor,
        endpoint: &Endpoint,
        body: Option<&str>,
        is_admin: bool,
    ) -> Result<String, ApiError> {
        let (path, shows_callers_rights) = (endpoint.url(""), self.habits.shows_callers_rights);
        let body: Value = body.map_or(Value::Null, |body| serde_json::from_str(body).unwrap());
        let (collection, key) = path.rsplit_once('/').unwrap();
        match (key, endpoint.method) {
            ("teams", Method::Post) => return self.create(actor, &body),
            ("teams", _) => {
                let is_listed = |team: &&ModelTeam| {
                    self.habits.lists_new_teams || self.first_teams.iter().any(|first| first.id == team.id)
                };
                let rows: Vec<String> =
                    self.teams.iter().filter(is_listed).map(|team| team.json(shows_callers_rights)).collect();
                return Ok(format!("[{}]", rows.join(",")));
            }
            (_, Method::Delete) if self.habits.deletes_only_for_admin && !is_admin => {
                return Err(ApiError::Forbidden(Purpose::Delete));
            }
            _ => {}
        }
        let absent = if self.habits.forbids_unknown { ApiError::Forbidden } else { ApiError::NotFound };
        let team = self.team(key).ok_or(absent(endpoint.purpose))?;
        let id = team.id.clone();
        match (endpoint.method, self.oddity_of(&id)) {
            (Method::Get, Some(Oddity::Unreadable)) => return Err(ApiError::Forbidden(endpoint.purpose)),
            (Method::Get | Method::Post, _) => return Ok(team.json(shows_callers_rights)),
            (_, Some(Oddity::Broken)) => return Err(ApiError::Server { status: 500, said: String::new() }),
            (_, Some(Oddity::Refusing)) => return Err(ApiError::Refused { status: 422, said: String::new() }),
            (Method::Delete, Some(Oddity::Undeletable)) => {}
            (Method::Delete, _) => self.delete(actor, &id),
            (Method::Put, _) if collection == "/administration/teams" && self.habits.refuses_status_call => {
                return Err(ApiError::Forbidden(endpoint.purpose));
            }
            (Method::Put, _) if collection == "/administration/teams" => {
                self.set(actor, &id, Field::Status, &text(&body["activeStatus"]))
            }
            (Method::Put, _) => self.put(actor, &id, &body),
        }
        Ok(String::new())
    }

    fn put(&mut self, actor: Actor, id: &str, body: &Value) {
        for (field, place, default) in FIELDS {
            match body.pointer(place) {
                _ if self.habits.ignored_field == Some(field) => {}
                Some(value) => self.set(actor, id, field, &text(value)),
                None if self.habits.put_merges => {}
                None => {
                    let logged = self.log.len();
                    self.set(actor, id, field, default);
                    if field == Field::ProjectCreate && self.log.len() > logged {
                        self.log[logged].what = Happening::RightsReset;
                    }
                }
            }
        }
    }

    pub(super) fn create(&mut self, actor: Actor, body: &Value) -> Result<String, ApiError> {
        let (name, owner) = (text(&body["name"]), text(&body["owner"]));
        let honours_slug = !self.habits.ignores_slug || actor == Actor::Colleague;
        let slug = match body["slug"].as_str() {
            Some(slug) if honours_slug && self.team(slug).is_some() => {
                return Err(ApiError::Refused { status: self.habits.taken_slug_status, said: String::new() });
            }
            Some(slug) if honours_slug => slug.to_owned(),
            _ => {
                let likely = Slug::likely(&name).unwrap().as_str().to_owned();
                let numbered = (2..).map(|number| format!("{likely}-{number}"));
                [likely.clone()].into_iter().chain(numbered).find(|slug| self.team(slug).is_none()).unwrap()
            }
        };
        self.teams_made += 1;
        let ignored = if actor == Actor::Colleague { None } else { self.habits.ignored_field };
        let values = FIELDS.map(|(field, place, default)| match body.pointer(place) {
            Some(value) if ignored != Some(field) => text(value),
            _ => default.into(),
        });
        let team = ModelTeam { id: format!("id{}", self.teams_made), slug, owner, values };
        self.note(actor, &team.id, Happening::Created(subject_of(&name, &team.owner)));
        Ok(self.teams.push_mut(team).json(self.habits.shows_callers_rights))
    }

    pub(super) fn set(&mut self, actor: Actor, id: &str, field: Field, to: &str) {
        let from = self.teams.iter_mut().find(|team| team.id == id).unwrap().set(field, to);
        if from != to {
            self.note(actor, id, Happening::Set { field, from, to: to.into() });
        }
    }

    pub(super) fn delete(&mut self, actor: Actor, id: &str) {
        self.teams.retain(|team| team.id != id);
        self.note(actor, id, Happening::Deleted);
    }

    fn note(&mut self, actor: Actor, id: &str, what: Happening) {
        self.log.push(LogLine { actor, team: id.into(), what, is_late: false });
    }

    /// The values that one of the first teams has had since the log had this length.
    pub(super) fn values_since(&self, since: usize, id: &str, field: Field) -> Vec<&str> {
        let mut values = vec![self.first_teams.iter().find(|team| team.id == id).unwrap().value(field)];
        for (place, line) in self.log.iter().enumerate().filter(|(_, line)| line.team == id) {
            let value = match &line.what {
                Happening::Set { field: changed, to, .. } if *changed == field => to,
                Happening::RightsReset if field == Field::ProjectCreate => "true",
                _ => continue,
            };
            if place < since {
                values.clear();
            }
            values.push(value);
        }
        values
    }
}
