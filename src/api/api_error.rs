//! What can go wrong with a call, and what to tell the user about it.

use serde::{Deserialize, Serialize};

use super::endpoint::Purpose;
use crate::{
    domain::team::mask_passwords,
    lenient::{self, members::Members},
};

const MAX_QUOTED_LENGTH: usize = 300;
/// The keys under which servers explain an error, the most telling first.
const TELLING_KEYS: [&str; 5] = ["message", "error_description", "detail", "title", "error"];

/// The history stores the variants' names, so they must not change.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) enum ApiError {
    /// The token is no longer accepted for anything.
    Expired,
    /// The user has signed out while the work was under way.
    SignedOut,
    /// A 401 of which it cannot be told just now whether a renewal would mend it, or whether the token has expired.
    SignInUnconfirmed,
    /// A write met a 401 and had no effect. The token has been renewed since, so it can be tried again.
    Renewed,
    /// The token is good, but not for this.
    Forbidden(Purpose),
    NotFound(Purpose),
    RateLimited {
        retry_after_seconds: Option<u64>,
    },
    Refused {
        status: u16,
        said: String,
    },
    Server {
        status: u16,
        said: String,
    },
    /// A 503 that says how long to wait.
    Unavailable {
        retry_after_seconds: u64,
    },
    Offline,
    Unreachable,
    TimedOut,
    TooLarge,
    TooDeep,
    Unreadable,
    /// A gateway or a wrong address has answered in the API’s place.
    NotTheApi(ForeignAnswer),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) enum ForeignAnswer {
    Page,
    Redirect,
    Text,
}

impl ForeignAnswer {
    fn words(self) -> &'static str {
        match self {
            Self::Page => t!("Something else answered in the API’s place, with a web page."),
            Self::Redirect => t!("Something else answered in the API’s place, with a redirect."),
            Self::Text => t!("Something else answered in the API’s place, with plain text."),
        }
    }
}

/// Ends the message of a fault that may lie in the set-up. `<Message>` puts a link to the server check beside it.
pub(crate) fn advice_to_check() -> &'static str {
    t!("If it stays that way, run the server check.")
}

impl ApiError {
    /// Whether the same read may well work in a moment.
    pub(crate) fn is_passing(&self) -> bool {
        matches!(
            self,
            Self::Server { .. }
                | Self::Unavailable { .. }
                | Self::Offline
                | Self::Unreachable
                | Self::TimedOut
                | Self::RateLimited { .. }
        )
    }

    /// Whether a write that ended like this may have taken effect all the same.
    pub(crate) fn leaves_doubt(&self) -> bool {
        !matches!(
            self,
            Self::Expired
                | Self::SignedOut
                | Self::SignInUnconfirmed
                | Self::Renewed
                | Self::Forbidden(_)
                | Self::NotFound(_)
                | Self::RateLimited { .. }
                | Self::Refused { .. }
        )
    }

    /// Whether the server lacks the thing or keeps it from this token. Asking again will not help.
    pub(crate) fn is_denial(&self) -> bool {
        matches!(self, Self::Forbidden(_) | Self::NotFound(_) | Self::Refused { .. })
    }

    /// Whether the way to the API is broken, rather than the call being wrong.
    pub(crate) fn is_outage(&self) -> bool {
        matches!(
            self,
            Self::Server { .. }
                | Self::Unavailable { .. }
                | Self::Offline
                | Self::Unreachable
                | Self::TimedOut
                | Self::NotTheApi(_)
                | Self::SignInUnconfirmed
        )
    }

    /// How long the server has asked to be left alone.
    pub(crate) fn retry_after_seconds(&self) -> Option<u64> {
        match self {
            Self::RateLimited { retry_after_seconds } => *retry_after_seconds,
            Self::Unavailable { retry_after_seconds } => Some(*retry_after_seconds),
            _ => None,
        }
    }

    /// Whether it is an outage that may meet one team alone.
    pub(crate) fn may_be_an_items_own(&self) -> bool {
        self.is_outage() && !matches!(self, Self::Offline | Self::Unavailable { .. })
    }

    /// Whether a job waits and tries the item again, since the fault would meet any other item too.
    pub(crate) fn holds_up_a_job(&self) -> bool {
        self.is_outage() || matches!(self, Self::Expired | Self::SignedOut | Self::RateLimited { .. })
    }

    pub(crate) fn message(&self) -> String {
        let quoting = |text: String, said: &str| match said {
            "" => text,
            said => format!("{text} {}", t!("It said: “{said}”", said = said)),
        };
        let to_check = |text: &str| format!("{text} {}", advice_to_check());
        match self {
            Self::SignedOut => t!("You have signed out.").into(),
            Self::Expired => t!("Your sign-in has expired. Sign in again to carry on.").into(),
            Self::Forbidden(purpose) => missing_privilege(*purpose),
            Self::NotFound(Purpose::List) => to_check(t!("There is no Team Management Service at this address.")),
            Self::NotFound(purpose) => missing_thing(*purpose).into(),
            Self::RateLimited { retry_after_seconds } => tn!(
                retry_after_seconds.map_or(5, |seconds| seconds.div_ceil(60).max(1)),
                "The server’s hourly request limit is used up. Try again in a minute.",
                "The server’s hourly request limit is used up. Try again in about {n} minutes."
            ),
            Self::SignInUnconfirmed | Self::Renewed => {
                t!("Your sign-in could not be confirmed or renewed just now. Try again in a moment.").into()
            }
            Self::Refused { status, said } => {
                quoting(t!("The server refused the request (HTTP {status}).", status = status.to_string()), said)
            }
            Self::Server { status, said } => quoting(
                t!("The server has a problem (HTTP {status}). Try again in a moment.", status = status.to_string()),
                said,
            ),
            Self::Unavailable { retry_after_seconds } => tn!(
                retry_after_seconds.div_ceil(60).max(1),
                "The server is not available (HTTP 503), and asks for a minute’s patience.",
                "The server is not available (HTTP 503), and asks for about {n} minutes’ patience."
            ),
            Self::Offline => t!("You are offline. Check your connection and try again.").into(),
            Self::Unreachable => {
                to_check(t!("The server could not be reached. It may be down, or may not allow this site (CORS)."))
            }
            Self::TimedOut => t!("The server took too long to answer. Try again in a moment.").into(),
            Self::NotTheApi(answer) => {
                to_check(&format!("{} {}", answer.words(), t!("A gateway may want you to sign in.")))
            }
            Self::TooLarge => t!("The server’s answer is larger than 64 MB, so it was not read.").into(),
            Self::TooDeep => t!("The server’s answer is nested too deeply, so it was not read.").into(),
            Self::Unreadable => to_check(t!("The server’s answer could not be understood.")),
        }
    }
}

fn missing_privilege(purpose: Purpose) -> String {
    let what = match purpose {
        Purpose::Write => t!("Your sign-in lacks the privilege to create or change teams."),
        Purpose::Delete => return t!("Your sign-in lacks the privilege to delete teams. That takes a Shop or Connect admin token; ask whoever runs this console for one.").into(),
        Purpose::Administration | Purpose::Settings => t!("Your sign-in lacks the privilege to administer teams."),
        Purpose::Team | Purpose::Members | Purpose::Projects => t!("Your sign-in lacks the privilege to read this team."),
        Purpose::Users => t!("Your sign-in lacks the privilege to look up users."),
        Purpose::List | Purpose::Session => t!("Your sign-in lacks the privilege to manage teams."),
    };
    format!("{what} {}", t!("Sign in as portal staff, or ask whoever runs this console for such access."))
}

fn missing_thing(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Team | Purpose::Write | Purpose::Delete => {
            t!("The team was not found. It may have been deleted, or your token may not reach it.")
        }
        Purpose::Users => t!("The server does not know this user, or does not offer the look-up."),
        _ => t!("This server does not offer that call, or not for this team."),
    }
}

/// The gist of an error body, be it JSON, HTML or text. Servers echo requests, so whatever looks like a secret is cut.
pub fn gist(body: &str, token: &str) -> String {
    let html_title = || body.split_once("<title>")?.1.split_once("</title>").map(|(title, _)| title.to_owned());
    let text = match lenient::value(body) {
        Ok(json) if json.get().starts_with('"') => lenient::text_of(json).into(),
        Ok(json) => {
            let members = Members::of(json);
            let texts = TELLING_KEYS.iter().filter_map(|key| members.get(key)).map(lenient::text_of);
            texts.into_iter().find(|text| !text.is_empty()).unwrap_or_default().into()
        }
        Err(_) => html_title().unwrap_or_else(|| body.chars().take(MAX_QUOTED_LENGTH * 4).collect()),
    };
    let is_opaque =
        |word: &str| word.split(|c: char| !c.is_ascii_alphanumeric() && !"+/=".contains(c)).any(|run| run.len() >= 32);
    let is_secret = |word: &str| is_opaque(word) || (!token.is_empty() && word.contains(token));
    let words: Vec<&str> = text.split_whitespace().map(|word| if is_secret(word) { "…" } else { word }).collect();
    mask_passwords(&words.join(" ")).chars().take(MAX_QUOTED_LENGTH).collect()
}
