use leptos::prelude::RwSignal;

use super::error::ApiError;
pub use crate::api::api_client::Access;
use crate::{
    api::api_client::ApiClient,
    auth::account::Account,
    browser::{clock, lifetime::for_the_tab},
    domain::{
        allowance::Allowance,
        list::SharedRow,
        team::{Id, Member, Person, Project, Rows, Setting, Slug, Team},
        token::Token,
    },
    released::{
        environment::Environment,
        signal::{Var, lasting_owner},
    },
};

#[derive(Clone, Copy)]
pub struct Client {
    pub(crate) inner: ApiClient,
}

impl Client {
    pub fn new(environment: &'static Environment) -> Self {
        let mut inner = ApiClient::open(environment.live(), &lasting_owner());
        // Each client counted for itself.
        inner.allowance.0 = for_the_tab(|| RwSignal::new(Allowance::new(clock::now_ms())));
        Self { inner }
    }

    pub fn access(self) -> Var<Access> {
        Var(self.inner.access.0)
    }

    pub fn allowance(self) -> Var<Allowance> {
        Var(self.inner.allowance.0)
    }

    #[must_use]
    pub fn for_job(self) -> Self {
        Self { inner: self.inner.for_job() }
    }

    pub fn environment(self) -> &'static Environment {
        Environment::of(self.inner.environment())
    }

    pub async fn teams(self, all: bool) -> Result<Rows<SharedRow>, ApiError> {
        self.inner.teams(all).await.map_err(ApiError::of)
    }

    pub async fn team(self, slug: &Slug) -> Result<Team, ApiError> {
        self.inner.team(slug).await.map_err(ApiError::of)
    }

    pub async fn settings(self, team: &Id, names: &[String]) -> Result<Rows<Setting>, ApiError> {
        self.inner.settings(team, names).await.map_err(ApiError::of)
    }

    pub async fn members(self, team: &Slug) -> Result<Rows<Member>, ApiError> {
        self.inner.members(team).await.map_err(ApiError::of)
    }

    pub async fn projects(self, team: &Slug) -> Result<Rows<Project>, ApiError> {
        self.inner.projects(team).await.map_err(ApiError::of)
    }

    pub async fn user(self, id: Option<&Id>) -> Result<Person, ApiError> {
        self.inner.user(id).await.map_err(ApiError::of)
    }

    pub async fn user_id(self, address: &str) -> Result<Option<Id>, ApiError> {
        self.inner.user_id(address).await.map_err(ApiError::of)
    }

    pub async fn authorize(self, email: &str, password: &str) -> Result<Token, ApiError> {
        self.inner.authorize(email, password).await.map_err(ApiError::of)
    }

    pub async fn revoke(self, token: &Token) -> Result<(), ApiError> {
        self.inner.revoke(token).await.map_err(ApiError::of)
    }
}

impl Account {
    #[deprecated = "kept for programs written against an earlier release"]
    pub fn resume(client: Client) -> Self {
        Self::new(client.inner)
    }
}
