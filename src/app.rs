//! Start-up: the language, the configuration, and then the frame.

use crate::{
    api::http,
    browser::{document, dom, locale, navigation, task::spawn},
    domain::environment::{Environment, read_config},
    pages::{self, shell},
    prelude::*,
    work::preferences::Preferences,
};

pub fn start() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        // index.html holds the page for this, since nothing here can be trusted to draw one now.
        _ = document().document_element().map(|root| root.set_attribute("data-state", "crashed"));
    }));
    spawn(async {
        let language = Preferences::load().language.unwrap_or_else(locale::preferred_language);
        shell::activate_language(language).await;
        let environments = load_config().await;
        let Some(root) = dom::find("#console") else { return };
        root.set_text_content(None);
        mount_to(root, move || match environments.map(|environments| &*environments.leak()) {
            Ok(environments @ [default, ..]) => {
                navigation::start();
                pages::console(shell::Shell::new(environments, default))
            }
            failed => pages::fault::configuration(&failed.err().unwrap_or_default()),
        })
        .forget();
    });
}

async fn load_config() -> Result<Vec<Environment>, String> {
    let text = http::get_text("config.json").await;
    read_config(
        &text
            .map_err(|error| format!("{} {}", t!("It could not be loaded from beside index.html."), error.message()))?,
    )
}
