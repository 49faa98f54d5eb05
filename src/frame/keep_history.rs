//! Asks the browser to keep the history. Firefox puts that question to the user, so it comes once, and with a reason.

use std::pin::pin;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use crate::{
    browser::{
        clock, database, leave_guard, page,
        slots::{Kind, Slot},
    },
    state::workspace::use_workspace,
    ui::content::Message,
};

const QUIET_MS: u64 = 2_000;
/// A browser that decides by itself has answered by then.
const PROMPT_MS: u64 = 500;

/// Ends once nothing is being written, and the user is in no dialog or form.
async fn quiet_moment() {
    loop {
        clock::sleep(QUIET_MS).await;
        if !leave_guard::is_held() && page::find("dialog, input:focus, textarea:focus").is_none() {
            return;
        }
    }
}

async fn ask_once(is_prompting: RwSignal<bool>) {
    quiet_moment().await;
    let asked = Slot::new(Kind::AskedToKeep);
    if asked.load_raw().is_some() {
        return;
    }
    asked.save(&true);
    let mut answer = pin!(database::ask_to_keep());
    if clock::within(PROMPT_MS, &mut answer).await.is_none() {
        is_prompting.set(true);
        answer.await;
        is_prompting.set(false);
    }
}

/// Asks once the history has something to keep, and explains the browser's prompt while that is open.
#[component]
pub(crate) fn KeepHistory() -> impl IntoView {
    let (has_stored, is_prompting) = (use_workspace().history().has_stored, RwSignal::new(false));
    Effect::new(move || {
        if has_stored.get() {
            spawn_local_scoped_with_cancellation(ask_once(is_prompting));
        }
    });
    view! {
        <Show when=move || is_prompting.get()>
            <aside class="banners" aria-label=t!("History")>
                <Message text=t!(
                    "Your browser asks whether this site may keep data. Allow it, so that your history is not removed when space runs short."
                ) />
            </aside>
        </Show>
    }
}
