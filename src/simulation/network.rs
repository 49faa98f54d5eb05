//! The way from a tab to the model server and back, and what can go wrong on it.

use std::rc::Rc;

use futures::channel::oneshot;

use super::{faults::Fault, judge::Errand, model_server::Actor, world::World};
use crate::api::{
    api_error::ApiError,
    endpoint::{Endpoint, Method},
};

const GATEWAY_PAGE: &str = "<!doctype html><title>Sign in</title>";
const LATEST_ARRIVAL_MS: u64 = 5 * 60_000;

pub(super) struct Request {
    pub(super) endpoint: Endpoint,
    pub(super) body: Option<String>,
    pub(super) is_admin: bool,
    pub(super) errand: Option<Errand>,
    /// What the server has logged from here on happened after the read that a write rests on.
    pub(super) blind_from: usize,
}

/// An answer, and how long the server's log was when it was given.
pub(super) type Answer = (Result<String, ApiError>, usize);

/// The request goes on by itself, even if its tab dies meanwhile.
pub(super) async fn exchange(world: &Rc<World>, request: Request) -> Answer {
    let (answer, answered) = oneshot::channel();
    let own = world.clone();
    world.spawn(async move {
        own.sleep(own.number(1..80)).await;
        let outcome = (deliver(&own, request), own.server.borrow().log.len());
        own.sleep(own.number(1..80)).await;
        _ = answer.send(outcome);
    });
    answered.await.unwrap()
}

fn server_error(status: u16) -> ApiError {
    ApiError::Server { status, said: String::new() }
}

/// What answers in the server's place, if anything does.
fn intercept(world: &World, Request { endpoint, errand, .. }: &Request) -> Option<Result<String, ApiError>> {
    let strikes = |fault: Fault| world.strikes_at(fault, errand.as_ref());
    if let Some(outage) = world.outage()
        && (outage != Fault::WriteOutage || endpoint.method != Method::Get)
    {
        world.fire(outage);
        world.trouble(errand.as_ref(), if outage == Fault::WriteOutage { outage } else { Fault::Outage });
        return Some(match outage {
            Fault::Offline => Err(ApiError::Offline),
            Fault::GatewayPage => Ok(GATEWAY_PAGE.into()),
            _ => Err(server_error(503)),
        });
    }
    let reads_an_old_team = endpoint.method == Method::Get && endpoint.url("").contains("/old-");
    if strikes(Fault::RequestLost) {
        Some(Err(ApiError::Unreachable))
    } else if strikes(Fault::ServerError) {
        Some(Err(server_error(502)))
    } else if strikes(Fault::RateLimited) {
        Some(Err(ApiError::RateLimited { retry_after_seconds: Some(world.number(1..20)) }))
    } else if strikes(Fault::AskedToWait) {
        Some(Err(ApiError::Unavailable { retry_after_seconds: world.number(1..700) }))
    } else if strikes(Fault::GatewayPage) {
        Some(Ok(GATEWAY_PAGE.into()))
    } else if endpoint.method == Method::Delete && strikes(Fault::GatewayNotFound) {
        Some(Err(ApiError::NotFound(endpoint.purpose)))
    } else if reads_an_old_team && strikes(Fault::ReadRefused) {
        Some(Err(ApiError::Forbidden(endpoint.purpose)))
    } else {
        None
    }
}

fn deliver(world: &Rc<World>, request: Request) -> Result<String, ApiError> {
    if let Some(answer) = intercept(world, &request) {
        return answer;
    }
    let is_write = request.endpoint.method != Method::Get;
    if is_write && world.strikes_at(Fault::ArrivesLate, request.errand.as_ref()) {
        let world = world.clone();
        world.clone().spawn(async move {
            world.sleep(world.number(0..1 << world.number(6..20)).min(LATEST_ARRIVAL_MS)).await;
            _ = serve(&world, &request, true);
        });
        return Err(server_error(504));
    }
    if is_write && world.strikes_at(Fault::BrowserResends, request.errand.as_ref()) {
        _ = serve(world, &request, false);
    }
    let answer = serve(world, &request, false);
    if world.strikes_at(Fault::AnswerLost, request.errand.as_ref()) { Err(ApiError::TimedOut) } else { answer }
}

fn serve(world: &World, request: &Request, is_late: bool) -> Result<String, ApiError> {
    let Request { endpoint, body, is_admin, errand, .. } = request;
    let actor = errand.as_ref().map_or(Actor::Colleague, |errand| Actor::Console(errand.action));
    let logged = world.server.borrow().log.len();
    let answer = world.server.borrow_mut().handle(actor, endpoint, body.as_deref(), *is_admin);
    for line in &mut world.server.borrow_mut().log[logged..] {
        line.is_late = is_late;
        world.note(|| format!("server logs {line:?}"));
    }
    world.check_effects(logged, request.blind_from);
    answer
}
