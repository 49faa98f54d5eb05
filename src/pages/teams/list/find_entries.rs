//! The entries of Find many, each with what it found.

use std::collections::HashSet;

use leptos::prelude::*;

use crate::{
    domain::{
        find::{
            answers::{Answer, FoundTeams},
            entries::Entry,
            request::FindRequest,
        },
        team::Id,
    },
    state::workspace::use_workspace,
    text,
    ui::{
        content::{Text, UserText},
        controls::{Checkbox, FormField, LabelPlace},
        grid::{Header, Headers, Table},
    },
};

const MOST_TEAMS_NAMED: usize = 5;

fn result_in_words(answer: Option<&Answer>, with_joined: bool) -> String {
    let Some(answer) = answer else { return "…".into() };
    let teams = answer.teams(with_joined);
    if teams.is_empty() {
        t!("No team").into()
    } else {
        text::some_of(teams.iter().map(|(team, _)| team.title()), MOST_TEAMS_NAMED)
    }
}

#[component]
pub(super) fn EntryTable(entries: Memo<Vec<Entry>>) -> impl IntoView {
    let finder = use_workspace().finder();
    let (answers, pasted) = (finder.typed.answers, finder.pasted);
    let tick = move |entry: Entry, is_on: bool| {
        if is_on {
            pasted.unticked.write().remove(&entry);
        } else {
            pasted.unticked.write().insert(entry);
        }
    };
    view! {
        <Table
            label=t!("Entries")
            count=move || entries.read().len()
            item_at=move |position| entries.read().get(position).cloned()
            key=Entry::to_text
            wrapping=true
            let:entry
        >
            <Headers slot>
                <Header width="wide" label=t!("Entry") />
                <Header width="wide" label=t!("Found") />
            </Headers>
            <td class="team">
                <label class="entry">
                    <input
                        type="checkbox"
                        prop:checked=move || !pasted.unticked.read().contains(&entry.read())
                        on:change=move |event| tick(entry.get(), event_target_checked(&event))
                    />
                    <UserText text=move || entry.read().as_str().to_owned() />
                </label>
            </td>
            <td class="strong">
                <Text text=move || result_in_words(answers.read().get(&entry.read()), pasted.with_joined.get()) />
            </td>
        </Table>
    }
}

/// Offers the teams that the people behind the addresses have merely joined.
#[component]
pub(super) fn JoinedTeams(request: Memo<FindRequest>) -> impl IntoView {
    let finder = use_workspace().finder();
    let (answers, with_joined) = (finder.typed.answers, finder.pasted.with_joined);
    let teams = move |with_joined: bool| -> HashSet<Id> {
        let found = FoundTeams::of(&FindRequest { with_joined, ..request.get() }, &answers.read());
        found.teams.iter().map(|team| team.id.clone()).collect()
    };
    let has_people = move || {
        request.read().entries.iter().any(|entry| matches!(answers.read().get(entry), Some(Answer::Person { .. })))
    };
    let count = move || tn!(teams(true).difference(&teams(false)).count(), "{n} team", "{n} teams");
    view! {
        <Show when=has_people>
            <div class="actions">
                <FormField
                    id="joined"
                    label=t!("Also the teams that these people have only joined")
                    place=LabelPlace::Beside
                >
                    <Checkbox checked=move || with_joined.get() on_change=move |is_on: bool| with_joined.set(is_on) />
                </FormField>
                <span class="muted">
                    <Text text=count />
                </span>
            </div>
        </Show>
    }
}
