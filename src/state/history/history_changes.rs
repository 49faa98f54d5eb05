//! Tells this tab and the others that the history has changed.

use std::cell::OnceCell;

use leptos::prelude::*;

use crate::browser::channel::Channel;

thread_local! {
    static CHANGES: ArcTrigger = ArcTrigger::new();
    static OTHER_TABS: OnceCell<Option<Channel>> = const { OnceCell::new() };
}

fn other_tabs() -> Option<Channel> {
    OTHER_TABS.with(|tabs| {
        tabs.get_or_init(|| Channel::open("team-console:history", |_| CHANGES.with(Notify::notify))).clone()
    })
}

pub(crate) fn announce() {
    CHANGES.with(Notify::notify);
    if let Some(tabs) = other_tabs() {
        tabs.send(&());
    }
}

/// Tracks what any tab writes.
pub(crate) fn track() {
    other_tabs();
    CHANGES.with(Track::track);
}
