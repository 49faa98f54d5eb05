//! States as a word and a colour.

use leptos::prelude::*;

use crate::{
    browser::locale,
    domain::{
        date::Date,
        team::{Expiry, State},
    },
    text,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Neutral,
    Accent,
    Good,
    Warning,
    Bad,
}

impl Tone {
    /// The classes of an element of some kind in this tone.
    pub(crate) fn on(self, kind: &str) -> String {
        let tone = match self {
            Self::Neutral => "",
            Self::Accent => " accent",
            Self::Good => " good",
            Self::Warning => " warning",
            Self::Bad => " bad",
        };
        [kind, tone].concat()
    }

    /// A state's classes. The usual states stay quiet, so that the others stand out in a long list.
    pub(crate) fn class_of(state: &State) -> &'static str {
        match state {
            State::Active | State::Online => "state",
            State::Disabled | State::Offline => "badge bad",
            State::Preparing => "badge warning",
            State::Other(_) => "badge",
            State::NotStated => "muted",
        }
    }
}

/// A word or two on a coloured ground.
///
/// ```rsx
/// <Badge tone=Tone::Good word=t!("Fine") />
/// ```
#[component]
pub(crate) fn Badge(
    /// The colour.
    #[prop(default = Tone::Neutral)]
    tone: Tone,
    /// What it says.
    #[prop(into)]
    word: String,
) -> impl IntoView {
    view! { <span class=tone.on("badge") prop:textContent=text::plain(&word) /> }
}

/// A team's status, or the state of its data storage.
///
/// ```rsx
/// <StateBadge state=move || team.read().status.clone() />
/// ```
#[component]
pub(crate) fn StateBadge(
    /// The state.
    #[prop(into)]
    state: Signal<State>,
) -> impl IntoView {
    view! { <span class=move || Tone::class_of(&state.read()) prop:textContent=move || state.read().label().to_owned() /> }
}

/// When a setting runs out, marked once that is near or past.
///
/// ```rsx
/// <ExpiryBadge expiry=setting.expiry today=clock::today() />
/// ```
#[component]
pub(crate) fn ExpiryBadge(
    /// The setting's expiry.
    expiry: Expiry,
    /// The day to judge it by.
    today: Date,
) -> impl IntoView {
    let (class, word) = match &expiry {
        Expiry::Never => ("muted", t!("Never").into()),
        Expiry::Unreadable(text) => ("badge", t!("Unreadable date: {text}", text = text)),
        Expiry::On(date) if expiry.has_passed(today) => ("badge bad", t!("Expired {date}", date = locale::date(*date))),
        Expiry::On(date) if expiry.is_soon(today) => ("badge warning", t!("Soon: {date}", date = locale::date(*date))),
        Expiry::On(date) => ("", locale::date(*date)),
    };
    view! { <span class=class>{text::plain(&word)}</span> }
}
