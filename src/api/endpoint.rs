//! Every call that the console makes. The path is private, so no other module can make one up.

use serde::{Deserialize, Serialize};

use crate::domain::{
    params::{Params, encode},
    team::{Id, Slug},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Get,
    Post,
    Put,
    Delete,
}

/// What a call is for, and so which kind of token it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Purpose {
    List,
    Team,
    Write,
    Delete,
    Settings,
    Administration,
    Users,
    Members,
    Projects,
    Session,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Endpoint {
    pub method: Method,
    pub purpose: Purpose,
    path: String,
    headers: Vec<(&'static str, String)>,
}

impl Endpoint {
    fn new(method: Method, purpose: Purpose, segments: &[&str]) -> Self {
        Self {
            method,
            purpose,
            headers: Vec::new(),
            path: segments.iter().map(|segment| format!("/{}", encode(segment))).collect(),
        }
    }

    fn with_query(self, params: &Params) -> Self {
        Self { path: params.after(&self.path), ..self }
    }

    pub fn url(&self, api_base: &str) -> String {
        format!("{api_base}{}", self.path)
    }

    pub(super) fn headers(&self) -> impl Iterator<Item = (&str, &str)> {
        self.headers.iter().map(|(name, value)| (*name, value.as_str()))
    }

    /// A part of the list of all teams.
    pub(super) fn page_of_all_teams(size: usize, index: usize) -> Self {
        Self { headers: vec![("pageSize", size.to_string()), ("pageIndex", index.to_string())], ..Self::all_teams() }
    }

    pub fn teams() -> Self {
        Self::new(Method::Get, Purpose::List, &["teams"])
    }

    pub fn team(slug: &Slug) -> Self {
        Self::new(Method::Get, Purpose::Team, &["teams", slug.as_str()])
    }

    pub fn create_team() -> Self {
        Self::new(Method::Post, Purpose::Write, &["teams"])
    }

    pub fn update_team(slug: &Slug) -> Self {
        Self::new(Method::Put, Purpose::Write, &["teams", slug.as_str()])
    }

    pub fn delete_team(id: &Id) -> Self {
        Self::new(Method::Delete, Purpose::Delete, &["teams", id.as_str()])
    }

    pub fn settings(team: &Id, names: &[String]) -> Self {
        Self::new(Method::Get, Purpose::Settings, &["administration", "teams", team.as_str(), "accountsettings"])
            .with_query(&Params::default().with_all("settingName", names))
    }

    pub fn all_teams() -> Self {
        Self::new(Method::Get, Purpose::Administration, &["administration", "teams"])
    }

    pub fn set_status(team: &Id) -> Self {
        Self::new(Method::Put, Purpose::Administration, &["administration", "teams", team.as_str()])
    }

    pub fn current_user() -> Self {
        Self::new(Method::Get, Purpose::Users, &["user"])
    }

    pub fn user(id: &Id) -> Self {
        Self::new(Method::Get, Purpose::Users, &["users", id.as_str()])
    }

    pub fn user_by_email(address: &str) -> Self {
        Self::new(Method::Get, Purpose::Users, &["users", "exist"])
            .with_query(&Params::default().with("email", address))
    }

    pub fn members(team: &Slug) -> Self {
        Self::new(Method::Get, Purpose::Members, &[team.as_str(), "members"])
    }

    pub fn projects(team: &Slug) -> Self {
        Self::new(Method::Get, Purpose::Projects, &[team.as_str(), "projects"])
    }

    pub fn authorize() -> Self {
        Self::new(Method::Post, Purpose::Session, &["authorize"])
    }

    pub fn revoke() -> Self {
        Self::new(Method::Delete, Purpose::Session, &["authorize"])
    }
}
