//! The one preview of a set of changes, and its confirmation.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::overruling::{OverruleAll, OverruleOne};
use crate::{
    domain::{
        changes::{ChangeSet, ChangeStatus, FieldChange, REQUESTS_PER_CHANGE},
        overview::findings::AUTOMATIC_TEAMS,
        progress::Step,
    },
    state::{
        changes::change_run::{self, ChangeRun},
        history::store::HistoryPersistence,
        workspace::use_workspace,
    },
    text,
    ui::{
        content::{Badge, JobPanel, Keyed, Message, Reason, Status, TeamName, Text, Tone, job},
        controls::{BoundInput, Button, ButtonVariant, Form, FormField},
        grid::{Header, Headers, Table},
    },
};

/// The set as it stands: following the teams at first, and fixed once it is being written.
pub(crate) fn use_change_set(run: ChangeRun) -> Memo<ChangeSet> {
    Memo::new(move |_| run.confirmed.get().map_or_else(|| run.preview(), |confirmed| confirmed.set.clone()))
}

/// Says so where the environment is production.
#[component]
pub(crate) fn ProductionWarning() -> impl IntoView {
    let text =
        if use_workspace().environment().production { t!("Production: changes affect real customers") } else { "" };
    view! { <Message tone=Tone::Warning text /> }
}

/// Says so if a job that is started now would end with the tab.
#[component]
pub(crate) fn StorageWarning() -> impl IntoView {
    let (history, text) = (use_workspace().history(), RwSignal::new(""));
    spawn_local_scoped_with_cancellation(async move {
        if history.persistence().await != HistoryPersistence::Lasting {
            text.set(t!("This job will not outlast the tab, because its plan cannot be stored here. Keep the tab open until it has finished."));
        }
    });
    view! { <Message tone=Tone::Warning text /> }
}

/// Each change with its values before and after, and later what became of it.
#[component]
pub(crate) fn ChangePreview(
    /// The run that the set belongs to.
    run: ChangeRun,
    /// From `use_change_set`.
    set: Memo<ChangeSet>,
    /// In a conflict, what the value is called that the change started from.
    #[prop(default = t!("Expected"))]
    origin: &'static str,
) -> impl IntoView {
    let step_of = move |position: usize| {
        let confirmed = run.confirmed.get()?;
        let change = confirmed.set.changes.get(position).filter(|change| change.status == ChangeStatus::Due)?;
        Some(run.writing.progress.read().step(*confirmed.items.get(&change.team.key())?).clone())
    };
    let met = move || match set.read().already_set_teams {
        0 => String::new(),
        teams => tn!(teams, "One team needs no change and is left out.", "{n} teams need no change and are left out."),
    };
    view! {
        <OverruleAll run set />
        <Table
            label=t!("Changes")
            count=move || set.read().changes.len()
            item_at=move |position| Some((set.read().changes.get(position)?.clone(), step_of(position)))
            key=|(change, _)| change.team.key() + change.field.key()
            wrapping=true
            let:line
        >
            <Headers slot>
                <Header width="name" label=t!("Team") />
                <Header width="short" label=t!("Field") />
                <Header width="slim" label=t!("Before") />
                <Header width="slim" label=t!("After") />
                <Header width="wide" label=t!("Result") />
            </Headers>
            <Keyed on=move || line.get().0 let:change>
                <ChangeCells change />
            </Keyed>
            <td class="result">
                <Keyed on=move || line.get() let((change, step))>
                    <ChangeResult change step origin />
                </Keyed>
                <Show when=move || line.read().0.is_contested() && run.confirmed.read().is_none()>
                    <OverruleOne run change=Signal::derive(move || line.get().0) />
                </Show>
            </td>
        </Table>
        <Status class="muted" text=met />
    }
}

#[component]
fn ChangeCells(change: FieldChange) -> impl IntoView {
    let FieldChange { team, field, before, after, .. } = change;
    view! {
        <td class="team">
            <TeamName name=team.title().to_owned() slug=team.slug.as_str().to_owned() />
        </td>
        <td>{field.label_with(use_workspace().environment().storage_unit)}</td>
        <td class="muted before">
            <Text text=before.map_or_else(|| "…".into(), |before| field.words(&before)) />
        </td>
        <td>
            <Text text=field.words(&after) />
        </td>
    }
}

#[component]
fn ChangeResult(change: FieldChange, step: Option<Step>, origin: &'static str) -> impl IntoView {
    let words = |value: &Option<String>| change.field.words(value.as_deref().unwrap_or_default());
    let values = || {
        t!(
            "{origin}: {expected}. Theirs: {theirs}. Mine: {mine}.",
            origin = origin,
            expected = words(&change.expected),
            theirs = words(&change.before),
            mine = change.field.words(&change.after)
        )
    };
    let (tone, word, text) = match (step, change.status.clone()) {
        (Some(Step::Skipped(reason)), _) | (None, ChangeStatus::Skipped(reason)) => {
            (Tone::Warning, t!("Skipped").into(), reason)
        }
        (Some(step), _) => (job::tone_of(&step), step.label().to_owned(), step.reason().into()),
        (None, ChangeStatus::Conflict(_)) => {
            (Tone::Warning, t!("Conflict").into(), format!("{} {}", values(), t!("It is left as it is.")))
        }
        (None, ChangeStatus::Unread) => (Tone::Neutral, t!("Not read yet").into(), String::new()),
        (None, _) => {
            (Tone::Accent, t!("Will change").into(), if change.is_contested() { values() } else { String::new() })
        }
    };
    view! {
        <Badge tone word />
        <Reason text />
    }
}

/// States the cost, reads what is not known yet, and asks before anything is written.
#[component]
pub(crate) fn ChangeConfirmation(
    /// The run that the set belongs to.
    run: ChangeRun,
    /// From `use_change_set`.
    set: Memo<ChangeSet>,
    /// Starts the run with the reason given, or says what is wrong with that.
    on_confirm: Callback<String, Result<(), String>>,
    /// The button's label for a number of teams.
    #[prop(optional)]
    command: Option<Callback<usize, String>>,
    /// Further buttons.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let workspace = use_workspace();
    let (reason, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let due = Memo::new(move |_| set.read().due_by_team().len());
    let unread = Memo::new(move |_| {
        change_run::distinct(
            set.read().changes.iter().filter(|change| change.status == ChangeStatus::Unread).map(|change| &change.team),
        )
    });
    let is_reading = move || run.fresh.job.tally().done != run.fresh.job.tally().total;
    let must_ask = move || !unread.read().is_empty() && !is_reading();
    Effect::new(move || {
        // A stopped reading stays stopped: only the user starts it again.
        if must_ask() && unread.read().len() <= AUTOMATIC_TEAMS && !run.fresh.job.is_active() {
            run.fresh.read(unread.get());
        }
    });
    // An unread team would be dropped from a job that is continued.
    let is_blocked = move || {
        due.get() == 0 || run.fresh.job.is_active() || (run.continued.read().is_some() && !unread.read().is_empty())
    };
    let cost = move || {
        let allowance = workspace.client.allowance.get_untracked();
        if !must_ask() {
            return allowance.cost(due.get() * REQUESTS_PER_CHANGE);
        }
        let teams = unread.read().len();
        let gap = t!("{n} teams have not been read, so the preview is not complete.", n = text::count(teams));
        text::sentences(&[&gap, &allowance.cost(teams + (teams + due.get()) * REQUESTS_PER_CHANGE)])
    };
    let label = move || {
        command.map_or_else(|| tn!(due.get(), "Change {n} team", "Change {n} teams"), |command| command.run(due.get()))
    };
    view! {
        <Show when=is_reading>
            <JobPanel job=run.fresh.job activity=t!("Reading the teams…") only_reads=true />
        </Show>
        <Form on_submit=move || error.set(on_confirm.run(reason.get()).err().unwrap_or_default())>
            <Show when=move || run.needs_reason(&set.read())>
                <FormField id="confirmation" label=t!("Reason") error>
                    <BoundInput text=reason />
                </FormField>
            </Show>
            <p class="muted">
                <Text text=cost />
            </p>
            <Show when={move || due.get() > 1}>
                <StorageWarning />
            </Show>
            <div class="actions end footer">
                {children.map(|buttons| buttons())} <Show when=must_ask>
                    <Button on_click=move || run.fresh.read(unread.get())>
                        <Text text=move || tn!(unread.read().len(), "Read {n} team", "Read {n} teams") />
                    </Button>
                </Show> <Button variant=ButtonVariant::Primary disabled=is_blocked>
                    <Text text=label />
                </Button>
            </div>
        </Form>
    }
}
