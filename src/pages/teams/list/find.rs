//! The dialog Find many. It is no part of the first view.

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::find_entries::{EntryTable, JoinedTeams};
use crate::{
    browser::{clock, focus, location},
    domain::{
        find::{
            answers::{FoundTeams, Miss},
            entries::{self, Entry},
            request::FindRequest,
        },
        limits::TYPING_REST_MS,
        list::{Scope, TeamQuery},
        routes::Route,
    },
    pages::common::found::{LookUpProgress, Notes},
    state::{find::finder::Pasted, workspace::use_workspace},
    ui::{
        content::{Status, Text},
        controls::{Button, ButtonVariant, Form, FormField, Hint, TextArea},
        surfaces::Dialog,
    },
    writing::jobs::phase::Phase,
};

#[component]
pub(crate) fn FindDialog() -> impl IntoView {
    let workspace = use_workspace();
    let (finder, is_open) = (workspace.finder(), workspace.list.is_finding);
    let look_up = finder.typed;
    let Pasted { text, unticked, with_joined } = finder.pasted;
    let rested = RwSignal::new(String::new());
    let read = Memo::new(move |_| entries::read(&rested.read(), &workspace.environment().name));
    let entries = Memo::new(move |_| read.get().unwrap_or_default());
    let request = Memo::new(move |_| FindRequest {
        entries: entries.get().into_iter().filter(|entry| !unticked.read().contains(entry)).collect(),
        with_joined: with_joined.get(),
    });
    let found = Memo::new(move |_| FoundTeams::of(&request.read(), &look_up.answers.read()));
    // The next ticket is pasted over the last.
    Effect::new(|| focus::select_text("#field-entries"));
    look_up.reset();
    on_cleanup(move || look_up.call_off());
    Effect::new(move || {
        let typed = text.get();
        look_up.call_off();
        spawn_local_scoped_with_cancellation(async move {
            clock::sleep(TYPING_REST_MS).await;
            rested.set(typed);
            unticked.write().retain(|entry| entries.read_untracked().contains(entry));
            look_up.begin(&entries.get_untracked()).await;
        });
    });

    // Once the user has stopped it, what was found so far can be shown, and the rest is named.
    let is_pending = move || {
        let has_open_entries = found.read().notes.misses.iter().any(|(miss, _)| *miss == Miss::NotLookedUp);
        *text.read() != *rested.read() || (has_open_entries && !matches!(look_up.job.read().phase(), Phase::Stopped(_)))
    };
    let notes = move || {
        let mut notes = found.read().notes.clone();
        notes.misses.retain(|(miss, _)| *miss != Miss::NotLookedUp || !is_pending());
        notes
    };
    let count = move || found.read().teams.len();
    let status = move || match entries.read().len() {
        0 if rested.read().trim().is_empty() || read.read().is_err() => String::new(),
        _ if is_pending() && look_up.awaiting_consent.read().is_empty() => t!("Looking up…").into(),
        entries => tn!(entries, "{n} entry", "{n} entries"),
    };
    let show = move || {
        let href = match (request.read().entries.as_slice(), found.read().teams.as_slice()) {
            ([Entry::Team(_)], [team]) => Route::team(&team.slug).href(),
            _ => {
                finder.take(request.get(), look_up);
                let shows_owners = workspace.list.query.read().shows_owners;
                TeamQuery { scope: Scope::Found, shows_owners, ..TeamQuery::default() }
                    .to_params()
                    .after(&Route::Teams.href())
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
                    <TextArea text=text.0 />
                    <Hint slot>
                        <p>
                            {t!(
                                "Paste a list or a whole ticket. A slug without a hyphen or a digit needs a line or cell of its own."
                            )}
                        </p>
                    </Hint>
                </FormField>
                <Notes notes />
                <LookUpProgress look_up />
                <Show when=move || !entries.read().is_empty()>
                    <EntryTable entries />
                </Show>
                <JoinedTeams request />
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
