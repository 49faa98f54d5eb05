//! One renewal for all tabs. A provider may take each refresh token once and end the session at a second use.

use std::{cell::RefCell, pin::pin};

use futures::{
    FutureExt,
    future::{Either, LocalBoxFuture, Shared, select},
};
use leptos::task::spawn_local;

use super::{keyring, oidc};
use crate::{
    api::api_error::ApiError,
    browser::{
        clock,
        locks::{Lock, Mode},
    },
    domain::{
        config::Environment,
        session::{Session, TokenVersion},
    },
};

/// How long another tab's renewal is waited for at a time.
const OTHER_TAB_MS: u64 = 5_000;
/// How long the other tabs get to hand over a session that this one has missed.
const ANSWER_MS: u64 = 1_500;
/// The lock on a spent token outlasts the time that a mark in local storage takes to reach the other tabs.
const SPENT_LOCK_MS: u64 = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Renewed {
    /// The keyring has a later session, or none because the user has signed out.
    Yes,
    /// The provider could not be asked. Another try may work.
    NotNow,
    Never,
}

type UnderWay = Shared<LocalBoxFuture<'static, Renewed>>;

thread_local! {
    static UNDER_WAY: RefCell<Vec<(&'static str, UnderWay)>> = const { RefCell::new(Vec::new()) };
}

/// Renews the environment's session, or joins the renewal that is under way. It belongs to the tab, so that it ends
/// and is kept even if no one waits for it any more.
pub(super) fn renew(environment: &'static Environment) -> UnderWay {
    UNDER_WAY.with_borrow_mut(|all| {
        all.retain(|(_, renewal)| renewal.peek().is_none());
        if let Some((_, renewal)) = all.iter().find(|(api_base, _)| *api_base == environment.api_base) {
            return renewal.clone();
        }
        let renewal = take_turn(environment).boxed_local().shared();
        all.push((&environment.api_base, renewal.clone()));
        spawn_local(renewal.clone().map(drop));
        renewal
    })
}

fn is_current(api_base: &str, edition: TokenVersion) -> bool {
    keyring::session(api_base).is_some_and(|own| own.edition == edition)
}

/// Waits for the session to move on from `edition`, and says whether it did in time.
async fn moves_on(api_base: &str, edition: TokenVersion, patience_ms: u64) -> bool {
    let moved = async {
        while is_current(api_base, edition) {
            keyring::changed().await;
        }
    };
    matches!(select(pin!(moved), pin!(clock::sleep(patience_ms))).await, Either::Left(_))
}

async fn take_turn(environment: &'static Environment) -> Renewed {
    let api_base = environment.api_base.as_str();
    let Some(session) = keyring::session(api_base) else { return Renewed::Never };
    let Some(refresh) = session.usable_refresh(clock::now_ms()) else { return Renewed::Never };
    let edition = session.edition;

    let Ok(discovery) = oidc::discover(environment).await else { return Renewed::NotNow };

    let name = format!("team-console:renewal:{api_base}:{}:{}", edition.began, edition.renewals);
    let mut lock = keyring::is_shared().then(|| Lock::request(&name, Mode::Exclusive)).flatten();
    if let Some(lock) = &mut lock {
        keyring::ask(api_base);
        if let Either::Right((has_moved, _)) =
            select(pin!(lock.granted()), pin!(moves_on(api_base, edition, OTHER_TAB_MS))).await
        {
            return if has_moved { Renewed::Yes } else { Renewed::NotNow };
        }
    }
    // The tab that sent this token may have closed since, with or without handing its successor on.
    let is_spent =
        || keyring::marks(api_base).spent.is_some_and(|spent| spent.began == edition.began && spent >= edition);
    if is_spent() && !moves_on(api_base, edition, ANSWER_MS).await && is_spent() {
        keyring::store(api_base, Some(&Session { refresh: None, ..session.clone() }));
        return Renewed::Never;
    }
    if !is_current(api_base, edition) {
        return Renewed::Yes;
    }

    let spent_before = keyring::marks(api_base).spent;
    keyring::mark(api_base, |marks| marks.spent = Some(edition));
    let (next, outcome) = match discovery.refresh(&refresh.token).await {
        Ok(grant) => (Session::granted(grant.into(), Some(refresh), clock::now_ms()), Renewed::Yes),
        // The access token serves until the API rejects it, and then sign-in is asked for.
        Err(ApiError::Refused { .. }) => (Session { refresh: None, ..session.clone() }, Renewed::Never),
        Err(_) => {
            keyring::mark(api_base, |marks| marks.spent = spent_before);
            return Renewed::NotNow;
        }
    };
    if is_current(api_base, edition) && !keyring::is_signed_out(api_base, edition) {
        keyring::publish(api_base, &next.after(edition));
    } else {
        _ = oidc::revoke(environment, &next).await;
    }
    spawn_local(clock::sleep(SPENT_LOCK_MS).map(|()| drop(lock)));
    outcome
}
