use leptos::prelude::*;

use super::badge::{Badge, Tone};
use crate::{
    domain::team::{Level, Standing, Usage},
    text,
};

/// What a team can run out of.
#[derive(Clone, Copy)]
pub(crate) struct Measure {
    pub(crate) key: &'static str,
    pub(crate) label: &'static str,
    pub(crate) usage: fn(&Standing) -> Usage,
    pub(crate) amount: fn(u64) -> String,
}

impl Measure {
    pub(crate) fn all() -> [Self; 3] {
        [
            Self { key: "projects", label: t!("Projects"), usage: |standing| standing.projects, amount: text::number },
            Self { key: "members", label: t!("Members"), usage: |standing| standing.members, amount: text::number },
            Self { key: "storage", label: t!("Storage"), usage: |standing| standing.storage, amount: text::size },
        ]
    }
}

/// Usage against its limit, in figures, in a word and as a bar.
///
/// ```rsx
/// <Meter label=t!("Projects") usage=standing.projects amount=text::number />
/// ```
#[component]
pub(crate) fn Meter(
    /// The bar's name for screen readers.
    label: &'static str,
    /// What is used, and of how much.
    usage: Usage,
    /// Writes an amount.
    amount: fn(u64) -> String,
    /// Marks figures whose unit nothing has stated.
    #[prop(optional)]
    is_assumed: bool,
    /// The account settings, which may have a limit, could not be read.
    #[prop(optional)]
    lacks_settings: bool,
) -> impl IntoView {
    let figures = usage.words(amount, !lacks_settings);
    let (tone, finding) = match usage.level() {
        Level::Over => (Tone::Bad, Some(t!("Over"))),
        Level::Near if usage.is_full() => (Tone::Warning, Some(t!("Full"))),
        Level::Near => (Tone::Warning, Some(t!("Near"))),
        Level::Fine | Level::Open => (Tone::Neutral, None),
    };
    view! {
        <div class=tone.on("meter")>
            <span
                class="figures"
                title=is_assumed.then(|| t!("The server does not state its unit of storage, so MB is assumed."))
            >
                {figures}
                {is_assumed.then_some("*")}
            </span>
            {finding.map(|word| view! { <Badge tone word /> })}
            {usage
                .permille()
                .map(|share| view! { <meter aria-label=label max="1000" value=share.min(1000).to_string() /> })}
        </div>
    }
}
