//! One module a route, each with its state and then its view, and the frame around them.

mod bulk_dialog;
pub mod fault;
mod form;
mod frame;
mod import;
mod list;
mod overview;
mod palette;
pub mod shell;
mod shortcuts;
mod sign_in;
mod team;

use self::shell::Shell;
use crate::{
    browser::{
        dom, navigation,
        task::{spawn, watch},
    },
    domain::route::Route,
    prelude::*,
    ui::live,
    work::Work,
};

/// Everything on screen. Texts are plain strings, so a change of language builds it anew; `work` keeps the state.
pub fn console(shell: Shell) -> AnyView {
    shortcuts::listen(shell);
    live::keyed(move || (shell.language.get(), shell.workspace_number()), move |_| frame::frame(shell, content(shell)))
}

fn content(shell: Shell) -> AnyView {
    let work = shell.work();
    let has_shown_a_page = Var::new(false);
    watch(move || {
        if work.account.has_expired() {
            work.account.discard_expired();
        }
        if work.account.is_signed_in() {
            spawn(work.people.identify());
        }
    });
    // A team's tabs share one page, so that moving between them keeps what is loaded.
    let current = move || {
        work.account.is_signed_in().then(|| match navigation::route() {
            Route::Team(slug, _) => Route::team(&slug),
            other => other,
        })
    };
    live::keyed(current, move |route| {
        if std::mem::replace(&mut *has_shown_a_page.write_untracked(), true) {
            dom::focus_when_shown("main h1");
        }
        route.map_or_else(|| sign_in::page(shell), |route| page(shell, work, route))
    })
}

fn page(shell: Shell, work: Work, route: Route) -> AnyView {
    match route {
        Route::Teams => list::page(shell),
        Route::Team(slug, _) => team::page(work, slug),
        Route::New => form::create_page(work),
        Route::Overview => overview::page(work),
        Route::Import => import::page(work),
        Route::NotFound => fault::not_found(),
    }
}
