//! Mounts one page against the sandbox, and operates it by the names that a user sees.

use std::{any::Any, sync::Once};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, EventInit, HtmlElement, HtmlInputElement};

use crate::{
    auth::keyring,
    browser::{lifetime::for_the_tab, location, page},
    domain::{
        config::read_config,
        session::{Issuer, Session},
        token::Token,
    },
    fixtures::until_or,
    frame::shell::Shell,
    state::{teams::sign_ins, workspace::Workspace},
};

/// The page is taken down when this is dropped.
pub(super) struct TestPage {
    pub(super) workspace: Workspace,
    _mounted: Box<dyn Any>,
}

fn start_once() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        _ = any_spawner::Executor::init_wasm_bindgen();
        page::find("head").unwrap().insert_adjacent_html("afterbegin", r#"<base href="/">"#).unwrap();
        for_the_tab(location::start);
    });
}

fn all(selector: &str) -> Vec<HtmlElement> {
    let found = document().query_selector_all(&format!("#page :is({selector})")).unwrap();
    (0..found.length()).map(|position| found.get(position).unwrap().unchecked_into()).collect()
}

fn text_of(element: &HtmlElement) -> String {
    element.text_content().unwrap().trim().to_owned()
}

impl TestPage {
    /// Shows `view` at `address`, signed in to `api_base` with `token`.
    pub(super) fn open<V: IntoView + 'static>(
        api_base: &str,
        token: &str,
        address: &str,
        view: impl FnOnce() -> V + 'static,
    ) -> Self {
        start_once();
        // A test that has failed has left its page behind.
        if let Some(left) = page::find("#console") {
            left.remove();
        }
        location::go(address);
        keyring::store(api_base, Some(&Session::new(Token::parse(token).unwrap(), Issuer::Pasted)));
        let config = format!(r#"{{"environments":[{{"name":"Test","apiBase":"{api_base}"}}]}}"#);
        let environments = read_config(&config).unwrap().leak();
        let shell = for_the_tab(|| Shell::new(environments, &environments[0]));
        let mounted = mount_to(document().body().unwrap(), move || {
            provide_context(shell);
            provide_context(shell.workspace());
            let Workspace { account, directory, people, list, .. } = shell.workspace();
            sign_ins::follow_sign_ins(account, directory, people, list);
            view! {
                <div id="console">
                    <main id="page">{view()}</main>
                </div>
            }
        });
        Self { workspace: shell.workspace(), _mounted: Box::new(mounted) }
    }

    pub(super) fn texts(&self, selector: &str) -> Vec<String> {
        all(selector).iter().map(text_of).collect()
    }

    /// Waits until the elements that match have exactly these texts.
    pub(super) async fn lists(&self, selector: &str, texts: &[&str]) {
        until_or(|| self.texts(selector) == texts, || format!("{selector} is {:?}", self.texts(selector))).await;
    }

    /// Waits until one of the elements that match contains `text`.
    pub(super) async fn shows(&self, selector: &str, text: &str) {
        let is_shown = || self.texts(selector).iter().any(|shown| shown.contains(text));
        until_or(is_shown, || format!("no {selector} has {text:?} in {:?}", all("*").first().map(text_of))).await;
    }

    async fn named(&self, selector: &str, name: &str) -> HtmlElement {
        let has_name = |element: &HtmlElement| {
            text_of(element) == name || element.get_attribute("aria-label").as_deref() == Some(name)
        };
        let find = || all(selector).into_iter().find(has_name);
        until_or(|| find().is_some(), || format!("no {selector} is named {name:?}")).await;
        find().unwrap()
    }

    pub(super) async fn click(&self, name: &str) {
        self.named("a, button", name).await.click();
    }

    pub(super) async fn field(&self, label: &str) -> HtmlInputElement {
        let id = self.named("label", label).await.get_attribute("for").unwrap();
        document().get_element_by_id(&id).unwrap().unchecked_into()
    }

    pub(super) async fn fill(&self, label: &str, text: &str) {
        let (field, bubbling) = (self.field(label).await, EventInit::new());
        bubbling.set_bubbles(true);
        field.set_value(text);
        field.dispatch_event(&Event::new_with_event_init_dict("input", &bubbling).unwrap()).unwrap();
        leptos::task::tick().await;
    }

    /// Waits until the field's own notes hold this error.
    pub(super) async fn has_error(&self, label: &str, error: &str) {
        let notes = self.field(label).await.get_attribute("aria-describedby").unwrap();
        self.shows(&format!("#{notes} [role=alert]"), error).await;
    }

    pub(super) async fn is_at(&self, address: &str) {
        until_or(|| location::here() == address, || format!("the address is {}", location::here())).await;
    }
}
