pub use crate::api::api_error::gist;
use crate::api::{api_error::ApiError as Live, endpoint::Purpose};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ApiError {
    Expired,
    Forbidden(Purpose),
    NotFound(Purpose),
    RateLimited { retry_after_seconds: Option<u64> },
    Refused { status: u16, said: String },
    Server { status: u16, said: String },
    Offline,
    Unreachable,
    TimedOut,
    TooLarge,
    TooDeep,
    Unreadable,
}

/// Both conversions: the variants that the two types share, and then each one's own cases.
macro_rules! convert {
    ($error:ident: $from:ident => $to:ident, $($case:pat $(if $guard:expr)? => $result:expr,)*) => {
        match $error {
            $($case $(if $guard)? => $result,)*
            $from::Expired => $to::Expired,
            $from::Forbidden(purpose) => $to::Forbidden(purpose),
            $from::NotFound(purpose) => $to::NotFound(purpose),
            $from::RateLimited { retry_after_seconds } => $to::RateLimited { retry_after_seconds },
            $from::Refused { status, said } => $to::Refused { status, said },
            $from::Server { status, said } => $to::Server { status, said },
            $from::Offline => $to::Offline,
            $from::Unreachable => $to::Unreachable,
            $from::TimedOut => $to::TimedOut,
            $from::TooLarge => $to::TooLarge,
            $from::TooDeep => $to::TooDeep,
            $from::Unreadable => $to::Unreadable,
        }
    };
}

impl ApiError {
    pub(crate) fn of(error: Live) -> Self {
        convert!(error: Live => Self, Live::SignInUnconfirmed | Live::Renewed => Self::Refused { status: 401, said: String::new() },
            Live::SignedOut => Self::Expired,
            Live::Unavailable { .. } => Self::Server { status: 503, said: String::new() },
            Live::NotTheApi(_) => Self::Unreadable,)
    }

    pub(crate) fn live(&self) -> Live {
        let error = self.clone();
        convert!(error: Self => Live, Self::Refused { status: 401, said } if said.is_empty() => Live::SignInUnconfirmed,)
    }

    pub fn is_passing(&self) -> bool {
        self.live().is_passing()
    }

    pub fn leaves_doubt(&self) -> bool {
        self.live().leaves_doubt()
    }

    pub fn is_denial(&self) -> bool {
        self.live().is_denial()
    }

    pub fn holds_up_a_job(&self) -> bool {
        matches!(self.live(), Live::Expired | Live::Offline | Live::RateLimited { .. } | Live::SignInUnconfirmed)
    }

    pub fn message(&self) -> String {
        self.live().message()
    }
}
