//! Says what a delete would lose, before it is confirmed.

use leptos::prelude::*;

use crate::{
    domain::{
        changes::loss::{self, Loss},
        limits::AUTOMATIC_TEAMS,
        team::{Id, Person},
    },
    state::{changes::delete_run::DeleteRun, workspace::use_workspace},
    text::{self, isolate},
    ui::{
        content::{JobPanel, Message, Text, Tone},
        controls::Button,
        surfaces::Fact,
    },
    writing::jobs::phase::Phase,
};

const MOST_OWNERS_NAMED: usize = 3;

#[component]
pub(super) fn Losses(run: StoredValue<DeleteRun>) -> impl IntoView {
    let DeleteRun { teams, fresh, activities, .. } = run.get_value();
    let (reading, is_few) = (RwSignal::from(fresh.job.clone()), teams.len() <= AUTOMATIC_TEAMS);
    if is_few {
        run.read_value().read();
    }
    let last_activity = move || {
        let run = run.read_value();
        if is_few && activities.job.read().phase() == Phase::Running {
            "…".into()
        } else {
            run.activities.latest_in_words(&run.teams)
        }
    };
    let loss = Memo::new(move |_| Loss::of(&teams, |id| fresh.current(id)?.ok()));
    let fact = move |term: &'static str, words: fn(&Loss) -> String| {
        let text =
            move || if is_few && reading.read().phase() == Phase::Running { "…".into() } else { words(&loss.read()) };
        view! {
            <Fact term>
                <Text text />
            </Fact>
        }
    };
    let warning = move || {
        let run = run.read_value();
        text::sentences(&[&run.activities.warning(&run.teams), &loss.read().warning()])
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
            <Fact term=t!("Last activity")>
                <Text text=last_activity />
            </Fact>
        </dl>
        <Message tone=Tone::Warning text=warning />
        {(!is_few).then(|| view! { <ReadOnRequest run /> })}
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
fn ReadOnRequest(run: StoredValue<DeleteRun>) -> impl IntoView {
    let workspace = use_workspace();
    let (reading, count) = (RwSignal::from(run.get_value().fresh.job), run.read_value().teams.len());
    let dating = RwSignal::from(run.get_value().activities.job);
    let cost = move || {
        if reading.read().tally().total > 0 {
            return String::new();
        }
        let cost = workspace.client.allowance.get_untracked().cost(count * 2);
        text::sentences(&[t!("What would be lost is not known until the teams have been read."), &cost])
    };
    view! {
        <Message text=cost>
            <Button on_click=move || run.read_value().read()>{tn!(count, "Read {n} team", "Read {n} teams")}</Button>
        </Message>
        <Show when=move || reading.read().tally().done != reading.read().tally().total>
            <JobPanel job=reading activity=t!("Reading the teams…") only_reads=true />
        </Show>
        <Show when=move || dating.read().tally().done != dating.read().tally().total>
            <JobPanel job=dating activity=t!("Reading the projects’ dates…") only_reads=true />
        </Show>
    }
}
