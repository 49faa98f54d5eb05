//! The reads, and signing in with a password.

use std::rc::Rc;

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use super::{
    api_client::ApiClient,
    api_error::ApiError,
    endpoint::Endpoint,
    fresh_team::FreshTeam,
    paging, parse, request_body,
    server::{AbsenceStatus, Sender, Server},
    team_news::{AskedBy, TeamNews},
};
use crate::{
    browser::{
        clock,
        slots::{Kind, Slot},
    },
    domain::{
        config::Environment,
        list::{Listed, SharedRow},
        store::{Moment, TeamAnswer},
        team::{Id, Member, Person, Project, Rows, Setting, Slug},
        token::Token,
    },
    lenient,
};

impl ApiClient {
    /// The user's memberships, or with `all` every team of the portal.
    pub(crate) async fn teams(self, all: bool) -> Result<Rows<SharedRow>, ApiError> {
        Ok(self.list(all).await?.teams)
    }

    pub(crate) async fn list(self, all: bool) -> Result<Listed, ApiError> {
        if all {
            paging::whole_list(&|endpoint| self.read_list(endpoint)).await
        } else {
            self.read_list(Endpoint::teams()).await
        }
    }

    pub(crate) async fn settings(self, team: &Id, names: &[String]) -> Result<Rows<Setting>, ApiError> {
        let at = clock::moment();
        let settings = parse::settings(&self.read(Endpoint::settings(team, names)).await?)?;
        if names.is_empty() && settings.unreadable == 0 {
            let answer = TeamAnswer::Settings(team.clone(), settings.rows.as_slice().into());
            self.announce(&TeamNews { answer, at, asked_by: AskedBy::View, fresh: None });
        }
        Ok(settings)
    }

    pub(crate) async fn members(self, team: &Slug) -> Result<Rows<Member>, ApiError> {
        parse::members(&self.read(Endpoint::members(team)).await?)
    }

    pub(crate) async fn projects(self, team: &Slug) -> Result<Rows<Project>, ApiError> {
        parse::projects(&self.read(Endpoint::projects(team)).await?)
    }

    /// A user by id, or without one the signed-in user.
    pub(crate) async fn user(self, id: Option<&Id>) -> Result<Person, ApiError> {
        parse::user(&self.read(id.map_or_else(Endpoint::current_user, Endpoint::user)).await?)
    }

    pub(crate) async fn teams_of_user(self, id: &Id) -> Result<Option<Vec<SharedRow>>, ApiError> {
        parse::teams_of_user(&self.read(Endpoint::user(id)).await?)
    }

    pub(crate) async fn user_id(self, address: &str) -> Result<Option<Id>, ApiError> {
        match self.read(Endpoint::user_by_email(address)).await {
            Err(ApiError::NotFound(_)) => Ok(None),
            answer => parse::user_id(&answer?),
        }
    }

    pub(crate) async fn authorize(self, email: &str, password: &str) -> Result<Token, ApiError> {
        let Environment { api_base, application_id, .. } = self.environment();
        let slot = Slot::for_api(Kind::ClientId, api_base);
        let known = slot.load_raw().map(|id| lenient::text_of(&id).into_owned());
        let body =
            request_body::authorize(email, password, application_id.as_deref().unwrap_or_default(), known.as_deref());
        let answer = self.exchange(&Endpoint::authorize(), None, Some(&body)).await?.into_result(password).await?;
        let (token, client_id) = parse::authorized(&answer)?;
        if !client_id.is_empty() {
            slot.save(&client_id);
        }
        Ok(token)
    }

    pub(crate) async fn revoke(self, token: &Token) -> Result<(), ApiError> {
        let answer = self.exchange(&Endpoint::revoke(), Some(token), None).await?;
        // A token that is refused already needs no revoking.
        if answer.status() == 401 { Ok(()) } else { answer.into_result(token.expose()).await.map(drop) }
    }
}

impl Server for ApiClient {
    fn environment(&self) -> &Environment {
        Self::environment(*self)
    }

    fn get(&self, endpoint: Endpoint) -> LocalBoxFuture<'_, Result<String, ApiError>> {
        self.read(endpoint)
    }

    fn get_list(&self, all: bool) -> LocalBoxFuture<'_, Result<Vec<SharedRow>, ApiError>> {
        async move { Ok(self.teams(all).await?.rows) }.boxed_local()
    }

    fn send<'a>(
        &'a self,
        endpoint: Endpoint,
        body: Option<String>,
        sender: Sender<'a>,
    ) -> LocalBoxFuture<'a, Result<String, ApiError>> {
        async move { self.write(&endpoint, body.as_deref(), sender).await }.boxed_local()
    }

    fn absence_status(&self) -> Rc<AbsenceStatus> {
        self.team_reads.read_value().absence_status.clone()
    }

    fn resets_rights(&self) -> bool {
        Slot::for_api(Kind::ResetsRights, &self.environment().api_base).load_raw().is_some()
    }

    fn note_resets_rights(&self) {
        Slot::for_api(Kind::ResetsRights, &self.environment().api_base).save(&true);
    }

    fn report(&self, key: &Slug, found: Option<&FreshTeam>, at: Moment) {
        self.announce(&TeamNews::of(key, found, at, AskedBy::Write));
    }

    fn moment(&self) -> Moment {
        clock::moment()
    }

    fn now_ms(&self) -> u64 {
        clock::now_ms()
    }

    fn sleep(&self, ms: u64) -> LocalBoxFuture<'_, ()> {
        clock::sleep(ms).boxed_local()
    }
}
