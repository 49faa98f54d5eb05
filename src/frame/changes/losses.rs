//! Says what a delete would lose, before it is confirmed.

use leptos::prelude::*;

use crate::{
    api::jobs::phase::Phase,
    domain::{
        changes::loss::{self, Loss},
        list::SharedRow,
        overview::findings::AUTOMATIC_TEAMS,
        team::{Id, Person},
    },
    state::workspace::use_workspace,
    text::{self, isolate},
    ui::{
        content::{JobPanel, Message, Text, Tone},
        controls::Button,
        surfaces::Fact,
    },
};

const MOST_OWNERS_NAMED: usize = 3;

#[component]
pub(super) fn Losses(teams: StoredValue<Vec<SharedRow>>) -> impl IntoView {
    let run = use_workspace().bulk().changes;
    let (fresh, is_few) = (run.fresh, teams.read_value().len() <= AUTOMATIC_TEAMS);
    run.read_if_few(teams.get_value());
    let loss = Memo::new(move |_| Loss::of(&teams.read_value(), |id| fresh.current(id)));
    let fact = move |term: &'static str, words: fn(&Loss) -> String| {
        let text =
            move || if is_few && fresh.job.phase.get() == Phase::Running { "…".into() } else { words(&loss.read()) };
        view! {
            <Fact term>
                <Text text />
            </Fact>
        }
    };
    view! {
        <dl class="losses">
            <Fact term=t!("Owner")>
                <Owners loss />
            </Fact>
            {fact(t!("Account type"), Loss::account_types)}
            {fact(t!("Projects"), |loss| loss.projects.words(text::number))}
            {fact(t!("Members"), |loss| loss.members.words(text::number))}
            {fact(t!("Storage"), |loss| loss.storage.words(text::size))}
        </dl>
        <Message tone=Tone::Warning text=move || loss.read().warning() />
        {(!is_few).then(|| view! { <ReadOnRequest teams /> })}
    }
}

#[component]
fn Owners(loss: Memo<Loss>) -> impl IntoView {
    let people = use_workspace().people;
    let named = Memo::new(move |_| loss.read().owners.iter().take(MOST_OWNERS_NAMED).cloned().collect::<Vec<Id>>());
    Effect::new(move || people.want(named.get()));
    let text = move || {
        let (known, loss) = (people.known.read(), loss.read());
        let name = |id: &Id| {
            known.get(id).and_then(Option::as_ref).map_or_else(|| id.as_str().into(), Person::label_with_email)
        };
        let names = named.read().iter().map(|id| isolate(&name(id))).collect::<Vec<String>>().join(", ");
        let names = match loss.owners.len().saturating_sub(MOST_OWNERS_NAMED) {
            0 => names,
            more => t!("{names} and {n} more", names = names, n = text::count(more)),
        };
        loss::with_unknown(names, loss.unknown_owners)
    };
    view! { <Text text /> }
}

/// States what reading many teams costs, and asks.
#[component]
fn ReadOnRequest(teams: StoredValue<Vec<SharedRow>>) -> impl IntoView {
    let workspace = use_workspace();
    let (fresh, count) = (workspace.bulk().changes.fresh, teams.read_value().len());
    let cost = move || {
        if fresh.job.tally().total > 0 {
            return String::new();
        }
        let cost = workspace.client.allowance.get_untracked().cost(count);
        text::sentences(&[t!("What would be lost is not known until the teams have been read."), &cost])
    };
    view! {
        <Message text=cost>
            <Button on_click=move || {
                fresh.read(teams.get_value())
            }>{tn!(count, "Read {n} team", "Read {n} teams")}</Button>
        </Message>
        <Show when=move || fresh.job.tally().done != fresh.job.tally().total>
            <JobPanel job=fresh.job activity=t!("Reading the teams…") only_reads=true />
        </Show>
    }
}
