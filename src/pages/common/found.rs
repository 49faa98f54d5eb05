//! What is said of a search for many teams: in its dialog, and above the teams that it found.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use crate::{
    browser::locale,
    domain::find::answers::{FindNotes, Miss},
    state::{find::look_up::LookUp, workspace::use_workspace},
    text::{self, isolate},
    ui::{
        content::{JobPanel, Keyed, Message, Text},
        controls::Button,
    },
    writing::jobs::phase::Phase,
};

const QUICK_LOOK_UPS: usize = 20;

/// The entries that gave no team, and why an address may have more.
#[component]
pub(crate) fn Notes(
    /// What there is to say.
    #[prop(into)]
    notes: Signal<FindNotes>,
) -> impl IntoView {
    let line = |(miss, entries): (Miss, Vec<String>)| {
        let entries: Vec<String> = entries.iter().map(|entry| isolate(entry)).collect();
        view! {
            <p>
                <span class="strong">{miss.words()}</span>
                " "
                <Text text=entries.join(", ") />
            </p>
        }
    };
    view! {
        <Show when=move || !notes.read().misses.is_empty()>
            <div class="notice warning" role="status">
                <div class="misses" role="group" aria-label=t!("Entries without a team") tabindex="0">
                    <Keyed on=move || notes.get().misses let:misses>
                        {misses.into_iter().map(line).collect_view()}
                    </Keyed>
                </div>
            </div>
        </Show>
        <Message text=move || notes.read().caveat() />
    }
}

/// States the cost of many look-ups and asks, and then shows how they go.
#[component]
pub(crate) fn LookUpProgress(
    /// The look-up.
    look_up: LookUp,
    /// Stands before the cost.
    #[prop(optional, into)]
    preface: TextProp,
) -> impl IntoView {
    let (allowance, job) = (use_workspace().client.allowance, look_up.job);
    let waiting = move || look_up.awaiting_consent.read().len();
    let cost = move || {
        if waiting() == 0 {
            return String::new();
        }
        let unlisted = t!("{n} entries are in none of your lists.", n = text::count(waiting()));
        text::sentences(&[&preface.get(), &unlisted, &allowance.get_untracked().cost(look_up.cost())])
    };
    // A few look-ups are over before a panel could be read.
    let needs_panel = move || match job.read().phase() {
        Phase::Idle => false,
        Phase::Running => job.read().tally().total > QUICK_LOOK_UPS,
        Phase::Finished => job.read().tally().done != job.read().tally().total,
        Phase::Paused { .. } | Phase::Stopped(_) => true,
    };
    view! {
        <Message text=cost>
            <Button on_click=move || look_up.start(look_up.awaiting_consent.get())>
                <Text text=move || t!("Look up {n} entries", n = text::count(waiting())) />
            </Button>
        </Message>
        <Show when=needs_panel>
            <JobPanel job activity=t!("Looking up…") only_reads=true />
        </Show>
    }
}

/// Stands above a table of the found teams, and keeps them up to date while it is in view.
#[component]
pub(crate) fn FoundSummary() -> impl IntoView {
    let workspace = use_workspace();
    let (finder, is_due) = (workspace.finder(), workspace.directory.is_found_due);
    Effect::new(move || {
        if is_due.get() {
            spawn_local_scoped_with_cancellation(async move {
                finder.renew().await;
                is_due.set(false);
            });
        }
    });
    let age = move || {
        if workspace.directory.found.index.read().rows().is_empty() {
            return String::new();
        }
        t!("These teams are shown as they were found at {time}.", time = locale::time(finder.search.read().found_at))
    };
    view! {
        <Notes notes=move || finder.search.read().notes.clone() />
        <LookUpProgress look_up=finder.again preface=age />
    }
}
