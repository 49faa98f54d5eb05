//! Serves the built console as a static host would, under the same security policy.

use std::{error::Error, fs};

use axum::{
    Router,
    extract::Request,
    http::{HeaderValue, Uri, header},
    middleware::{self, Next},
    response::IntoResponse,
    routing::get,
};
use serde_json::{Value, json};
use tower_http::services::{ServeDir, ServeFile};

use crate::{options::Options, samples};

const HOSTED_CONFIG: &str = include_str!("../../public/config.json");
const HOSTED_HEADERS: &str = include_str!("../../deploy/_headers");

/// The sandbox first, then the environments of the hosted site.
fn default_config() -> Result<String, Box<dyn Error>> {
    let hosted: Value = serde_json::from_str(HOSTED_CONFIG)?;
    let mut environments = vec![json!({
        "name": "Sandbox",
        "apiBase": "/v2",
        "administration": true,
        "storageUnit": "MB",
        "applicationId": samples::APPLICATION_ID,
    })];
    environments.extend(hosted.get("environments").and_then(Value::as_array).cloned().unwrap_or_default());
    Ok(json!({ "environments": environments }).to_string())
}

/// The hosted site's policy, widened by the origins that `config` names.
fn policy(config: &str) -> Result<HeaderValue, Box<dyn Error>> {
    let hosted = HOSTED_HEADERS.lines().find_map(|line| line.trim().strip_prefix("Content-Security-Policy: "));
    let mut policy = hosted.ok_or("deploy/_headers has no policy")?.to_owned();
    // A broken file is served all the same: the console has a page for that.
    let config: Value = serde_json::from_str(config).unwrap_or_default();
    let environments = config.get("environments").and_then(Value::as_array).into_iter().flatten();
    let addresses =
        environments.flat_map(|environment| ["/apiBase", "/oidc/issuer"].map(|key| environment.pointer(key)));
    for address in addresses.flatten().filter_map(|address| address.as_str()?.parse::<Uri>().ok()) {
        let (Some(scheme), Some(host)) = (address.scheme(), address.authority()) else { continue };
        let origin = format!("{scheme}://{host}");
        if !policy.split([' ', ';']).any(|source| source == origin) {
            policy = policy.replace("connect-src 'self'", &format!("connect-src 'self' {origin}"));
        }
    }
    Ok(policy.try_into()?)
}

pub fn routes(options: &Options) -> Result<Router, Box<dyn Error>> {
    let config = match &options.config {
        Some(file) => fs::read_to_string(file).map_err(|error| format!("cannot read {}: {error}", file.display()))?,
        None => default_config()?,
    };
    let policy = policy(&config)?;
    let headers = move |request: Request, next: Next| {
        let headers = [
            (header::CONTENT_SECURITY_POLICY, policy.clone()),
            (header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff")),
            (header::REFERRER_POLICY, HeaderValue::from_static("no-referrer")),
            (header::CACHE_CONTROL, HeaderValue::from_static("no-cache")),
        ];
        async move { (headers, next.run(request).await).into_response() }
    };
    let files = ServeDir::new(&options.site).fallback(ServeFile::new(options.site.join("index.html")));
    Ok(Router::new()
        .route("/config.json", get(([(header::CONTENT_TYPE, "application/json")], config)))
        .fallback_service(files)
        .layer(middleware::from_fn(headers)))
}
