//! One HTTP exchange, bounded in time and size.

use gloo_net::http::{Method as HttpMethod, RequestBuilder, Response};
use js_sys::Uint8Array;
use leptos::prelude::window;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, ReadableStreamDefaultReader, ReadableStreamReadResult, RequestCache};

use super::{
    endpoint::Method,
    error::{ApiError, gist},
    head_start,
};
use crate::browser::clock::{self, Timer};

const MAX_BYTES: u64 = 64 * 1024 * 1024;
/// How long the server may stay silent. A write gets longer, since a create also makes a database.
const READ_PATIENCE_MS: u64 = 15_000;
const WRITE_PATIENCE_MS: u64 = 60_000;

pub struct Request<'a> {
    pub method: Method,
    pub url: &'a str,
    pub headers: &'a [(&'a str, &'a str)],
    pub body: Option<&'a str>,
}

/// Aborts the exchange when it is dropped, which is how a read ends with its page.
struct Exchange {
    controller: AbortController,
    patience_ms: u64,
}

impl Exchange {
    /// Aborts unless the timer is dropped in time.
    fn deadline(&self) -> Timer {
        let controller = self.controller.clone();
        Timer::new(self.patience_ms, move || controller.abort())
    }

    /// Browsers do not say why a fetch failed.
    fn failure(&self) -> ApiError {
        if self.controller.signal().aborted() {
            ApiError::TimedOut
        } else if window().navigator().on_line() {
            ApiError::Unreachable
        } else {
            ApiError::Offline
        }
    }
}

impl Drop for Exchange {
    fn drop(&mut self) {
        self.controller.abort();
    }
}

/// An answer whose body has not been read yet.
pub struct Answer {
    response: Response,
    exchange: Exchange,
}

pub async fn send(request: Request<'_>) -> Result<Answer, ApiError> {
    if request.method == Method::Get
        && let Some((controller, early)) = head_start::take(request.url, request.headers)
    {
        let exchange = Exchange { controller, patience_ms: READ_PATIENCE_MS };
        let _deadline = exchange.deadline();
        let response = JsFuture::from(early).await.map_err(|_| exchange.failure())?;
        return Ok(Answer { response: response.unchecked_into::<web_sys::Response>().into(), exchange });
    }
    let exchange = Exchange {
        controller: AbortController::new().map_err(|_| ApiError::Unreachable)?,
        patience_ms: if request.method == Method::Get { READ_PATIENCE_MS } else { WRITE_PATIENCE_MS },
    };
    let mut builder = RequestBuilder::new(request.url).abort_signal(Some(&exchange.controller.signal())).method(
        match request.method {
            Method::Get => HttpMethod::GET,
            Method::Post => HttpMethod::POST,
            Method::Put => HttpMethod::PUT,
            Method::Delete => HttpMethod::DELETE,
        },
    );
    for (name, value) in request.headers {
        // What needs headers is an API call, and a cached team would defeat the merge.
        builder = builder.header(name, value).cache(RequestCache::NoStore);
    }
    let built = match request.body {
        Some(body) => builder.body(body),
        None => builder.build(),
    };
    let _deadline = exchange.deadline();
    let response = built.map_err(|_| ApiError::Unreachable)?.send().await.map_err(|_| exchange.failure())?;
    Ok(Answer { response, exchange })
}

/// Reads a file of the site itself, or another public document.
pub async fn get_text(url: &str) -> Result<String, ApiError> {
    send(Request { method: Method::Get, url, headers: &[], body: None }).await?.into_result("").await
}

impl Answer {
    pub fn status(&self) -> u16 {
        self.response.status()
    }

    pub fn number_in(&self, header: &str) -> Option<u64> {
        self.response.headers().get(header)?.trim().parse().ok()
    }

    /// `Retry-After` is a number of seconds or a date.
    pub fn retry_after_seconds(&self) -> Option<u64> {
        let until_date =
            || Some(clock::parse_ms(&self.response.headers().get("retry-after")?)?.saturating_sub(clock::now_ms()));
        self.number_in("retry-after").or_else(|| Some(until_date()?.div_ceil(1000)))
    }

    /// The body of a success, or the error that the status stands for, with `secret` kept out of its text.
    pub async fn into_result(self, secret: &str) -> Result<String, ApiError> {
        let (status, retry_after_seconds) = (self.status(), self.retry_after_seconds());
        let body = self.text().await;
        let said = || gist(body.as_deref().unwrap_or_default(), secret);
        match status {
            200..300 => body,
            429 => Err(ApiError::RateLimited { retry_after_seconds }),
            408 | 500.. => Err(ApiError::Server { status, said: said() }),
            _ => Err(ApiError::Refused { status, said: said() }),
        }
    }

    pub(super) async fn text(self) -> Result<String, ApiError> {
        if self.number_in("content-length").is_some_and(|length| length > MAX_BYTES) {
            return Err(ApiError::TooLarge);
        }
        let Some(stream) = self.response.body() else { return Ok(String::new()) };
        let reader: ReadableStreamDefaultReader = stream.get_reader().unchecked_into();
        // WebAssembly memory never shrinks, so the chunks wait outside until their total is known.
        let (mut chunks, mut length) = (Vec::<Uint8Array>::new(), 0_usize);
        loop {
            let _deadline = self.exchange.deadline();
            let read = JsFuture::from(reader.read()).await.map_err(|_| self.exchange.failure())?;
            let Ok(chunk) = read.unchecked_into::<ReadableStreamReadResult>().get_value().dyn_into::<Uint8Array>()
            else {
                break;
            };
            length = length.saturating_add(chunk.length() as usize);
            if length as u64 > MAX_BYTES {
                return Err(ApiError::TooLarge);
            }
            chunks.push(chunk);
        }
        let mut bytes = vec![0; length];
        let mut rest = bytes.as_mut_slice();
        for chunk in chunks {
            let (target, after) = rest.split_at_mut_checked(chunk.length() as usize).ok_or(ApiError::Unreadable)?;
            chunk.copy_to(target);
            rest = after;
        }
        Ok(String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
    }
}
