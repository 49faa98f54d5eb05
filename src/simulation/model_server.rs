//! A Team Management Service in a few lines, with a log of all that has happened to its teams.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::{
    api::{
        api_error::ApiError,
        endpoint::{Endpoint, Method},
        parse,
    },
    domain::{
        config::StorageUnit,
        team::{Field, Slug, StorageScale, Team},
    },
};

pub(super) const OWNERS: [&str; 2] = ["00000000-0000-0000-0000-00000000000a", "00000000-0000-0000-0000-00000000000b"];
pub(super) const COLLEAGUES_CUSTOMER: &str = "00000000-0000-0000-0000-00000000000c";

/// The fields that can be changed, with their keys in the JSON and what a PUT that replaces resets them to.
pub(super) const FIELDS: [(Field, &str, &str); 4] = [
    (Field::Name, "name", ""),
    (Field::TotalStorage, "totalStorage", "0"),
    (Field::Status, "status", "Active"),
    (Field::AccountType, "accountType", "Free"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Actor {
    Console,
    Colleague,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Happening {
    Created { name: String, owner: String },
    Deleted,
    Set { field: Field, from: String, to: String },
}

#[derive(Clone, Debug)]
pub(super) struct LogLine {
    pub(super) actor: Actor,
    pub(super) team: String,
    pub(super) what: Happening,
}

#[derive(Clone)]
pub(super) struct ModelTeam {
    pub(super) id: String,
    pub(super) slug: String,
    pub(super) owner: String,
    /// Its only right. The first teams lack it, and a PUT that replaces resets it to true.
    pub(super) may_create: bool,
    /// Whether its JSON has the caller's rights in place of its own.
    shows_callers_rights: bool,
    /// By the keys of `FIELDS`.
    pub(super) values: BTreeMap<&'static str, String>,
}

pub(super) struct ModelServer {
    pub(super) put_merges: bool,
    pub(super) put_ignores_status: bool,
    pub(super) ignores_slug: bool,
    pub(super) forbids_unknown: bool,
    pub(super) rights_follow_caller: bool,
    /// Whether the console has created a team whose slug the server chose.
    pub(super) has_chosen_a_slug: bool,
    taken_slug_status: u16,
    pub(super) teams: Vec<ModelTeam>,
    teams_made: usize,
    pub(super) log: Vec<LogLine>,
}

impl ModelTeam {
    pub(super) fn value(&self, field: Field) -> &str {
        &self.values[FIELDS.iter().find(|(known, ..)| *known == field).unwrap().1]
    }

    fn json(&self) -> String {
        let [name, storage, status, account] = FIELDS.map(|(field, ..)| self.value(field));
        let Self { id, slug, owner, .. } = self;
        let may_create = self.may_create || self.shows_callers_rights;
        format!(
            r#"{{"id":"{id}","slug":"{slug}","owner":"{owner}","name":"{name}","totalStorage":{storage},"status":"{status}","accountType":"{account}","rights":{{"projectCreate":{may_create}}}}}"#
        )
    }

    pub(super) fn as_read(&self) -> Team {
        parse::scaled_team(&self.json(), StorageScale::configured(StorageUnit::Megabytes, true)).unwrap().0
    }
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

impl ModelServer {
    pub(super) fn new(random: &mut Rng) -> Self {
        let mut server = Self {
            put_merges: random.bool(),
            put_ignores_status: random.u8(..4) == 0,
            ignores_slug: random.u8(..10) == 0,
            forbids_unknown: random.u8(..3) == 0,
            rights_follow_caller: random.u8(..3) == 0,
            has_chosen_a_slug: false,
            taken_slug_status: if random.bool() { 400 } else { 409 },
            teams: Vec::new(),
            teams_made: 0,
            log: Vec::new(),
        };
        for number in 0..random.usize(2..9) {
            let team = json!({ "name": format!("Old {number}"), "owner": OWNERS[number % 2], "totalStorage": 100 + number, "rights": { "projectCreate": false } });
            server.create(Actor::Colleague, &team).unwrap();
        }
        server.log.clear();
        server
    }

    pub(super) fn describe(&self) -> String {
        let Self {
            put_merges,
            put_ignores_status,
            ignores_slug,
            forbids_unknown,
            rights_follow_caller,
            taken_slug_status,
            ..
        } = self;
        format!(
            "put merges: {put_merges}, ignores status: {put_ignores_status}, ignores slug: {ignores_slug}, forbids unknown: {forbids_unknown}, caller's rights: {rights_follow_caller}, taken slug: {taken_slug_status}"
        )
    }

    /// By slug or by id.
    pub(super) fn team(&self, key: &str) -> Option<&ModelTeam> {
        self.teams.iter().find(|team| team.slug == key || team.id == key)
    }

    pub(super) fn handle(&mut self, endpoint: &Endpoint, body: Option<&str>) -> Result<String, ApiError> {
        let path = endpoint.url("");
        let body: Value = body.map_or(Value::Null, |body| serde_json::from_str(body).unwrap());
        let (collection, key) = path.rsplit_once('/').unwrap();
        if key == "teams" {
            return match endpoint.method {
                Method::Post => self.create(Actor::Console, &body),
                _ => Ok(format!("[{}]", self.teams.iter().map(ModelTeam::json).collect::<Vec<_>>().join(","))),
            };
        }
        let absent = if self.forbids_unknown { ApiError::Forbidden } else { ApiError::NotFound };
        let team = self.team(key).ok_or(absent(endpoint.purpose))?;
        let id = team.id.clone();
        match endpoint.method {
            Method::Get | Method::Post => return Ok(team.json()),
            Method::Delete => self.delete(Actor::Console, &id),
            Method::Put if collection == "/administration/teams" => {
                self.set(Actor::Console, &id, Field::Status, &text(&body["activeStatus"]))
            }
            Method::Put => self.put(&id, &body),
        }
        Ok(String::new())
    }

    fn put(&mut self, id: &str, body: &Value) {
        let team = self.teams.iter_mut().find(|team| team.id == id).unwrap();
        team.may_create = body["rights"]["projectCreate"].as_bool().unwrap_or(team.may_create || !self.put_merges);
        for (field, key, default) in FIELDS {
            match body.get(key) {
                _ if field == Field::Status && self.put_ignores_status => {}
                Some(value) => self.set(Actor::Console, id, field, &text(value)),
                None if self.put_merges => {}
                None => self.set(Actor::Console, id, field, default),
            }
        }
    }

    pub(super) fn create(&mut self, actor: Actor, body: &Value) -> Result<String, ApiError> {
        let (name, owner) = (text(&body["name"]), text(&body["owner"]));
        let slug = match body["slug"].as_str().filter(|_| !self.ignores_slug || actor == Actor::Colleague) {
            Some(slug) if self.team(slug).is_some() => {
                return Err(ApiError::Refused { status: self.taken_slug_status, said: String::new() });
            }
            Some(slug) => slug.to_owned(),
            None => {
                self.has_chosen_a_slug |= actor == Actor::Console;
                let likely = Slug::likely(&name).unwrap().as_str().to_owned();
                let numbered = (2..).map(|number| format!("{likely}-{number}"));
                [likely.clone()].into_iter().chain(numbered).find(|slug| self.team(slug).is_none()).unwrap()
            }
        };
        self.teams_made += 1;
        let values = FIELDS.map(|(_, key, default)| (key, body.get(key).map_or(default.into(), text))).into();
        let team = ModelTeam {
            id: format!("id{}", self.teams_made),
            slug,
            owner: owner.clone(),
            may_create: body["rights"]["projectCreate"].as_bool().unwrap_or(true),
            shows_callers_rights: self.rights_follow_caller,
            values,
        };
        self.log.push(LogLine { actor, team: team.id.clone(), what: Happening::Created { name, owner } });
        Ok(self.teams.push_mut(team).json())
    }

    pub(super) fn set(&mut self, actor: Actor, id: &str, field: Field, to: &str) {
        let team = self.teams.iter_mut().find(|team| team.id == id).unwrap();
        let key = FIELDS.iter().find(|(known, ..)| *known == field).unwrap().1;
        let from = team.values.insert(key, to.into()).unwrap();
        if from != to {
            self.log.push(LogLine { actor, team: id.into(), what: Happening::Set { field, from, to: to.into() } });
        }
    }

    pub(super) fn delete(&mut self, actor: Actor, id: &str) {
        self.teams.retain(|team| team.id != id);
        self.log.push(LogLine { actor, team: id.into(), what: Happening::Deleted });
    }

    /// The changes of one field, oldest first: each with its place in the log, who made it, and the new value.
    pub(super) fn changes_of<'a>(
        &'a self,
        id: &'a str,
        field: Field,
    ) -> impl DoubleEndedIterator<Item = (usize, Actor, &'a str)> {
        self.log.iter().enumerate().filter_map(move |(place, line)| match &line.what {
            Happening::Set { field: changed, to, .. } if line.team == id && *changed == field => {
                Some((place, line.actor, to.as_str()))
            }
            _ => None,
        })
    }
}
