use leptos::prelude::*;

use crate::{
    state::{
        export::{ExportRequest, Format},
        workspace::use_workspace,
    },
    ui::{
        content::IconName,
        controls::{Button, ButtonVariant},
    },
};

/// Export CSV and Export Excel.
#[component]
pub(crate) fn ExportButtons(
    /// What to export in a format.
    request: Callback<Format, ExportRequest>,
    /// Disables the buttons while there is nothing to export.
    #[prop(optional, into)]
    is_empty: Signal<bool>,
    /// Stands in place of "Export CSV".
    #[prop(optional)]
    csv_label: Option<&'static str>,
    /// Stands in place of "Export Excel".
    #[prop(optional)]
    excel_label: Option<&'static str>,
) -> impl IntoView {
    let exporter = use_workspace().exporter;
    let button = move |format: Format, label: &'static str| {
        view! {
            <Button
                variant=ButtonVariant::Quiet
                icon=IconName::Download
                disabled=move || is_empty.get() || exporter.is_busy()
                on_click=move || exporter.start(request.run(format))
            >
                {label}
            </Button>
        }
    };
    [
        button(Format::Csv, csv_label.unwrap_or(t!("Export CSV"))),
        button(Format::Excel, excel_label.unwrap_or(t!("Export Excel"))),
    ]
}
