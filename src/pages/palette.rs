//! The command palette: any team or action, a few keys away.

use web_sys::KeyboardEvent;

use super::shell::{Overlay, Shell};
use crate::{
    browser::{dom, navigation, task::watch},
    domain::{
        fold::fold,
        index::{People, SharedRow, TeamIndex},
        query::{Filter, Sort},
        route::{Route, Tab},
        slug::Slug,
    },
    prelude::*,
    text::Language,
    ui::{
        self,
        layout::{inline, muted, status},
        live,
    },
    work::{Work, bulk::Action},
};

const MOST_TEAMS: usize = 8;

#[derive(Clone, PartialEq)]
enum Command {
    Go(String),
    Delete(SharedRow),
    Environment(&'static str),
    Language(Language),
    Keys,
    SignOut,
}

#[derive(Clone, PartialEq)]
struct Entry {
    label: String,
    detail: String,
    command: Command,
}

fn entry(label: &str, detail: &str, command: Command) -> Entry {
    Entry { label: label.into(), detail: detail.into(), command }
}

fn actions(shell: Shell) -> Vec<Entry> {
    let work = shell.work();
    let go = |label: &str, detail: &str, route: Route| entry(label, detail, Command::Go(route.href()));
    let mut actions = Vec::new();
    if let Route::Team(slug, _) = navigation::route()
        && let Some(team) = work.directory.find(&slug)
    {
        for (tab, label) in super::team::tabs().into_iter().chain([(Tab::Edit, t!("Edit"))]) {
            actions.push(go(label, team.title(), Route::Team(slug.clone(), tab)));
        }
        actions.push(entry(t!("Delete…"), team.title(), Command::Delete(team.clone())));
    }
    actions.extend([
        go(t!("Teams"), "", Route::Teams),
        go(t!("New team"), "", Route::New),
        go(t!("Overview"), "", Route::Overview),
        go(t!("Import"), "", Route::Import),
        entry(t!("Keyboard shortcuts"), "", Command::Keys),
    ]);
    for other in shell.environments.iter().filter(|other| other.name != work.environment().name) {
        actions.push(entry(&other.name, t!("Environment"), Command::Environment(&other.name)));
    }
    let language = if Language::current() == Language::English { Language::German } else { Language::English };
    actions.extend([
        entry(language.name(), t!("Language"), Command::Language(language)),
        entry(t!("Sign out"), "", Command::SignOut),
    ]);
    actions
}

/// Recently opened teams first, then the lists.
fn teams(work: Work, typed: &str) -> Vec<SharedRow> {
    let filter = Filter { search: typed.into(), ..Filter::default() };
    let search = |index: &TeamIndex| index.search(&filter, &Sort::default(), &People::new()).rows;
    let reached = work.directory.reached.get();
    if typed.trim().is_empty() {
        return reached.into_iter().take(3).collect();
    }
    let exact = Slug::from_search(typed).and_then(|key| work.directory.find(&key));
    let found = [
        search(&TeamIndex::new(reached)),
        search(&work.directory.own.index.read()),
        search(&work.directory.all.index.read()),
    ];
    let mut teams: Vec<SharedRow> = exact.into_iter().collect();
    for team in found.into_iter().flatten() {
        if teams.len() < MOST_TEAMS && !teams.iter().any(|listed| listed.id == team.id) {
            teams.push(team);
        }
    }
    teams
}

fn entries(shell: Shell, typed: &str) -> Vec<Entry> {
    let words = fold(typed);
    let mut entries = actions(shell);
    entries.retain(|entry| words.split_whitespace().all(|word| fold(&entry.label).contains(word)));
    let teams = teams(shell.work(), typed);
    let open = |label: &str, detail: &str, slug: &Slug| entry(label, detail, Command::Go(Route::team(slug).href()));
    entries.extend(teams.iter().map(|team| open(team.title(), team.slug.as_str(), &team.slug)));
    if let Some(key) = Slug::from_search(typed).filter(|key| !teams.iter().any(|team| team.answers_to(key))) {
        entries.push(open(&t!("Open “{text}” as a slug or id", text = key.as_str()), "", &key));
    }
    entries
}

fn run(shell: Shell, command: &Command) {
    // Closing gives the focus back at once, before the command moves it on.
    ui::dialog::close("palette");
    shell.overlay.set(Overlay::None);
    match command {
        Command::Go(href) => navigation::go(href),
        Command::Delete(team) => shell.work().bulk.propose(Action::Delete, vec![team.clone()]),
        Command::Environment(name) => shell.switch_environment(name),
        Command::Language(language) => shell.switch_language(*language),
        Command::Keys => shell.overlay.set(Overlay::Keys),
        Command::SignOut => shell.sign_out(),
    }
}

pub fn dialog(shell: Shell) -> AnyView {
    shell.work().directory.freshen(true);
    let (typed, active) = (Var::new(String::new()), Var::new(0_usize));
    let entries = Derived::new(move || entries(shell, &typed.get()));
    let option_id = |position: usize| format!("command-{position}");
    let choose = move |position: usize| _ = entries.get().get(position).map(|entry| run(shell, &entry.command));
    watch(move || {
        _ = dom::find(&format!("#{}", option_id(active.get()))).map(|option| option.scroll_into_view_with_bool(false))
    });

    let on_key = move |event: KeyboardEvent| {
        let (position, count) = (active.get_untracked(), untrack(|| entries.get().len().max(1)));
        match event.key().as_str() {
            "ArrowDown" => active.set((position + 1) % count),
            "ArrowUp" => active.set((position + count - 1) % count),
            "Enter" => untrack(|| choose(position)),
            _ => return,
        }
        event.prevent_default();
    };
    let option = move |(position, entry): (usize, Entry)| {
        let is_active = move || Some(if active.get() == position { "true" } else { "false" });
        markup! {
            <div id=option_id(position) role="option" aria-selected=is_active on:click=move |_| untrack(|| choose(position))>
                {vec![inline("", &entry.label), muted(&entry.detail)]}
            </div>
        }
    };
    let options = live::keyed(
        move || entries.get(),
        move |entries| entries.into_iter().enumerate().map(option).collect::<Vec<_>>().into_any(),
    );
    let active_id = move || (active.get() < entries.get().len()).then(|| option_id(active.get()));
    let content = markup! {
        <input
            type="text"
            role="combobox"
            autocomplete="off"
            spellcheck="false"
            aria-label=t!("Team, slug, id or action")
            placeholder=t!("Team, slug, id or action")
            aria-expanded="true"
            aria-controls="commands"
            aria-activedescendant=active_id
            on:input=move |event| {
                typed.set(dom::value(&event));
                active.set(0);
            }
            on:keydown=on_key
        />
        <div id="commands" role="listbox" aria-label=t!("Results")>{options}</div>
    };
    let count = status("muted", move || tn!(entries.get().len(), "{n} result", "{n} results"));
    let close = Handler::new(move |()| {
        if shell.overlay.get_untracked() == Overlay::Palette {
            shell.overlay.set(Overlay::None);
        }
    });
    ui::dialog::dialog("palette", t!("Jump to…"), close, vec![content, count])
}
