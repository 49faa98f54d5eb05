//! The state of the frame: environment, language, and which overlay is open.

use futures::future::LocalBoxFuture;
use leptos::{prelude::*, task::spawn_local};

use crate::{
    api::fetch,
    auth::{account::SignedIn, keyring, oidc, tabs},
    browser::{
        leave_guard, location,
        slots::{Kind, Slot},
    },
    domain::{
        config::Environment,
        routes::{self, Route},
    },
    state::{form::drafts::Drafts, notices, preferences::Preferences, workspace::Workspace},
    text::{self, Language},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overlay {
    None,
    Palette,
    Keys,
}

#[derive(Clone, Copy)]
pub(crate) struct Shell {
    pub(crate) environments: &'static [Environment],

    pub(crate) language: RwSignal<Language>,
    pub(crate) overlay: RwSignal<Overlay>,
    pub(crate) is_signing_in: RwSignal<bool>,
    pub(crate) sign_in_error: RwSignal<String>,
    /// The control that had the focus when the frame had to be built anew.
    pub(crate) focus_to_restore: RwSignal<&'static str>,
    opened: RwSignal<Opened>,
}

/// The workspace that is shown. Letting go of its owner frees it, once its last write has ended.
struct Opened {
    number: usize,
    workspace: Workspace,
    _owner: Owner,
}

impl Opened {
    fn new(number: usize, environment: &'static Environment) -> Self {
        let owner = Owner::default();
        Self { number, workspace: Workspace::open(environment, &owner), _owner: owner }
    }
}

fn name_in_addresses(environments: &[Environment], in_use: &'static Environment) {
    routes::name_environment((environments.len() > 1).then_some(&in_use.name));
}

fn report_sign_out_problem(problem: &str) {
    notices::problem(
        format!("{} {problem}", t!("You are signed out here, but the server may still accept the token.")),
        None,
    );
}

pub(crate) fn use_shell() -> Shell {
    expect_context()
}

/// Switches the language. German is fetched when first needed; if that fails, the console stays in English and says so.
pub async fn activate_language(language: Language) {
    if language == Language::German && !text::has_german() {
        text::load_german(&fetch::get_text("locales/de.json").await.unwrap_or_default());
        if !text::has_german() {
            return notices::problem(
                "Die deutschen Texte konnten nicht geladen werden. Bitte laden Sie die Seite neu.".into(),
                None,
            );
        }
    }
    language.activate();
    if let Some(root) = document().document_element() {
        _ = root.set_attribute("lang", language.tag());
    }
}

impl Shell {
    /// Opens the environment that this tab's storage names. It never comes from the URL.
    pub(crate) fn new(environments: &'static [Environment], default: &'static Environment) -> Self {
        let environment = tabs::named(environments, Kind::Environment).unwrap_or(default);
        name_in_addresses(environments, environment);
        let shell = Self {
            environments,
            language: RwSignal::new(Language::current()),
            overlay: RwSignal::new(Overlay::None),
            is_signing_in: RwSignal::new(false),
            sign_in_error: RwSignal::new(String::new()),
            focus_to_restore: RwSignal::new(""),
            opened: RwSignal::new(Opened::new(0, environment)),
        };
        if let Some(problem) = oidc::take_sign_out_problem() {
            report_sign_out_problem(&problem);
        }
        keyring::on_sign_out(move |api_base| shell.after_sign_out(api_base));

        for Environment { api_base, .. } in environments {
            leave_guard::set_unsaved(api_base, Drafts::are_stored_for(api_base));
        }
        shell
    }

    pub(crate) fn workspace(self) -> Workspace {
        self.opened.read_untracked().workspace
    }

    /// A number that changes with each new workspace. Tracks that.
    pub(crate) fn workspace_number(self) -> usize {
        self.opened.read().number
    }

    pub(crate) fn reopen(self, environment: &'static Environment) {
        self.workspace().close();
        self.sign_in_error.set(String::new());
        self.opened.set(Opened::new(untrack(|| self.workspace_number()) + 1, environment));
    }

    /// The environment that the address belongs to, if that is not the one in use. Tracks the location.
    pub(crate) fn foreign_environment(self) -> Option<String> {
        location::named_environment().filter(|name| *name != self.workspace().environment().name)
    }

    pub(crate) fn switch_environment(self, name: &str) {
        let Some(environment) = self.environments.iter().find(|environment| environment.name == name) else { return };
        Slot::new(Kind::Environment).save(name);
        tabs::note_use();
        name_in_addresses(self.environments, environment);
        let (route, named) = untrack(|| (location::route(), location::named_environment()));
        let is_signed_in = untrack(|| self.workspace().account.is_signed_in());
        match (route, named) {
            (_, Some(named)) if named == name => {}
            (_, None) if !is_signed_in => {}
            // The same slug is another team there.
            (Route::Team(..), _) => location::go(&Route::Teams.href()),
            _ => location::replace_params(&untrack(location::params)),
        }
        self.reopen(environment);
    }

    pub(crate) fn switch_language(self, language: Language) {
        Preferences::change(&|preferences| preferences.language = Some(language));
        spawn_local(async move {
            activate_language(language).await;
            self.language.set(Language::current());
        });
    }

    pub(crate) fn sign_in(self, attempt: LocalBoxFuture<'static, SignedIn>) {
        if self.is_signing_in.get_untracked() {
            return;
        }
        let workspace = self.workspace();
        self.is_signing_in.set(true);
        self.sign_in_error.set(String::new());
        workspace.client.lifetime.spawn(async move {
            match attempt.await {
                Ok(own_teams) => workspace.directory.restart(own_teams),
                Err(error) => self.sign_in_error.set(error),
            }
            self.is_signing_in.set(false);
        });
    }

    pub(crate) fn sign_out(self) {
        let ending = self.workspace().account.sign_out();
        spawn_local(async move {
            if let Err(error) = ending.await {
                report_sign_out_problem(&error);
            }
        });
    }

    /// Drops all that was loaded from an API, in whichever tab the user has signed out of it.
    fn after_sign_out(self, api_base: &str) {
        if let Some(drafts) = Drafts::opened_for(api_base) {
            drafts.forget_private();
        }
        let workspace = self.workspace();
        if workspace.environment().api_base == api_base {
            workspace.account.end();
            notices::all().set(Vec::new());
            self.overlay.set(Overlay::None);
            self.focus_to_restore.set("main h1");
            self.reopen(workspace.environment());
        }
    }
}
