//! The state of the frame: environment, language, and which overlay is open.

use crate::{
    api::http,
    auth::SignedIn,
    browser::{
        document, leave, navigation,
        storage::{Kind, Slot},
        task::spawn,
    },
    domain::{environment::Environment, route::Route},
    json::{self, Json},
    prelude::*,
    text::{self, Language},
    work::{Work, Workspace, drafts::Drafts, notices, preferences::Preferences},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overlay {
    None,
    Palette,
    Keys,
}

#[derive(Clone, Copy)]
pub struct Shell(&'static ShellState);

pub struct ShellState {
    pub environments: &'static [Environment],
    pub language: Var<Language>,
    pub overlay: Var<Overlay>,
    pub is_signing_in: Var<bool>,
    pub sign_in_error: Var<String>,
    /// The control that had the focus when the frame had to be built anew.
    pub focus_to_restore: Var<&'static str>,
    workspace: Var<(usize, Work)>,
}

impl std::ops::Deref for Shell {
    type Target = ShellState;

    fn deref(&self) -> &ShellState {
        self.0
    }
}

/// German is fetched when first needed. If that fails, the console stays in English and says so.
pub async fn activate_language(language: Language) {
    if language == Language::German && !text::has_german() {
        text::load_german(&http::get_text("locales/de.json").await.unwrap_or_default());
        if !text::has_german() {
            return notices::problem(
                "Die deutschen Texte konnten nicht geladen werden. Bitte laden Sie die Seite neu.".into(),
                None,
            );
        }
    }
    language.activate();
    _ = document().document_element().map(|root| root.set_attribute("lang", language.tag()));
}

impl Shell {
    /// The environment comes from this tab's storage and `config.json` alone, never from the URL.
    pub fn new(environments: &'static [Environment], default: &'static Environment) -> Self {
        let chosen = Json::parse(&Slot::new(Kind::Environment).read()).unwrap_or_default().string();
        let work =
            Workspace::open(environments.iter().find(|environment| environment.name == chosen).unwrap_or(default));
        let shell = Self(Box::leak(Box::new(ShellState {
            environments,
            language: Var::lasting(Language::current()),
            overlay: Var::lasting(Overlay::None),
            is_signing_in: Var::lasting(false),
            sign_in_error: Var::lasting(String::new()),
            focus_to_restore: Var::lasting(""),
            workspace: Var::lasting((0, work)),
        })));
        if let Some(returning) = work.account.return_from_provider() {
            shell.sign_in(Box::pin(returning));
        }
        for Environment { api_base, .. } in environments {
            leave::set_unsaved(api_base, Drafts::are_stored_for(api_base));
        }
        shell
    }

    pub fn work(self) -> Work {
        self.workspace.get_untracked().1
    }

    /// Changes with each new workspace, and tracks that.
    pub fn workspace_number(self) -> usize {
        self.workspace.get().0
    }

    fn reopen(self, environment: &'static Environment) {
        self.work().close();
        self.sign_in_error.set(String::new());
        self.workspace.set((self.workspace.get_untracked().0 + 1, Workspace::open(environment)));
    }

    pub fn switch_environment(self, name: &str) {
        let Some(environment) = self.environments.iter().find(|environment| environment.name == name) else { return };
        Slot::new(Kind::Environment).write(&json::quote(name));
        // The same slug is another team there.
        if matches!(untrack(navigation::route), Route::Team(..)) && untrack(|| self.work().account.is_signed_in()) {
            navigation::go(&Route::Teams.href());
        }
        self.reopen(environment);
    }

    pub fn switch_language(self, language: Language) {
        Preferences::change(&|preferences| preferences.language = Some(language));
        spawn(async move {
            activate_language(language).await;
            self.language.set(Language::current());
        });
    }

    pub fn sign_in(self, attempt: futures::future::LocalBoxFuture<'static, SignedIn>) {
        if self.is_signing_in.get_untracked() {
            return;
        }
        let work = self.work();
        self.is_signing_in.set(true);
        self.sign_in_error.set(String::new());
        spawn(async move {
            match attempt.await {
                Ok(own_teams) => work.directory.restart(own_teams),
                Err(error) => self.sign_in_error.set(error),
            }
            self.is_signing_in.set(false);
        });
    }

    pub fn sign_out(self) {
        let work = self.work();
        let ending = work.account.sign_out();
        work.directory.forget_reached();
        work.drafts.forget_private();
        notices::all().set(Vec::new());
        self.focus_to_restore.set("main h1");
        self.reopen(work.environment());
        spawn(async move {
            if let Err(error) = ending.await {
                notices::problem(
                    format!("{} {error}", t!("You are signed out here, but the server may still accept the token.")),
                    None,
                );
            }
        });
    }
}
