//! One HTTP exchange, bounded in time and size.

use gloo_net::http::{Method as HttpMethod, RequestBuilder, Response};
use js_sys::Uint8Array;
use leptos::prelude::window;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, ReadableStreamDefaultReader, ReadableStreamReadResult, RequestCache};

use super::{
    api_error::{ApiError, ForeignAnswer, gist},
    early_request,
    endpoint::Method,
};
use crate::browser::clock::{self, TimeSlice, Timer};

const MAX_BYTES: u64 = 64 * 1024 * 1024;
const PIECE_BYTES: u32 = 64 * 1024;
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
    /// Starts a timer that aborts the exchange, unless the timer is dropped first.
    fn deadline(&self) -> Timer {
        let controller = self.controller.clone();
        Timer::new(self.patience_ms, move || controller.abort())
    }

    /// Guesses why a fetch failed, since browsers do not say.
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
pub(crate) struct Answer {
    response: Response,
    exchange: Exchange,
}

pub(crate) async fn send(request: Request<'_>) -> Result<Answer, ApiError> {
    if request.method == Method::Get
        && let Some((controller, early)) = early_request::take(request.url, request.headers)
    {
        let exchange = Exchange { controller, patience_ms: READ_PATIENCE_MS };
        let _deadline = exchange.deadline();
        let response = JsFuture::from(early).await.map_err(|_| exchange.failure())?;
        return Answer::new(response.unchecked_into::<web_sys::Response>().into(), exchange);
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
        builder = builder.header(name, value);
    }
    if !request.headers.is_empty() {
        // What needs headers is a call and no document. Followed, a redirect would turn a write into a GET of some page.
        builder = builder.redirect(web_sys::RequestRedirect::Manual);
        // Teams hold database passwords, which no header of the server's may get into the disk cache.
        builder = builder.cache(RequestCache::NoStore);
    }
    let built = match request.body {
        Some(body) => builder.body(body),
        None => builder.build(),
    };
    let _deadline = exchange.deadline();
    let response = built.map_err(|_| ApiError::Unreachable)?.send().await.map_err(|_| exchange.failure())?;
    Answer::new(response, exchange)
}

/// Reads a file of the site itself, or another public document.
pub(crate) async fn get_text(url: &str) -> Result<String, ApiError> {
    send(Request { method: Method::Get, url, headers: &[], body: None }).await?.into_result("").await
}

/// Whether anything answers there, even if the browser will not show the answer to this site.
pub(super) async fn is_alive(url: &str) -> bool {
    let asking = RequestBuilder::new(url).mode(web_sys::RequestMode::NoCors).cache(RequestCache::NoStore).send();
    clock::within(READ_PATIENCE_MS, asking).await.is_some_and(|answer| answer.is_ok())
}

impl Answer {
    fn new(response: Response, exchange: Exchange) -> Result<Self, ApiError> {
        if response.type_() == web_sys::ResponseType::Opaqueredirect {
            return Err(ApiError::NotTheApi(ForeignAnswer::Redirect));
        }
        Ok(Self { response, exchange })
    }

    pub(crate) fn status(&self) -> u16 {
        self.response.status()
    }

    pub(crate) fn number_in(&self, header: &str) -> Option<u64> {
        self.response.headers().get(header)?.trim().parse().ok()
    }

    /// `Retry-After` is a number of seconds, or a date by the server's clock. `None` for a date that has passed, which
    /// says only that our clock is fast where the server's is hidden.
    pub(crate) fn retry_after_seconds(&self) -> Option<u64> {
        if let Some(seconds) = self.number_in("retry-after") {
            return Some(seconds);
        }
        let time_in = |header: &str| clock::parse_ms(&self.response.headers().get(header)?);
        let now_ms = time_in("date").unwrap_or_else(clock::now_ms);
        Some(time_in("retry-after")?.checked_sub(now_ms)?.div_ceil(1000))
    }

    /// The body of a success, or the error that the status stands for, with `secret` kept out of its text.
    pub(crate) async fn into_result(self, secret: &str) -> Result<String, ApiError> {
        if (200..300).contains(&self.status()) { self.text().await } else { Err(self.into_error(secret).await) }
    }

    pub(super) async fn into_error(self, secret: &str) -> ApiError {
        let (status, retry_after_seconds) = (self.status(), self.retry_after_seconds());
        let said = gist(&self.text().await.unwrap_or_default(), secret);
        match status {
            429 => ApiError::RateLimited { retry_after_seconds },
            503 if let Some(retry_after_seconds) = retry_after_seconds => ApiError::Unavailable { retry_after_seconds },
            408 | 500.. => ApiError::Server { status, said },
            _ => ApiError::Refused { status, said },
        }
    }

    pub(super) async fn text(self) -> Result<String, ApiError> {
        let mut bytes = Vec::new();
        let mut gather = |piece: &[u8]| {
            bytes.extend_from_slice(piece);
            Ok(())
        };
        self.pieces(&mut gather).await?;
        Ok(String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
    }

    /// Hands the body over in small pieces, and lets the page work in between.
    pub(super) async fn pieces(self, take: &mut dyn FnMut(&[u8]) -> Result<(), ApiError>) -> Result<(), ApiError> {
        if self.number_in("content-length").is_some_and(|length| length > MAX_BYTES) {
            return Err(ApiError::TooLarge);
        }
        let Some(stream) = self.response.body() else { return Ok(()) };
        let reader: ReadableStreamDefaultReader = stream.get_reader().unchecked_into();
        let (mut length, mut slice) = (0_u64, TimeSlice::new());
        loop {
            let deadline = self.exchange.deadline();
            let read = JsFuture::from(reader.read()).await.map_err(|_| self.exchange.failure())?;
            drop(deadline);
            let Ok(chunk) = read.unchecked_into::<ReadableStreamReadResult>().get_value().dyn_into::<Uint8Array>()
            else {
                return Ok(());
            };
            length += u64::from(chunk.length());
            if length > MAX_BYTES {
                return Err(ApiError::TooLarge);
            }
            for start in (0..chunk.length()).step_by(PIECE_BYTES as usize) {
                take(&chunk.subarray(start, start + PIECE_BYTES).to_vec())?;
                slice.yield_if_due().await;
            }
        }
    }
}
