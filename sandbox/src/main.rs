//! A local Team Management Service on SQLite, which also serves the built console.
//! It shares no types with the console, so the two cannot be wrong in the same way.

mod access;
mod administration;
mod allowance;
mod options;
mod people;
mod refusal;
mod samples;
mod service;
mod site;
mod slug;
mod store;
mod teams;

use std::{error::Error, net::Ipv4Addr, process::ExitCode, sync::Arc};

use axum::{Router, http::StatusCode, middleware};
use clap::Parser;
use tokio::net::TcpListener;
use tower_http::cors::CorsLayer;

use crate::{
    allowance::Allowance,
    options::Options,
    service::{Service, Shared},
    store::Store,
};

fn api(service: Shared) -> Router {
    let mut routes = teams::routes();
    if !service.options.core_only {
        routes = routes.merge(access::routes()).merge(people::routes()).merge(administration::routes());
    }
    routes = routes
        .fallback(StatusCode::NOT_FOUND)
        .method_not_allowed_fallback(StatusCode::NOT_FOUND)
        .layer(middleware::from_fn_with_state(service.allowance.clone(), allowance::enforce));
    if !service.options.no_cors {
        routes = routes.layer(CorsLayer::very_permissive().allow_credentials(false).expose_headers(allowance::HEADERS));
    }
    routes.with_state(service)
}

async fn serve(options: Options) -> Result<(), Box<dyn Error>> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, options.port))
        .await
        .map_err(|error| format!("cannot listen on port {}: {error}. Choose another with --port.", options.port))?;
    let store = Store::open(&options.data, options.teams)?;
    let site = site::routes(&options)?;
    let service = Arc::new(Service {
        allowance: Arc::new(Allowance::new(options.rate_limit, !options.no_rate_headers)),
        options,
        store,
    });

    println!(
        "Console:      http://{}/\nStaff token:  {}\nMember token: {}\nAdmin token:  {}\nE-mail:       {} (password: {})",
        listener.local_addr()?,
        samples::STAFF_TOKEN,
        samples::MEMBER_TOKEN,
        samples::ADMIN_TOKEN,
        samples::STAFF_EMAIL,
        samples::PASSWORD
    );
    Ok(axum::serve(listener, site.nest("/v2", api(service))).await?)
}

#[tokio::main]
async fn main() -> ExitCode {
    match serve(Options::parse()).await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("team-sandbox: {error}");
            ExitCode::FAILURE
        }
    }
}
