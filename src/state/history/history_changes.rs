//! Tells this tab and the others that the history has changed, or that a job is to stop.

use leptos::prelude::*;

use crate::browser::channel::Channel;

thread_local! {
    static CHANGES: ArcTrigger = ArcTrigger::new();
    static JOB_TO_STOP: ArcRwSignal<String> = ArcRwSignal::default();
    static OTHER_TABS: Option<Channel> = Channel::open("team-console:history", |json| hear(serde_json::from_str(json).ok()));
}

fn hear(job_to_stop: Option<String>) {
    match job_to_stop {
        Some(entry) => JOB_TO_STOP.with(|job| job.set(entry)),
        None => CHANGES.with(Notify::notify),
    }
}

fn tell_all(job_to_stop: Option<String>) {
    if let Some(tabs) = OTHER_TABS.with(Clone::clone) {
        tabs.send(&job_to_stop);
    }
    hear(job_to_stop);
}

pub(crate) fn announce() {
    tell_all(None);
}

pub(super) fn ask_to_stop(entry: &str) {
    tell_all(Some(entry.into()));
}

/// Tracks what any tab writes.
pub(crate) fn track() {
    OTHER_TABS.with(|_| ());
    CHANGES.with(Track::track);
}

/// The entry whose job a tab has last asked to stop. Tracks that.
pub(crate) fn job_to_stop() -> String {
    JOB_TO_STOP.with(Get::get)
}
