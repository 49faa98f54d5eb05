//! Start-up.

use std::sync::OnceLock;

use leptos::prelude::*;

use crate::{
    api::{api_error::ApiError, fetch},
    auth::tabs,
    browser::{clock, lifetime::for_the_tab, locale, location, page},
    console::Console,
    domain::{
        config::{Environment, read_config},
        list::Scope,
        routes::Route,
    },
    frame::{
        misconfigured::Misconfigured,
        shell::{self, Shell},
    },
    state::{preferences::Preferences, workspace::Workspace},
};

/// How long start-up waits for the list. It has usually arrived by then, which spares drawing the page twice.
const HEAD_START_MS: u64 = 200;

static CONFIG: OnceLock<Vec<Environment>> = OnceLock::new();

/// Loads the language and the configuration, and then shows the console in place of the page's `#console`.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        page::show_trouble();
    }));
    _ = any_spawner::Executor::init_wasm_bindgen();
    leptos::task::spawn_local(async {
        let language = Preferences::load().language.unwrap_or_else(locale::preferred_language);
        shell::activate_language(language).await;
        let shell = open_shell().await;
        let Some(root) = page::find("#console") else { return };
        root.set_text_content(None);
        let view = move || match shell {
            Ok(shell) => view! { <Console shell /> }.into_any(),
            Err(fault) => view! { <Misconfigured fault /> }.into_any(),
        };
        mount_to(root, view).forget();
    });
}

async fn open_shell() -> Result<Shell, String> {
    let config = load_config().await?;
    let environments = CONFIG.get_or_init(|| config);
    let default = environments.first().ok_or_else(String::new)?;
    tabs::join(environments, default).await;
    let shell = for_the_tab(|| {
        location::start();
        Shell::new(environments, default)
    });
    let Workspace { account, directory, .. } = shell.workspace();
    if untrack(|| account.is_signed_in() && location::route() == Route::Teams && shell.foreign_environment().is_none())
    {
        directory.freshen(Scope::Own);
        clock::within(HEAD_START_MS, directory.wait_for_lists()).await;
    }
    Ok(shell)
}

async fn load_config() -> Result<Vec<Environment>, String> {
    let unloadable =
        |error: ApiError| format!("{} {}", t!("It could not be loaded from beside index.html."), error.message());
    read_config(&fetch::get_text("config.json").await.map_err(unloadable)?)
}
