//! Exports a preview that has not been confirmed.

use std::sync::Arc;

use leptos::prelude::*;

use super::change_table::Previewed;
use crate::{
    domain::{
        list::{People, SharedRow},
        spreadsheet::write::previews::{self, Occasion, ProposedChange, ProposedDelete, ProposedValue},
    },
    frame::export_buttons::ExportButtons,
    state::{
        changes::delete_run::DeleteRun,
        export::{ExportRequest, Format},
        teams::activities::{self, Activities},
        workspace::use_workspace,
    },
    writing::preview::{ChangeStatus, FieldChange},
};

#[component]
fn PreviewButtons(
    request: Callback<Format, ExportRequest>,
    #[prop(into)] is_incomplete: Signal<bool>,
) -> impl IntoView {
    view! {
        <div class="actions preview-exports">
            <ExportButtons
                request
                is_empty=is_incomplete
                csv_label=t!("Export the preview as CSV")
                excel_label=t!("Export the preview as Excel")
            />
        </div>
    }
}

fn proposed_change(changes: &[FieldChange], activities: &Activities) -> Option<ProposedChange> {
    let value = |change: &FieldChange| {
        let is_wanted = matches!(change.status, ChangeStatus::Due | ChangeStatus::Unread | ChangeStatus::SeemsSet);
        ProposedValue {
            field: change.field,
            before: change.before.clone(),
            after: is_wanted.then(|| change.after.clone()),
        }
    };
    let result = |change: &FieldChange| match &change.status {
        ChangeStatus::Skipped(cause) => {
            format!("{}: {}. {}", change.field.label(), change.status.label(), cause.words())
        }
        status => format!("{}: {}.", change.field.label(), status.label()),
    };
    let team = changes.first()?.team.clone();
    Some(ProposedChange {
        values: changes.iter().map(value).collect(),
        result: changes.iter().map(result).collect::<Vec<String>>().join(" "),
        last_activity: activities.of(&team.id).as_ref().map(activities::words).unwrap_or_default(),
        team,
    })
}

#[component]
pub(super) fn ChangesExport(previewed: Previewed) -> impl IntoView {
    let environment = use_workspace().environment();
    let request = Callback::new(move |format| {
        let (set, activities) = (previewed.set.get(), previewed.activities.get_value());
        let teams = set.by_team().filter_map(|changes| proposed_change(changes, &activities)).collect();
        let occasion =
            Occasion { environment: environment.name.clone(), note: previewed.run.read_value().note.typed.get() };
        ExportRequest::Table(format, previews::changes(teams, occasion, environment.storage_unit))
    });
    let is_incomplete =
        move || previewed.set.read().changes.is_empty() || previewed.run.read_value().fresh.job.read().is_active();
    view! { <PreviewButtons request is_incomplete /> }
}

#[component]
pub(super) fn DeletesExport(run: StoredValue<DeleteRun>) -> impl IntoView {
    let environment = use_workspace().environment();
    let request = Callback::new(move |format| {
        let DeleteRun { teams, fresh, activities, note, .. } = run.get_value();
        let proposed = |team: &SharedRow| ProposedDelete {
            team: team.clone(),
            read: fresh.current(&team.id).and_then(Result::ok),
            last_activity: activities.of(&team.id).as_ref().map_or_else(|| t!("not known").into(), activities::words),
        };
        let proposed: Arc<Vec<ProposedDelete>> = Arc::new(teams.iter().map(proposed).collect());
        // The rest of a job knows its teams' owners only once it has read them.
        let as_read = |delete: &ProposedDelete| {
            delete.read.as_ref().map_or(delete.team.clone(), |read| Arc::new(read.row.clone()))
        };
        let teams = proposed.iter().map(as_read).collect();
        let occasion = Arc::new(Occasion { environment: environment.name.clone(), note: note.typed.get() });
        ExportRequest::WithOwners(
            format,
            teams,
            Arc::new(move |_: People| previews::deletes(proposed.clone(), occasion.clone())),
        )
    });
    let is_incomplete = move || {
        let run = run.read_value();
        run.fresh.job.read().is_active() || run.activities.job.read().is_active()
    };
    view! { <PreviewButtons request is_incomplete /> }
}
