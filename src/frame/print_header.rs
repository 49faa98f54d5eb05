use leptos::{html, prelude::*};

use crate::{
    browser::{clock, events, locale},
    state::workspace::use_workspace,
    ui::content::UserText,
};

/// Says on paper where and when the page was printed.
#[component]
pub(crate) fn PrintHeader() -> impl IntoView {
    let environment = use_workspace().environment();
    let moment = NodeRef::<html::Span>::new();
    // Written at once, because the browser does not wait for effects before it lays out the pages.
    events::on_print(move |_| {
        if let Some(moment) = moment.get_untracked() {
            moment.set_text_content(Some(&locale::moment(clock::now_ms())));
        }
    });
    view! {
        <p class="print-only print-header">
            {t!("Team console")} " · " <UserText text=environment.name.as_str() /> " · " <span node_ref=moment />
        </p>
    }
}
