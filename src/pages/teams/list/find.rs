//! The dialog Find many. It is no part of the first view.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use crate::{
    api::jobs::phase::Phase,
    browser::{clock, location},
    domain::{
        find::{
            answers::{FoundTeams, Miss},
            entries::{self, Entry},
        },
        list::{Scope, TeamQuery},
        routes::Route,
    },
    pages::common::found::{LookUpProgress, Notes},
    state::workspace::use_workspace,
    ui::{
        content::{Status, Text},
        controls::{Button, ButtonVariant, Form, FormField, Hint, TextArea},
        surfaces::Dialog,
    },
};

/// How long typing has to rest before the text is read and a request is spent on it.
const SETTLE_MS: u64 = 300;

#[component]
pub(crate) fn FindDialog() -> impl IntoView {
    let workspace = use_workspace();
    let (finder, is_open) = (workspace.finder(), workspace.list.is_finding);
    let look_up = finder.typed;
    let is_showing_found = workspace.list.query.read_untracked().scope == Scope::Found;
    let text = RwSignal::new(if is_showing_found { finder.search.get_untracked().text } else { String::new() });
    let settled = RwSignal::new(String::new());
    let read = Memo::new(move |_| entries::read(&settled.read()));
    let entries = Memo::new(move |_| read.get().unwrap_or_default());
    let found = Memo::new(move |_| FoundTeams::of(&entries.read(), &look_up.answers.read()));
    look_up.reset();
    on_cleanup(move || look_up.call_off());
    Effect::new(move || {
        let typed = text.get();
        look_up.call_off();
        spawn_local_scoped_with_cancellation(async move {
            clock::sleep(SETTLE_MS).await;
            settled.set(typed);
            look_up.begin(&entries.get_untracked()).await;
        });
    });

    // Once the user has stopped it, what was found so far can be shown, and the rest is named.
    let is_pending = move || {
        let has_open_entries = found.read().notes.misses.iter().any(|(miss, _)| *miss == Miss::NotLookedUp);
        *text.read() != *settled.read() || (has_open_entries && !matches!(look_up.job.phase.get(), Phase::Stopped(_)))
    };
    let notes = move || {
        let mut notes = found.read().notes.clone();
        notes.misses.retain(|(miss, _)| *miss != Miss::NotLookedUp || !is_pending());
        notes
    };
    let count = move || found.read().teams.len();
    let status = move || match entries.read().len() {
        0 => String::new(),
        _ if is_pending() && look_up.awaiting_consent.read().is_empty() => t!("Looking up…").into(),
        entries => tn!(entries, "{n} entry", "{n} entries"),
    };
    let show = move || {
        let href = match (entries.read().as_slice(), found.read().teams.as_slice()) {
            ([Entry::Team(_)], [team]) => Route::team(&team.slug).href(),
            _ => {
                finder.take(text.get(), look_up);
                TeamQuery { scope: Scope::Found, ..TeamQuery::default() }.to_params().after(&Route::Teams.href())
            }
        };
        is_open.set(false);
        location::go(&href);
    };
    view! {
        <Dialog id="find" title=t!("Find many teams") on_close=move || is_open.set(false)>
            <Form on_submit=show>
                <FormField
                    id="entries"
                    label=t!("Slugs, ids or e-mail addresses")
                    error=move || read.get().err().unwrap_or_default()
                >
                    <TextArea text />
                    <Hint slot>
                        <p>{t!("Up to 1,000, in lines or separated by commas or spaces. Links to teams work too.")}</p>
                    </Hint>
                </FormField>
                <Notes notes />
                <LookUpProgress look_up />
                <div class="actions footer">
                    <Status class="muted" text=status />
                    <div class="actions end">
                        <Button on_click=move || is_open.set(false)>{t!("Cancel")}</Button>
                        <Button variant=ButtonVariant::Primary disabled=move || count() == 0 || is_pending()>
                            <Text text=move || tn!(count(), "Show {n} team", "Show {n} teams") />
                        </Button>
                    </div>
                </div>
            </Form>
        </Dialog>
    }
}
