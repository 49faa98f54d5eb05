//! What the palette offers for what has been typed.

use leptos::prelude::*;

use crate::{
    browser::location,
    domain::{
        email,
        list::{Filter, Scope, SharedRow, Sort, TeamIndex, TeamQuery, spelling},
        routes::{Route, Tab},
        team::Slug,
    },
    frame::shell::{Overlay, Shell},
    state::{changes::dialog::BulkRequest, teams::people::UserKey, workspace::Workspace},
    text::{Language, isolate},
    ui::surfaces::dialog,
};

const MOST_TEAMS: usize = 8;

#[derive(Clone, PartialEq)]
enum Command {
    Go(String),
    Delete(SharedRow),
    /// Opens Find many for an address.
    LookUp(String),
    Environment(&'static str),
    Language(Language),
    Keys,
    SignOut,
}

#[derive(Clone, PartialEq)]
pub(super) struct Entry {
    pub(super) label: String,
    pub(super) detail: String,
    command: Command,
}

fn entry(label: &str, detail: &str, command: Command) -> Entry {
    Entry { label: label.into(), detail: detail.into(), command }
}

fn actions(shell: Shell) -> Vec<Entry> {
    let workspace = shell.workspace();
    let go =
        |label: &str, detail: &str, route: Route| entry(label, detail, Command::Go(workspace.list.href_of(&route)));
    let mut actions = Vec::new();
    if let Route::Team(slug, _) = location::route()
        && let Some(team) = workspace.directory.find(&slug)
    {
        let name = isolate(team.title());
        for tab in Tab::ALL {
            actions.push(go(tab.label(), &name, Route::Team(slug.clone(), tab)));
        }
        actions.push(entry(t!("Delete…"), &name, Command::Delete(team.clone())));
    }
    actions.extend([
        go(t!("Teams"), "", Route::Teams),
        go(t!("New team"), "", Route::New),
        go(t!("Overview"), "", Route::Overview),
        go(t!("Import"), "", Route::Import),
        go(t!("History"), "", Route::History),
        go(t!("Server check"), "", Route::Check),
        entry(t!("Keyboard shortcuts"), "", Command::Keys),
    ]);
    for other in shell.environments.iter().filter(|other| other.name != workspace.environment().name) {
        actions.push(entry(&isolate(&other.name), t!("Environment"), Command::Environment(&other.name)));
    }
    let language = if Language::current() == Language::English { Language::German } else { Language::English };
    actions.extend([
        entry(&isolate(language.name()), t!("Language"), Command::Language(language)),
        entry(t!("Sign out"), "", Command::SignOut),
    ]);
    actions
}

/// Recently opened teams first, then the lists. It gives one more than are shown, if there are more.
pub(super) fn teams(workspace: Workspace, typed: &str) -> Vec<SharedRow> {
    let filter = Filter { search: typed.into(), ..Filter::default() };
    let search = |index: &TeamIndex| index.search(&filter, &Sort::default(), &workspace.people.known.read()).rows;
    let reached = workspace.directory.reached.rows.get();
    if typed.trim().is_empty() {
        return reached.into_iter().take(3).collect();
    }
    let exact = Slug::from_search(typed).and_then(|key| workspace.directory.find(&key));
    let found = [
        search(&TeamIndex::new(reached)),
        search(&workspace.directory.own.index.read()),
        search(&workspace.directory.all.index.read()),
    ];
    let mut teams: Vec<SharedRow> = exact.into_iter().collect();
    for team in found.into_iter().flatten() {
        if teams.len() <= MOST_TEAMS && !teams.iter().any(|listed| listed.id == team.id) {
            teams.push(team);
        }
    }
    teams
}

fn open_team(team: &SharedRow, detail: &str) -> Entry {
    entry(&isolate(team.title()), detail, Command::Go(Route::team(&team.slug).href()))
}

/// `teams` are those that match, and `near_matches` those that nearly do.
pub(super) fn matching(shell: Shell, typed: &str, teams: &[SharedRow], near_matches: &[SharedRow]) -> Vec<Entry> {
    let Workspace { directory, people, .. } = shell.workspace();
    let mut entries = actions(shell);
    entries.retain(|entry| spelling::has_words(&entry.label, typed));
    entries.extend(teams.iter().take(MOST_TEAMS).map(|team| open_team(team, &isolate(team.slug.as_str()))));
    if teams.len() > MOST_TEAMS {
        let filter = Filter { search: typed.into(), ..Filter::default() };
        let query = TeamQuery { scope: Scope::all_if(directory.offers_all_teams()), filter, ..TeamQuery::default() };
        entries.push(entry(
            t!("Show all matches in the list"),
            "",
            Command::Go(query.to_params().after(&Route::Teams.href())),
        ));
    }
    if let Some(address) = email::read(typed) {
        let detail =
            if people.is_known_to_lack(UserKey::Address) { t!("This server cannot look users up.") } else { "" };
        entries.push(entry(&t!("Look up “{text}”", text = isolate(&address)), detail, Command::LookUp(address)));
    } else if let Some(key) = Slug::from_search(typed)
        && !teams.iter().any(|team| team.answers_to(&key))
    {
        let label = t!("Open “{text}” as a slug or id", text = isolate(key.as_str()));
        entries.push(entry(&label, "", Command::Go(Route::team(&key).href())));
    }
    entries.extend(near_matches.iter().map(|team| open_team(team, t!("Near match"))));
    entries
}

impl Entry {
    pub(super) fn run(&self, shell: Shell) {
        // Closing gives the focus back at once, before the command moves it on.
        dialog::close("palette");
        shell.overlay.set(Overlay::None);
        match &self.command {
            Command::Go(href) => location::go(href),
            Command::Delete(team) => shell.workspace().bulk_dialog.open(BulkRequest::Delete(vec![team.clone()])),
            Command::LookUp(address) => {
                location::go(&shell.workspace().list.href());
                shell.workspace().find_many(address.clone());
            }
            Command::Environment(name) => shell.switch_environment(name),
            Command::Language(language) => shell.switch_language(*language),
            Command::Keys => shell.overlay.set(Overlay::Keys),
            Command::SignOut => shell.sign_out(),
        }
    }
}
