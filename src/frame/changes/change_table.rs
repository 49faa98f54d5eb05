//! The table of a set of changes: each with its values before and after, and later what became of it.

use std::sync::Arc;

use leptos::prelude::*;

use super::last_activity::{self, LastActivity};
use crate::{
    domain::progress::Step,
    state::{changes::change_run::ChangeRun, teams::activities::Activities, workspace::use_workspace},
    text::{self, isolate},
    ui::{
        content::{Badge, Keyed, Reason, TeamName, Text, Tone, job},
        grid::{Header, Headers, Table},
    },
    writing::preview::{self, ChangeSet, ChangeStatus, FieldChange},
};

/// A run with its set of changes, for the components that show it.
#[derive(Clone, Copy)]
pub(crate) struct Previewed {
    pub(crate) run: StoredValue<ChangeRun>,
    pub(crate) set: Memo<Arc<ChangeSet>>,
    /// Of the teams that it would disable.
    pub(super) activities: StoredValue<Activities>,
}

impl Previewed {
    pub(crate) fn new(run: ChangeRun) -> Self {
        let run = StoredValue::new(run);
        Self { run, set: Memo::new(move |_| run.read_value().set()), activities: StoredValue::default() }
    }

    pub(crate) fn is_confirmed(self) -> bool {
        self.run.read_value().started().is_some()
    }

    /// The places of the changes that pass `test` and are not there already.
    pub(super) fn places(self, test: fn(&FieldChange) -> bool) -> Memo<Vec<usize>> {
        Memo::new(move |_| {
            let set = self.set.read();
            let changes = set.changes.iter().enumerate();
            changes
                .filter(|(_, change)| change.status != ChangeStatus::AlreadySet && test(change))
                .map(|(place, _)| place)
                .collect()
        })
    }
}

#[component]
pub(super) fn ChangeTable(
    previewed: Previewed,
    label: &'static str,
    /// From `Previewed::places`.
    places: Memo<Vec<usize>>,
    /// In a conflict, what the value is called that the change started from.
    origin: &'static str,
) -> impl IntoView {
    let item_at = move |position: usize| {
        let change = previewed.set.read().changes.get(*places.read().get(position)?)?.clone();
        let step = previewed.run.read_value().step_of(&change);
        Some((change, step))
    };
    view! {
        <Table
            label
            count=move || places.read().len()
            item_at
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
                <Show when=move || line.read().0.needs_a_tick() && !previewed.is_confirmed()>
                    <Tick previewed change=Signal::derive(move || line.get().0) />
                </Show>
                <Show when=move || last_activity::disables_its_team(&line.read().0) && !previewed.is_confirmed()>
                    <LastActivity
                        activities=previewed.activities.get_value()
                        team=Signal::derive(move || line.get().0.team)
                        is_labelled=true
                    />
                </Show>
            </td>
        </Table>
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
    let mut remarks = Vec::new();
    if change.is_contested() {
        remarks.push(t!(
            "{origin}: {expected}. Theirs: {theirs}. Mine: {mine}.",
            origin = origin,
            expected = words(&change.expected),
            theirs = words(&change.before),
            mine = change.field.words(&change.after)
        ));
    }
    if change.status == ChangeStatus::Conflict {
        remarks.push(t!("It is left as it is.").into());
    } else if !preview::can_be_set(change.field, change.before.as_deref().unwrap_or_default()) {
        remarks.push(t!("An undo cannot go back to “{value}”.", value = words(&change.before)));
    }
    let (tone, word, text) = match (step, &change.status) {
        (Some(Step::Skipped(reason)), _) => (Tone::Warning, t!("Skipped").into(), reason),
        (Some(step), _) => (job::tone_of(&step), step.label().to_owned(), step.reason().into()),
        (None, status @ ChangeStatus::Skipped(cause)) => (Tone::Warning, status.label().into(), cause.words()),
        (None, status @ ChangeStatus::Conflict) => (Tone::Warning, status.label().into(), remarks.join(" ")),
        (None, status @ ChangeStatus::Due) => (Tone::Accent, status.label().into(), remarks.join(" ")),
        (None, status) => (Tone::Neutral, status.label().into(), String::new()),
    };
    view! {
        <Badge tone word />
        <Reason text />
    }
}

/// Overrules a colleague, or asks for a set-back.
#[component]
fn Tick(previewed: Previewed, change: Signal<FieldChange>) -> impl IntoView {
    let overruled = RwSignal::from(previewed.run.get_value().overruled);
    let word = if change.read_untracked().is_set_back { t!("Set back") } else { t!("Overrule") };
    let name = move || {
        let FieldChange { team, field, .. } = change.get();
        text::plain(&t!("{word}: {field} of {team}", word = word, field = field.label(), team = isolate(team.title())))
    };
    view! {
        <label class="overrule">
            <input
                type="checkbox"
                aria-label=name
                prop:checked=move || overruled.read().has(&change.read())
                on:change=move |event| overruled.write().set(&change.get(), event_target_checked(&event))
            />
            {word}
        </label>
    }
}
