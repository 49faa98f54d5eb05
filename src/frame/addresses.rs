//! The dialog of Copy addresses.

use leptos::{prelude::*, task::spawn_local};

use super::owner_progress::OwnerProgress;
use crate::{
    browser::clipboard,
    domain::list::{SharedRow, owners::Recipients},
    state::workspace::use_workspace,
    text,
    ui::{
        content::{Message, Status, Tone},
        controls::{Button, ButtonVariant},
        surfaces::Dialog,
    },
};

const MOST_TEAMS_NAMED: usize = 10;

/// Looks the owners up, and copies their addresses once that has ended.
#[component]
pub(super) fn AddressesDialog(teams: Vec<SharedRow>) -> impl IntoView {
    let workspace = use_workspace();
    let (look_up, teams, outcome) = (workspace.owners(), Signal::stored(teams), RwSignal::new(String::new()));
    let recipients = Memo::new(move |_| Recipients::of(&teams.read(), &workspace.people.known.read()));
    let is_complete = Memo::new(move |_| look_up.is_prepared.get() && look_up.due(&teams.read()).is_empty());
    let has_none = move || recipients.read().addresses.is_empty();
    let copy = move || {
        let recipients = recipients.get_untracked();
        spawn_local(async move {
            outcome.try_set(if clipboard::copy(&recipients.to_text()).await {
                tn!(
                    recipients.addresses.len(),
                    "Copied one address.",
                    "Copied {n} addresses. Paste them into a mail’s Bcc."
                )
            } else {
                t!("The browser did not allow copying. Select the text and copy it yourself.").into()
            });
        });
    };
    Effect::new(move || {
        if is_complete.get() && !untrack(has_none) {
            copy();
        }
    });
    let unreached = move || {
        let unreached = recipients.get().unreached;
        if unreached.is_empty() || !is_complete.get() || look_up.is_impossible() {
            return String::new();
        }
        let names = text::some_of(unreached.iter().map(|team| team.title()), MOST_TEAMS_NAMED);
        t!("No address is known for: {names}", names = names)
    };
    let close = move || workspace.exporter.end();
    view! {
        <Dialog
            id="addresses"
            title=tn!(teams.read_untracked().len(), "Owner of {n} team", "Owners of {n} teams")
            on_close=close
        >
            <Show when=move || !is_complete.get() || look_up.is_impossible()>
                <OwnerProgress teams />
            </Show>
            <Message tone=Tone::Warning text=unreached />
            <div class="field">
                <label for="field-addresses">{t!("Addresses")}</label>
                <textarea
                    id="field-addresses"
                    rows="5"
                    readonly
                    translate="no"
                    prop:value=move || recipients.read().to_text()
                />
            </div>
            <div class="actions footer">
                <Status text=outcome />
                <div class="actions end">
                    <Button disabled=has_none on_click=copy>
                        {t!("Copy")}
                    </Button>
                    <Button variant=ButtonVariant::Primary on_click=close>
                        {t!("Done")}
                    </Button>
                </div>
            </div>
        </Dialog>
    }
}
