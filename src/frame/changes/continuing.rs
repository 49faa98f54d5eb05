//! Going on with an unfinished job, or giving up its rest.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::{changing::PreviewAndRun, deleting::DeleteTeams, results::BulkFrame};
use crate::{
    browser::locale,
    domain::{
        history::{ActionKind, HistoryEntry, WriteRecord},
        list::SharedRow,
        spreadsheet::write::contents,
    },
    frame::export_buttons::ExportButtons,
    state::{changes::dialog::BulkRequest, export::ExportRequest, notices, workspace::use_workspace},
    ui::{
        content::{Keyed, Message, Status, Tone},
        controls::{Button, ButtonVariant},
    },
};

#[component]
pub(super) fn ContinueDialog(request: Arc<BulkRequest>, entry: String) -> impl IntoView {
    let bulk = use_workspace().bulk();
    let (continued, problem, tries) = (bulk.changes.continued, RwSignal::new(String::new()), RwSignal::new(0));
    Effect::new(move || {
        tries.track();
        if continued.read_untracked().is_none() {
            let entry = entry.clone();
            problem.set(String::new());
            spawn_local_scoped_with_cancellation(async move {
                problem.set(bulk.prepare_rest(&entry).await.err().unwrap_or_default())
            });
        }
    });
    let is_settling = move || continued.read().is_none() && problem.read().is_empty();
    let title = request.heading();
    view! {
        <BulkFrame title>
            <Message tone=Tone::Bad text=problem>
                <Button on_click=move || *tries.write() += 1>{t!("Try again")}</Button>
            </Message>
            <Show when=is_settling>
                <Status class="muted" text=t!("Finding out what became of the changes that were under way…") />
            </Show>
            <Keyed on=move || continued.get() let:earlier>
                {earlier.map(|earlier| view! { <RestOfJob request=request.clone() earlier /> })}
            </Keyed>
        </BulkFrame>
    }
}

#[component]
fn RestOfJob(request: Arc<BulkRequest>, earlier: Arc<HistoryEntry>) -> impl IntoView {
    let dialog = use_workspace().bulk_dialog;
    let teams: Vec<SharedRow> = earlier.rest().filter_map(WriteRecord::team).collect();
    if teams.is_empty() {
        return view! { <Message text=t!("Nothing is left to do: {summary}.", summary = earlier.tally().summary()) /> }
            .into_any();
    }
    let is_delete = earlier.kind == ActionKind::Delete;
    view! {
        <Show when=move || dialog.job.tally().total == 0>
            <RestSummary earlier=earlier.clone() on_discarded=move || dialog.is_open.set(false) />
        </Show>
        {if is_delete {
            view! { <DeleteTeams teams /> }.into_any()
        } else {
            view! { <PreviewAndRun request /> }.into_any()
        }}
    }
    .into_any()
}

/// How far an unfinished job has got, with the ways to export or discard its rest.
#[component]
pub(crate) fn RestSummary(
    /// The job.
    earlier: Arc<HistoryEntry>,
    /// Called once the rest has been discarded.
    #[prop(into)]
    on_discarded: Callback<()>,
) -> impl IntoView {
    let writer = use_workspace().writer();
    let text = t!(
        "{action}, begun {time}: {summary}.",
        action = earlier.kind.label(),
        time = locale::moment(earlier.time_ms()),
        summary = earlier.tally().summary()
    );
    let earlier = StoredValue::new(earlier);
    let discard = move || {
        let name = earlier.read_value().name.clone();
        writer.client.lifetime.spawn(async move {
            match writer.discard_rest(&name).await {
                Ok(()) => {
                    on_discarded.try_run(());
                    notices::success(t!("The rest of the job was discarded.").into(), None);
                }
                Err(reason) => notices::problem(reason, None),
            }
        });
    };
    let request =
        Callback::new(move |format| ExportRequest::Table(format, contents::rest_of_job(&earlier.read_value())));
    view! {
        <Message text>
            <ExportButtons request csv_label=t!("Export the rest as CSV") excel_label=t!("As Excel") />
            <Button variant=ButtonVariant::DangerText on_click=discard>
                {t!("Discard the rest")}
            </Button>
        </Message>
    }
}
