//! The way from a tab to the model server and back, and what can go wrong on it.

use std::rc::Rc;

use futures::channel::oneshot;

use super::{
    faults::Fault,
    invariants::{self, Consent},
    world::World,
};
use crate::{
    api::{
        api_error::ApiError,
        endpoint::{Endpoint, Method},
    },
    domain::history::settling::LATEST_ARRIVAL_MS,
};

const GATEWAY_PAGE: &str = "<!doctype html><title>Sign in</title>";

pub(super) struct Request {
    pub(super) endpoint: Endpoint,
    pub(super) body: Option<String>,
    pub(super) consent: Consent,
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
fn intercept(world: &World, endpoint: &Endpoint) -> Option<Result<String, ApiError>> {
    if let Some(outage) =
        world.outage().filter(|outage| *outage != Fault::WriteOutage || endpoint.method != Method::Get)
    {
        world.fire(outage);
        return Some(match outage {
            Fault::Offline => Err(ApiError::Offline),
            Fault::GatewayPage => Ok(GATEWAY_PAGE.into()),
            _ => Err(server_error(503)),
        });
    }
    let is_broken_team = world.faults.chance(Fault::BrokenTeam) > 0
        && endpoint.method != Method::Get
        && ["/old-1", "/id2"].iter().any(|key| endpoint.url("").ends_with(key));
    let reads_an_old_team = endpoint.method == Method::Get && endpoint.url("").contains("/old-");
    if is_broken_team {
        world.fire(Fault::BrokenTeam);
        Some(Err(server_error(500)))
    } else if world.strikes(Fault::RequestLost) {
        Some(Err(ApiError::Unreachable))
    } else if world.strikes(Fault::ServerError) {
        Some(Err(server_error(502)))
    } else if world.strikes(Fault::RateLimited) {
        Some(Err(ApiError::RateLimited { retry_after_seconds: Some(world.number(1..20)) }))
    } else if world.strikes(Fault::GatewayPage) {
        Some(Ok(GATEWAY_PAGE.into()))
    } else if endpoint.method == Method::Delete && world.strikes(Fault::GatewayNotFound) {
        Some(Err(ApiError::NotFound(endpoint.purpose)))
    } else if reads_an_old_team && world.strikes(Fault::ReadRefused) {
        Some(Err(ApiError::Forbidden(endpoint.purpose)))
    } else {
        None
    }
}

fn deliver(world: &Rc<World>, request: Request) -> Result<String, ApiError> {
    if let Some(answer) = intercept(world, &request.endpoint) {
        return answer;
    }
    let is_write = request.endpoint.method != Method::Get;
    if is_write && world.strikes(Fault::ArrivesLate) {
        let world = world.clone();
        world.clone().spawn(async move {
            world.sleep(world.number(0..1 << world.number(6..20)).min(LATEST_ARRIVAL_MS / 2)).await;
            _ = serve(&world, &request);
        });
        return Err(server_error(504));
    }
    if is_write && world.strikes(Fault::BrowserResends) {
        _ = serve(world, &request);
    }
    let answer = serve(world, &request);
    if world.strikes(Fault::AnswerLost) { Err(ApiError::TimedOut) } else { answer }
}

fn serve(world: &World, Request { endpoint, body, consent }: &Request) -> Result<String, ApiError> {
    let logged = world.server.borrow().log.len();
    let answer = world.server.borrow_mut().handle(endpoint, body.as_deref());
    if endpoint.method != Method::Get {
        world.note(|| {
            format!(
                "server does {:?} {}: {:?}",
                endpoint.method,
                endpoint.url(""),
                &world.server.borrow().log[logged..]
            )
        });
        invariants::check_write(world, logged, consent);
    }
    answer
}
