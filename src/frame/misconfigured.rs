use leptos::prelude::*;

use crate::ui::{
    content::{Message, Tone},
    surfaces::{Page, PageWidth},
};

const SMALLEST: &str = r#"{ "environments": [ { "name": "Stage", "apiBase": "https://api-stage.bimplus.net/v2" } ] }"#;

/// Stands in for the whole console while `config.json` cannot be used.
#[component]
pub(crate) fn Misconfigured(
    /// What is wrong with the file.
    fault: String,
) -> impl IntoView {
    view! {
        <main>
            <Page title=t!("The console is not set up") width=PageWidth::Narrow>
                <Message tone=Tone::Bad text=format!("config.json: {fault}") />
                <p class="muted">
                    {t!("Whoever hosts this console needs to correct that file. The smallest one that works:")}
                </p>
                <p class="code" translate="no">
                    {SMALLEST}
                </p>
            </Page>
        </main>
    }
}
