use super::{
    badge::{Tone, badge},
    layout::{block, inline},
};
use crate::{
    domain::{
        quota::{Level, Standing},
        team::Usage,
    },
    prelude::*,
    text,
};

pub fn meter(label: &'static str, usage: Usage, amount: fn(u64) -> String) -> AnyView {
    let figures = match (usage.used.map(amount), usage.limit.map(amount)) {
        (Some(used), Some(limit)) => t!("{used} of {limit}", used = used, limit = limit),
        (Some(used), None) => t!("{used}, no limit stated", used = used),
        (None, _) => t!("Not stated").into(),
    };
    let (class, finding) = match usage.level() {
        Level::Over => ("meter bad", Some(badge(Tone::Bad, t!("Over")))),
        Level::Near => ("meter warning", Some(badge(Tone::Warning, t!("Near")))),
        Level::Fine | Level::Open => ("meter", None),
    };
    let bar = usage
        .permille()
        .map(|permille| markup! { <meter aria-label=label max="1000" value=permille.min(1000).to_string() /> });
    block(class, [Some(inline("figures", &figures)), finding, bar].into_iter().flatten().collect())
}

pub fn labels() -> [&'static str; 3] {
    [t!("Projects"), t!("Members"), t!("Storage")]
}

/// In the order of `labels`.
pub fn meters(standing: &Standing) -> [AnyView; 3] {
    let [projects, members, storage] = labels();
    [
        meter(projects, standing.projects, text::number),
        meter(members, standing.members, text::number),
        meter(storage, standing.storage, text::size),
    ]
}
