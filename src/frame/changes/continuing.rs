//! What is said of an unfinished job before it is continued.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    browser::locale,
    frame::export_buttons::ExportButtons,
    state::{export::ExportRequest, notices, workspace::use_workspace},
    ui::{
        content::{Message, Tone},
        controls::{Button, ButtonVariant},
    },
    writing::history::{entry::HistoryEntry, export},
};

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
        action = earlier.action.kind.label(),
        time = locale::moment(earlier.time_ms()),
        summary = earlier.tally().summary()
    );
    let (earlier, problem) = (StoredValue::new(earlier), RwSignal::new(String::new()));
    let discard = move || {
        let name = earlier.read_value().name().to_owned();
        problem.set(String::new());
        writer.client.lifetime.spawn(async move {
            match writer.core().discard_rest(&name).await {
                Ok(()) => {
                    on_discarded.try_run(());
                    notices::success(t!("The rest of the job was discarded.").into(), None);
                }
                // A toast would lie behind the dialog, so it serves only once that is closed.
                Err(hindrance) if problem.is_disposed() => notices::problem(hindrance.words(), None),
                Err(hindrance) => problem.set(hindrance.words()),
            }
        });
    };
    let request = Callback::new(move |format| ExportRequest::Table(format, export::rest_of_job(&earlier.read_value())));
    view! {
        <Message text>
            <ExportButtons request csv_label=t!("Export the rest as CSV") excel_label=t!("As Excel") />
            <Button variant=ButtonVariant::DangerText on_click=discard>
                {t!("Discard the rest")}
            </Button>
        </Message>
        <Message tone=Tone::Bad text=problem takes_focus=true />
    }
}
