//! What goes on around jobs on every page: the notice of unfinished work, the tab's title and the wake lock.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::{
    keep_history::KeepHistory,
    orphan_drafts::{OrphanDraft, use_orphans},
};
use crate::{
    browser::{location, wake_lock::WakeLock},
    domain::routes::Route,
    state::{workspace::use_workspace, writing::open_jobs::OpenJobs},
    text,
    ui::{
        content::{Message, Tone},
        surfaces::tab_title,
    },
};

/// Stands above the page once the user is signed in.
#[component]
pub(crate) fn JobWatch() -> impl IntoView {
    let workspace = use_workspace();
    let (open_jobs, writer) = (workspace.open_jobs(), workspace.writer());
    open_jobs.follow();
    workspace.form().follow_late_answers();

    let running = Memo::new(move |_| {
        let jobs = writer.jobs.read();
        jobs.iter().find(|(job, _)| job.is_active()).map(|(job, _)| job.tally())
    });
    Effect::new(move || {
        tab_title::set_progress(
            running
                .get()
                .filter(|tally| tally.total > 1)
                .map(|tally| format!("{}/{}", text::count(tally.settled()), text::count(tally.total))),
        )
    });
    on_cleanup(|| tab_title::set_progress(None));
    keep_awake(Memo::new(move |_| running.read().is_some()));

    // The history shows them itself, and so does the preview of the one that is being continued.
    let shown = move || {
        let mut jobs = open_jobs.others.get();
        match location::route() {
            Route::History => jobs.clear(),
            Route::Import => {
                jobs.retain(|job| workspace.importer().continued().is_none_or(|earlier| earlier.name() != job.entry))
            }
            _ => {}
        }
        jobs
    };
    let orphans = use_orphans();
    view! {
        <KeepHistory />
        <Show when=move || !shown().is_empty() || !orphans.read().is_empty()>
            <aside class="banners" aria-label=t!("Unfinished work")>
                <For each=shown key=|job| job.entry.clone() let:job>
                    <OpenJobNotice open_jobs entry=job.entry />
                </For>
                <For each=move || orphans.get() key=|id| id.clone() let:id>
                    <OrphanDraft id />
                </For>
            </aside>
        </Show>
    }
}

#[component]
fn OpenJobNotice(open_jobs: OpenJobs, entry: String) -> impl IntoView {
    let text = move || {
        let Some(job) = open_jobs.others.read().iter().find(|job| job.entry == entry).cloned() else {
            return String::new();
        };
        let (action, summary) = (job.kind.label(), job.tally.summary());
        if open_jobs.running.read().contains(&entry) {
            t!("Running in another tab. {action}: {summary}.", action = action, summary = summary)
        } else {
            t!("Unfinished work is waiting. {action}: {summary}.", action = action, summary = summary)
        }
    };
    view! {
        <Message tone=Tone::Warning text>
            <a class="link" href=Route::History.href()>
                {t!("Review")}
            </a>
        </Message>
    }
}

/// Holds a wake lock while `is_needed`, and asks anew whenever the tab comes back into view.
fn keep_awake(is_needed: Memo<bool>) {
    let (lock, returns) = (StoredValue::new_local(None::<WakeLock>), RwSignal::new(0));
    let listener = window_event_listener_untyped("visibilitychange", move |_| *returns.write() += 1);
    on_cleanup(move || listener.remove());
    Effect::new(move || {
        returns.track();
        lock.set_value(None);
        if is_needed.get() && !document().hidden() {
            spawn_local_scoped_with_cancellation(async move { lock.set_value(WakeLock::request().await) });
        }
    });
}
