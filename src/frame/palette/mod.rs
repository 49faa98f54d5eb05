//! The command palette: any team or action, a few keys away.

mod entries;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};
use web_sys::KeyboardEvent;

use self::entries::Entry;
use super::shell::{Overlay, use_shell};
use crate::{
    browser::{clock, events, page},
    domain::list::Scope,
    state::{
        teams::search,
        workspace::{Workspace, use_workspace},
    },
    ui::{
        content::{Keyed, Status, Text},
        surfaces::Dialog,
    },
};

fn option_id(position: usize) -> String {
    format!("command-{position}")
}

/// A search field over teams and actions.
#[component]
pub(crate) fn Palette() -> impl IntoView {
    let shell = use_shell();
    let workspace @ Workspace { client, directory, people, .. } = use_workspace();
    directory.freshen(Scope::All);
    let typed = RwSignal::new(String::new());
    let teams = Memo::new(move |_| entries::teams(workspace, &typed.read()));
    let in_vain = Memo::new(move |_| if teams.read().is_empty() { typed.get() } else { String::new() });
    let near_matches = search::use_near_matches(directory, in_vain);
    let found = Memo::new(move |_| entries::matching(shell, &typed.read(), &teams.read(), &near_matches.read()));
    Effect::new(move || {
        let search = typed.get();
        spawn_local_scoped_with_cancellation(async move {
            clock::sleep(search::TYPING_REST_MS).await;
            if !search.trim().is_empty() {
                directory.wait_for_lists().await;
                people.want(search::few_owners(&directory.loaded()));
                search::learn_address(client, people, &search).await;
            }
        });
    });
    // The mark is on an entry and not on a position, since a list that arrives late can put others above it.
    let marked = RwSignal::new(None::<Entry>);
    let active =
        Memo::new(move |_| found.read().iter().position(|entry| Some(entry) == marked.read().as_ref()).unwrap_or(0));
    let mark = move |position: usize| marked.set(found.get().into_iter().nth(position));
    let choose = move |position: usize| {
        if let Some(entry) = found.get().get(position) {
            entry.run(shell);
        }
    };
    Effect::new(move || {
        if let Some(option) = page::find(&format!("#{}", option_id(active.get()))) {
            option.scroll_into_view_with_bool(false);
        }
    });

    let on_key = move |event: KeyboardEvent| {
        let (position, count) = (active.get(), found.read().len().max(1));
        match events::key(&event).as_str() {
            "ArrowDown" => mark((position + 1) % count),
            "ArrowUp" => mark((position + count - 1) % count),
            "Enter" => choose(position),
            _ => return,
        }
        event.prevent_default();
    };
    let option = move |(position, entry): (usize, Entry)| {
        view! {
            <div
                id=option_id(position)
                role="option"
                aria-selected=move || (active.get() == position).to_string()
                on:click=move |_| choose(position)
            >
                <Text text=entry.label />
                <span class="muted">
                    <Text text=entry.detail />
                </span>
            </div>
        }
    };
    let close = move || {
        if shell.overlay.get_untracked() == Overlay::Palette {
            shell.overlay.set(Overlay::None);
        }
    };
    view! {
        <Dialog id="palette" title=t!("Jump to…") on_close=close>
            <input
                type="text"
                role="combobox"
                autocomplete="off"
                spellcheck="false"
                aria-label=t!("Name, slug, id, address or action")
                placeholder=t!("Name, slug, id, address or action")
                aria-expanded="true"
                aria-controls="commands"
                aria-activedescendant=move || found.read().get(active.get()).map(|_| option_id(active.get()))
                on:input=move |event| {
                    typed.set(event_target_value(&event));
                    marked.set(None);
                }
                on:keydown=on_key
            />
            <div id="commands" role="listbox" aria-label=t!("Results")>
                <Keyed on=move || found.get() let:found>
                    {found.into_iter().enumerate().map(option).collect_view()}
                </Keyed>
            </div>
            <Status class="muted" text=move || tn!(found.read().len(), "{n} result", "{n} results") />
        </Dialog>
    }
}
