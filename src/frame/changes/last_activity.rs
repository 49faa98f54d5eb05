//! Says when teams last worked, before they are disabled or deleted.

use leptos::prelude::*;

use crate::{
    domain::{
        limits::AUTOMATIC_TEAMS,
        list::SharedRow,
        team::{Field, State},
    },
    state::{
        teams::activities::{self, Activities},
        workspace::use_workspace,
    },
    ui::content::{Message, Text, Tone},
    writing::preview::{ChangeStatus, FieldChange},
};

pub(super) fn disables_its_team(change: &FieldChange) -> bool {
    change.field == Field::Status
        && State::parse(&change.after) == State::Disabled
        && matches!(change.status, ChangeStatus::Due | ChangeStatus::Unread)
}

/// One team's last activity, once it has been read.
#[component]
pub(super) fn LastActivity(
    activities: Activities,
    team: Signal<SharedRow>,
    /// For where no column names it.
    #[prop(optional)]
    is_labelled: bool,
) -> impl IntoView {
    let activities = StoredValue::new(activities);
    let class = move || if activities.read_value().is_recent(&team.read().id) { "activity recent" } else { "activity" };
    let text = move || match activities.read_value().of(&team.read().id) {
        Some(read) if is_labelled => format!("{}: {}", t!("Last activity"), activities::words(&read)),
        Some(read) => activities::words(&read),
        None => String::new(),
    };
    view! {
        <span class=class>
            <Text text />
        </span>
    }
}

/// Reads the last activity of the teams that a preview would disable, and points out those that are in use.
#[component]
pub(super) fn StillInUse(activities: Activities, teams: Memo<Vec<SharedRow>>) -> impl IntoView {
    let (client, activities) = (use_workspace().client, StoredValue::new(activities));
    let is_few = move || teams.read().len() <= AUTOMATIC_TEAMS;
    Effect::new(move || {
        if is_few() && !teams.read().is_empty() {
            activities.read_value().read(client, &teams.read());
        }
    });
    on_cleanup({
        let activities = activities.get_value();
        move || activities.call_off()
    });
    let limit =
        move || if is_few() { "" } else { t!("The last activity is shown only where up to 100 teams are disabled.") };
    view! {
        <Message tone=Tone::Warning text=move || activities.read_value().warning(&teams.read()) />
        <Message text=limit />
    }
}
