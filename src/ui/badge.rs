//! States as a word and a colour.

use super::layout::{inline, muted};
use crate::{
    browser::locale,
    domain::{date::Date, setting::Expiry, team::State},
    prelude::*,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Neutral,
    Accent,
    Good,
    Warning,
    Bad,
}

pub fn badge(tone: Tone, word: &str) -> AnyView {
    let class = match tone {
        Tone::Neutral => "badge",
        Tone::Accent => "badge accent",
        Tone::Good => "badge good",
        Tone::Warning => "badge warning",
        Tone::Bad => "badge bad",
    };
    inline(class, word)
}

/// The usual states stay quiet, so that the others stand out in a long list.
pub fn state_class(state: &State) -> &'static str {
    match state {
        State::Active | State::Online => "state",
        State::Disabled | State::Offline => "badge bad",
        State::Preparing => "badge warning",
        State::Other(_) => "badge",
        State::NotStated => "muted",
    }
}

pub fn state(state: &State) -> AnyView {
    inline(state_class(state), state.label())
}

pub fn expiry(expiry: &Expiry, today: Date) -> AnyView {
    match expiry {
        Expiry::Never => muted(t!("Never")),
        Expiry::Unreadable(text) => badge(Tone::Neutral, &t!("Unreadable date: {text}", text = text)),
        Expiry::On(date) if expiry.has_passed(today) => {
            badge(Tone::Bad, &t!("Expired {date}", date = locale::date(*date)))
        }
        Expiry::On(date) if expiry.is_soon(today) => {
            badge(Tone::Warning, &t!("Soon: {date}", date = locale::date(*date)))
        }
        Expiry::On(date) => inline("", &locale::date(*date)),
    }
}
