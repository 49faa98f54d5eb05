//! Looks up the owners of some teams: a few unasked, and many once the user has agreed.

use leptos::prelude::*;

use crate::{
    domain::{
        limits::AUTOMATIC_TEAMS,
        list::{SharedRow, owners},
    },
    state::workspace::use_workspace,
    text,
    ui::{
        content::{JobPanel, Message, Text, Tone},
        controls::Button,
    },
    writing::jobs::phase::Phase,
};

/// The look-up's cost and progress, and how many teams are left without an owner.
#[component]
pub(crate) fn OwnerProgress(
    /// The teams whose owners are wanted.
    teams: Signal<Vec<SharedRow>>,
) -> impl IntoView {
    let workspace = use_workspace();
    let (look_up, known) = (workspace.owners(), workspace.people.known);
    let job = look_up.job;
    let due = Memo::new(move |_| look_up.due(&teams.read()).len());
    // What has failed or was stopped stays so: only the user starts it again.
    let is_at_rest = move || !job.read().is_active() && job.read().tally().done == job.read().tally().total;
    let start = move || look_up.start(look_up.due(&teams.read()));
    Effect::new(move || {
        if (1..=AUTOMATIC_TEAMS).contains(&due.get()) && is_at_rest() {
            untrack(start);
        }
    });
    let needs_consent = move || due.get() > AUTOMATIC_TEAMS && is_at_rest();
    let text = move || {
        if look_up.is_impossible() {
            return t!("This server cannot look users up, so owners are known only by their ids.").into();
        }
        let missing = owners::teams_without_owner(&teams.read(), &known.read());
        if missing == 0 || !look_up.is_prepared.get() || job.read().is_active() {
            return String::new();
        }
        let cost =
            if needs_consent() { workspace.client.allowance.get_untracked().cost(due.get()) } else { String::new() };
        text::sentences(&[
            &tn!(missing, "The owner of one team is not known.", "The owners of {n} teams are not known."),
            &cost,
        ])
    };
    // A few look-ups are over before a panel could be read.
    let needs_panel = move || match job.read().phase() {
        Phase::Running => job.read().tally().total > AUTOMATIC_TEAMS,
        _ => job.read().tally().done != job.read().tally().total,
    };
    view! {
        <Message tone=Tone::Warning text>
            <Show when=needs_consent>
                <Button on_click=start>
                    <Text text=move || t!("Look up {n} owners", n = text::count(due.get())) />
                </Button>
            </Show>
        </Message>
        <Show when=needs_panel>
            <JobPanel job activity=t!("Looking up the owners…") only_reads=true />
        </Show>
    }
}
