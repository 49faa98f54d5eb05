//! Start-up.

use std::sync::OnceLock;

use leptos::prelude::*;

use crate::{
    api::{error::ApiError, http},
    auth::tabs,
    browser::{dom, locale, location},
    console::Console,
    domain::environment::{Assumptions, Environment, read_whole_config},
    frame::{
        misconfigured::Misconfigured,
        shell::{self, Shell},
    },
    state::preferences::Preferences,
};

static CONFIG: OnceLock<(Vec<Environment>, Vec<Assumptions>)> = OnceLock::new();

/// Loads the language and the configuration, and then shows the console in place of the page's `#console`.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        dom::show_trouble();
    }));
    _ = any_spawner::Executor::init_wasm_bindgen();
    leptos::task::spawn_local(async {
        let language = Preferences::load().language.unwrap_or_else(locale::preferred_language);
        shell::activate_language(language).await;
        let config = load_config().await.map(|read| CONFIG.get_or_init(|| read));
        let assumptions = config.as_ref().map_or(&[][..], |(_, assumptions)| assumptions);
        let environments = config.map(|(environments, _)| environments.as_slice());
        if let Ok(environments @ [default, ..]) = environments {
            tabs::join(environments, default).await;
        }
        let Some(root) = dom::find("#console") else { return };
        root.set_text_content(None);
        let view = move || match environments {
            Ok(environments @ [default, ..]) => {
                location::start();
                view! { <Console shell=Shell::new(environments, assumptions, default) /> }.into_any()
            }
            failed => view! { <Misconfigured fault=failed.err().unwrap_or_default() /> }.into_any(),
        };
        mount_to(root, view).forget();
    });
}

async fn load_config() -> Result<(Vec<Environment>, Vec<Assumptions>), String> {
    let unloadable =
        |error: ApiError| format!("{} {}", t!("It could not be loaded from beside index.html."), error.message());
    read_whole_config(&http::get_text("config.json").await.map_err(unloadable)?)
}
