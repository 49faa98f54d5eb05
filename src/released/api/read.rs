use super::error::ApiError;
use crate::{
    api::parse,
    domain::{
        config::StorageUnit,
        list::SharedRow,
        team::{Id, Member, Person, Project, Rows, Setting, StorageScale, Team},
    },
};

pub fn team(body: &str, unit: StorageUnit) -> Result<Team, ApiError> {
    Ok(parse::scaled_team(body, StorageScale::configured(unit, true)).map_err(ApiError::of)?.0)
}

pub fn teams(body: &str) -> Result<Rows<SharedRow>, ApiError> {
    parse::teams(body).map_err(ApiError::of)
}

pub fn settings(body: &str) -> Result<Rows<Setting>, ApiError> {
    parse::settings(body).map_err(ApiError::of)
}

pub fn user(body: &str) -> Result<Person, ApiError> {
    parse::user(body).map_err(ApiError::of)
}

pub fn user_id(body: &str) -> Result<Option<Id>, ApiError> {
    parse::user_id(body).map_err(ApiError::of)
}

pub fn members(body: &str) -> Result<Rows<Member>, ApiError> {
    parse::members(body).map_err(ApiError::of)
}

pub fn projects(body: &str) -> Result<Rows<Project>, ApiError> {
    parse::projects(body).map_err(ApiError::of)
}
