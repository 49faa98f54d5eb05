//! What the dialog shows for a set of changes.

use std::sync::Arc;

use leptos::prelude::*;

use super::{
    change_table::Previewed,
    edited_fields::EditedFields,
    preview::{ChangeConfirmation, ChangePreview},
    results::{CancelButton, Results},
};
use crate::{
    state::{
        changes::{change_run::ChangeRun, dialog::BulkRequest},
        workspace::use_workspace,
    },
    text,
    ui::{
        content::{Message, Tone},
        controls::Button,
    },
    writing::{
        history::entry::HistoryEntry,
        jobs::plan::ChangeBasis,
        record::{WriteOrigin, WriteRecord},
    },
};

const MOST_TEAMS_NAMED: usize = 3;

/// What leads up to the preview, the preview, and below it the confirmation or, once that is given, the results.
#[component]
pub(super) fn ChangeTeams(request: Arc<BulkRequest>, run: ChangeRun) -> impl IntoView {
    let (bulk, previewed) = (use_workspace().bulk(), Previewed::new(run.clone()));
    if !previewed.is_confirmed() {
        run.read_if_few();
    }
    let lead = match (&*request, &run.basis) {
        (BulkRequest::Disable(_), _) => view! { <p>{t!("A disabled team can be enabled again.")}</p> }.into_any(),
        (BulkRequest::Enable(_), _) => view! { <p>{t!("An enabled team can be disabled again.")}</p> }.into_any(),
        (BulkRequest::Edit(teams), _) => {
            let teams = teams.clone();
            view! {
                <Show when=move || !previewed.is_confirmed()>
                    <EditedFields run=previewed.run teams=teams.clone() />
                </Show>
            }
            .into_any()
        }
        (BulkRequest::Undo { only, .. }, ChangeBasis::Undo(entry)) => {
            view! { <AboutUndo entry=entry.clone() is_part=only.is_some() previewed /> }.into_any()
        }
        _ => ().into_any(),
    };
    let on_confirm = move || _ = bulk.confirm("");
    let command = Callback::new(move |teams: usize| request.command(teams));
    view! {
        {lead}
        <ChangePreview previewed />
        <Show when=move || !previewed.is_confirmed() fallback=|| view! { <Results /> }>
            <ChangeConfirmation previewed on_confirm command note_id="bulk-note">
                <CancelButton />
            </ChangeConfirmation>
        </Show>
    }
}

#[component]
fn AboutUndo(entry: Arc<HistoryEntry>, is_part: bool, previewed: Previewed) -> impl IntoView {
    let (bulk, name) = (use_workspace().bulk(), StoredValue::new(entry.name().to_owned()));
    let extent = match entry.records.first().map(|record| record.origin) {
        Some(WriteOrigin::Job { total }) if is_part => t!(
            "This undo covers only {names}. The rest of the entry’s {n} teams stay as they are.",
            names = text::some_of(entry.records.iter().map(WriteRecord::team_name), MOST_TEAMS_NAMED),
            n = text::count(total)
        ),
        Some(WriteOrigin::Job { total: total @ 2.. }) => {
            t!("This undo covers the whole entry, with its {n} teams.", n = text::count(total))
        }
        _ => String::new(),
    };
    let mut remarks = Vec::from_iter(entry.limit_of_undo());
    if entry.can_be_continued() {
        remarks.push(if is_part {
            t!("The job is unfinished, and no longer running. This undo ends it for these teams.")
        } else {
            t!("The job is unfinished, and no longer running. This undo ends it.")
        });
    }
    if entry.records.iter().any(WriteRecord::awaits_read) {
        remarks.push(t!("A change that was sent and has not been seen may still arrive afterwards."));
    }
    view! {
        <Message text=extent>
            <Show when=move || is_part && !previewed.is_confirmed()>
                <Button on_click=move || {
                    bulk.turn_to(BulkRequest::Undo {
                        entry: name.get_value(),
                        only: None,
                    })
                }>{t!("Cover the whole entry")}</Button>
            </Show>
        </Message>
        <p>
            {t!("A field is restored where the team still has the value that was written. Elsewhere you can overrule.")}
        </p>
        <Message tone=Tone::Warning text=text::sentences(&remarks) />
    }
}
