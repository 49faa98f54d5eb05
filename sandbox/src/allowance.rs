//! The hourly request limit.

use std::{
    sync::{Arc, Mutex, PoisonError},
    time::{Duration, Instant},
};

use axum::{
    extract::{Request, State},
    http::{HeaderName, StatusCode, header::RETRY_AFTER},
    middleware::Next,
    response::{IntoResponse, Response},
};

use crate::refusal::Refusal;

const WINDOW: Duration = Duration::from_secs(3600);
const LIMIT: HeaderName = HeaderName::from_static("x-ratelimit-limit");
const REMAINING: HeaderName = HeaderName::from_static("x-ratelimit-remaining");
pub const HEADERS: [HeaderName; 3] = [LIMIT, REMAINING, RETRY_AFTER];

pub struct Allowance {
    limit: u32,
    is_announced: bool,
    window: Mutex<Window>,
}

struct Window {
    opened: Instant,
    remaining: u32,
}

impl Allowance {
    pub fn new(limit: u32, is_announced: bool) -> Self {
        Self { limit, is_announced, window: Mutex::new(Window { opened: Instant::now(), remaining: limit }) }
    }

    /// Gives the requests that remain, or the time until there are new ones.
    fn spend(&self) -> Result<u32, Duration> {
        let mut window = self.window.lock().unwrap_or_else(PoisonError::into_inner);
        if window.opened.elapsed() >= WINDOW {
            *window = Window { opened: Instant::now(), remaining: self.limit };
        }
        window.remaining = window.remaining.checked_sub(1).ok_or(WINDOW.saturating_sub(window.opened.elapsed()))?;
        Ok(window.remaining)
    }
}

pub async fn enforce(State(allowance): State<Arc<Allowance>>, request: Request, next: Next) -> Response {
    let (remaining, response) = match allowance.spend() {
        Ok(remaining) => (remaining, next.run(request).await),
        Err(wait) => {
            let refusal = Refusal(StatusCode::TOO_MANY_REQUESTS, "The hourly request limit is used up.".into());
            (0, ([(RETRY_AFTER, wait.as_secs() + 1)], refusal).into_response())
        }
    };
    (allowance.is_announced.then_some([(LIMIT, allowance.limit), (REMAINING, remaining)]), response).into_response()
}
