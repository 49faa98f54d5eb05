//! The one preview of a set of changes, and its confirmation.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::{
    change_table::{ChangeTable, Previewed},
    last_activity::{self, StillInUse},
    preview_export::ChangesExport,
};
use crate::{
    domain::list::SharedRow,
    frame::note_field::JobNote,
    state::{workspace::use_workspace, writing::write_job::Stage},
    text,
    ui::{
        content::{JobPanel, Keyed, Message, Status, Text, Tone},
        controls::{Button, ButtonVariant, Form},
    },
    writing::preview::{ChangeStatus, FieldChange, REQUESTS_PER_CHANGE},
};

/// Says so where the environment is production.
#[component]
pub(crate) fn ProductionWarning() -> impl IntoView {
    let text =
        if use_workspace().environment().production { t!("Production: changes affect real customers") } else { "" };
    view! { <Message tone=Tone::Warning text /> }
}

/// Says so if a job that is started now would end with the tab.
#[component]
pub(crate) fn StorageWarning(
    /// How many items it has.
    items: usize,
) -> impl IntoView {
    let (history, text) = (use_workspace().history(), RwSignal::new(""));
    spawn_local_scoped_with_cancellation(async move {
        if !history.has_room_for(items).await {
            text.set(t!("This job will not outlast the tab, because its plan cannot be stored here. Keep the tab open until it has finished."));
        }
    });
    view! { <Message tone=Tone::Warning text /> }
}

/// The changes, with the conflicts announced.
#[component]
pub(crate) fn ChangePreview(
    /// The run and its set.
    previewed: Previewed,
    /// In a conflict, what the value is called that the change started from.
    #[prop(default = t!("Expected"))]
    origin: &'static str,
) -> impl IntoView {
    let is_there = |changes: &&[FieldChange]| changes.iter().all(|change| change.status == ChangeStatus::AlreadySet);
    let already_set = move || match previewed.set.read().by_team().filter(is_there).count() {
        0 => String::new(),
        teams => tn!(teams, "One team needs no change.", "{n} teams need no change."),
    };
    let to_disable = Memo::new(move |_| -> Vec<SharedRow> {
        let set = previewed.set.read();
        set.changes
            .iter()
            .filter(|change| last_activity::disables_its_team(change))
            .map(|change| change.team.clone())
            .collect()
    });
    view! {
        <Show when=move || !previewed.is_confirmed()>
            <StillInUse activities=previewed.activities.get_value() teams=to_disable />
        </Show>
        <OverruleAll previewed />
        <ChangeTable previewed label=t!("Changes") places=previewed.places(|change| !change.is_set_back) origin />
        <div class="actions">
            <Status class="muted" text=already_set />
            <Show when=move || !previewed.is_confirmed()>
                <ChangesExport previewed />
            </Show>
        </div>
    }
}

#[component]
fn OverruleAll(previewed: Previewed) -> impl IntoView {
    let contested = Memo::new(move |_| -> Vec<FieldChange> {
        previewed.set.read().changes.iter().filter(|change| change.is_contested()).cloned().collect()
    });
    let has_open_ones = move || contested.read().iter().any(|change| change.status != ChangeStatus::Due);
    let text = move || match contested.read().len() {
        fields @ 1.. if !previewed.is_confirmed() => {
            tn!(
                fields,
                "Someone else has changed one of these fields too.",
                "Someone else has changed {n} of these fields too."
            )
        }
        _ => String::new(),
    };
    let decide = move || {
        let (is_overruled, changes) = (has_open_ones(), contested.get());
        previewed.run.read_value().overruled.update(|overruled| {
            for change in &changes {
                overruled.set(change, is_overruled);
            }
        });
    };
    view! {
        <Message tone=Tone::Warning text>
            <Button on_click=decide>
                <Text text=move || if has_open_ones() { t!("Overrule all") } else { t!("Keep all theirs") } />
            </Button>
        </Message>
    }
}

/// The cells of a workbook that would take back what it has changed before, apart from the others.
#[component]
pub(crate) fn SetBacks(
    /// The run and its set.
    previewed: Previewed,
) -> impl IntoView {
    let places = previewed.places(|change| change.is_set_back);
    view! {
        <Show when=move || !places.read().is_empty()>
            <section class="card problems">
                <h2>
                    <Text text=move || {
                        tn!(places.read().len(), "One cell would set a change back", "{n} cells would set changes back")
                    } />
                </h2>
                <p class="muted">
                    {t!(
                        "These cells are as they were exported, and this export has been applied with other values since. Tick those that you mean to set back."
                    )}
                </p>
                <ChangeTable previewed label=t!("Set-backs") places origin=t!("Exported") />
            </section>
        </Show>
    }
}

/// States the cost, reads what is not known yet, and asks before anything is written.
#[component]
pub(crate) fn ChangeConfirmation(
    /// The run and its set.
    previewed: Previewed,
    /// Starts the run.
    #[prop(into)]
    on_confirm: Callback<()>,
    /// Tells the note's field from that of a page behind the dialog.
    note_id: &'static str,
    /// The button's label for a number of teams.
    #[prop(optional)]
    command: Option<Callback<usize, String>>,
    /// Further buttons.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let workspace = use_workspace();
    let Previewed { run, set, .. } = previewed;
    let (fresh, reading) = (StoredValue::new(run.get_value().fresh), RwSignal::from(run.get_value().fresh.job));
    let due = Memo::new(move |_| set.read().teams_with(&ChangeStatus::Due).len());
    let unread = Memo::new(move |_| set.read().teams_with(&ChangeStatus::Unread));
    let planned = Memo::new(move |_| set.read().by_team().count());
    let is_reading = move || reading.read().tally().done != reading.read().tally().total;
    // A stopped reading stays stopped: only the user starts it again.
    let is_at_rest =
        move || !reading.read().is_active() && reading.read().tally().settled() == reading.read().tally().total;
    let must_ask = move || !unread.read().is_empty() && is_at_rest();
    Effect::new(move || {
        let teams =
            if unread.read().is_empty() { set.read().teams_with(&ChangeStatus::SeemsSet) } else { unread.get() };
        if !teams.is_empty() && is_at_rest() {
            fresh.read_value().read_if_few(teams);
        }
    });
    let is_blocked = move || !matches!(run.read_value().stage(&set.read()), Stage::Ready(_));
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
            <JobPanel job=reading activity=t!("Reading the teams…") only_reads=true />
        </Show>
        <Form on_submit=on_confirm>
            <p class="muted">
                <Text text=cost />
            </p>
            <JobNote id=note_id note=run.get_value().note rule=move || run.read_value().note_rule(&set.read()) />
            <Keyed on=move || planned.get() let:items>
                {(items > 1).then(|| view! { <StorageWarning items /> })}
            </Keyed>
            <div class="actions end footer">
                {children.map(|buttons| buttons())} <Show when=must_ask>
                    <Button on_click=move || fresh.read_value().read(unread.get())>
                        <Text text=move || tn!(unread.read().len(), "Read {n} team", "Read {n} teams") />
                    </Button>
                </Show> <Button variant=ButtonVariant::Primary disabled=is_blocked>
                    <Text text=label />
                </Button>
            </div>
        </Form>
    }
}
