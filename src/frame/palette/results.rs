//! The palette's results, and the mark that the arrow keys move through them.

use std::mem;

use leptos::{prelude::*, task::spawn_local_scoped_with_cancellation};

use super::{
    PaletteInput, PaletteKey,
    entries::{self, Entry},
};
use crate::{
    browser::{clock, page},
    domain::{limits::TYPING_REST_MS, list::Scope},
    frame::shell::use_shell,
    state::{
        teams::search,
        workspace::{Workspace, use_workspace},
    },
    ui::content::{Keyed, Status, Text},
};

fn option_id(position: usize) -> String {
    format!("command-{position}")
}

#[component]
pub(crate) fn PaletteResults(
    /// What has been typed and pressed in the field.
    input: PaletteInput,
) -> impl IntoView {
    let (shell, PaletteInput { typed, pressed, active_option }) = (use_shell(), input);
    let workspace @ Workspace { client, directory, people, .. } = use_workspace();
    directory.freshen(Scope::All);
    let teams = Memo::new(move |_| entries::teams(workspace, &typed.read()));
    let in_vain = Memo::new(move |_| if teams.read().is_empty() { typed.get() } else { String::new() });
    let near_matches = search::use_near_matches(directory, in_vain);
    let found = Memo::new(move |_| entries::matching(shell, &typed.read(), &teams.read(), &near_matches.read()));
    // The mark is on an entry and not on a position, since a list that arrives late can put others above it.
    let marked = RwSignal::new(None::<Entry>);
    Effect::new(move || {
        let search = typed.get();
        marked.set(None);
        spawn_local_scoped_with_cancellation(async move {
            clock::sleep(TYPING_REST_MS).await;
            if !search.trim().is_empty() {
                directory.wait_for_lists().await;
                people.want(search::few_owners(&directory.loaded()));
                search::learn_address(client, people, &search).await;
            }
        });
    });
    let active =
        Memo::new(move |_| found.read().iter().position(|entry| Some(entry) == marked.read().as_ref()).unwrap_or(0));
    let mark = move |position: usize| marked.set(found.get().into_iter().nth(position));
    let choose = move |position: usize| {
        if let Some(entry) = found.get().get(position) {
            entry.run(shell);
        }
    };
    let act_on = move |keys: Vec<PaletteKey>| {
        for key in keys {
            let (position, count) = (active.get(), found.read().len().max(1));
            match key {
                PaletteKey::Down => mark((position + 1) % count),
                PaletteKey::Up => mark((position + count - 1) % count),
                PaletteKey::Enter => return choose(position),
            }
        }
    };
    Effect::new(move || {
        pressed.track();
        let keys = mem::take(&mut *pressed.write_untracked());
        untrack(|| act_on(keys));
    });
    Effect::new(move || {
        if let Some(option) = page::find(&format!("#{}", option_id(active.get()))) {
            option.scroll_into_view_with_bool(false);
        }
    });
    Effect::new(move || active_option.set(found.read().get(active.get()).map(|_| option_id(active.get()))));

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
    view! {
        <div id="commands" role="listbox" aria-label=t!("Results")>
            <Keyed on=move || found.get() let:found>
                {found.into_iter().enumerate().map(option).collect_view()}
            </Keyed>
        </div>
        <Status class="muted" text=move || tn!(found.read().len(), "{n} result", "{n} results") />
    }
}
