//! Joins the console's other tabs: their sign-ins, their sign-outs, and the environment that was used last.

use std::{cell::RefCell, pin::pin};

use futures::future::select;
use leptos::{prelude::*, task::spawn_local};

use super::{
    keyring::{self, TabMessage},
    oidc,
};
use crate::{
    browser::{
        channel::Channel,
        clock, events,
        lifetime::for_the_tab,
        locks::{self, Lock, Mode},
        slots::{Kind, Slot},
    },
    domain::{config::Environment, session::Session},
    lenient,
};

/// The number changes with the form of a `TabMessage`, so that tabs of two releases never misread each other.
const CHANNEL: &str = "team-console:sign-in:1";
const OPEN_TAB: &str = "team-console:tab";
/// How long a tab that holds a sign-in may take to answer. One that the browser has frozen never does.
const ANSWER_MS: u64 = 2_000;

thread_local! {
    static PRESENCE: RefCell<Vec<Lock>> = const { RefCell::new(Vec::new()) };
}

fn signed_in_tab(api_base: &str) -> String {
    format!("team-console:signed-in:{api_base}")
}

/// Settles this tab's environment, and waits for its sign-in if another tab has one to give.
pub(crate) async fn join(environments: &'static [Environment], default: &'static Environment) {
    let is_new = Slot::new(Kind::Environment).load_raw().is_none()
        && environments.iter().all(|environment| keyring::session(&environment.api_base).is_none());
    let others =
        if Kind::Credentials.is_available() && Kind::SignInMarks.is_available() { locks::held().await } else { None };
    let channel =
        others.as_ref().and_then(|_| Channel::open(CHANNEL, move |json| hear(environments, &lenient::from_str(json))));
    let others = match channel {
        Some(channel) => {
            keyring::share_over(channel);
            others.unwrap_or_default()
        }
        None => Vec::new(),
    };

    let follows_another = is_new && others.iter().any(|lock| lock == OPEN_TAB);
    let environment =
        named(environments, if follows_another { Kind::LastEnvironment } else { Kind::Environment }).unwrap_or(default);
    Slot::new(Kind::Environment).save(&environment.name);
    watch_the_tab(environments);
    catch_up(environments);

    if others.contains(&signed_in_tab(&environment.api_base)) {
        let answered = async {
            while keyring::session(&environment.api_base).is_none() {
                keyring::changed().await;
            }
        };
        select(pin!(answered), pin!(clock::sleep(ANSWER_MS))).await;
    }
}

/// The environment whose name is stored as `kind`.
pub(crate) fn named(environments: &'static [Environment], kind: Kind) -> Option<&'static Environment> {
    let stored = Slot::new(kind).load_raw()?;
    environments.iter().find(|environment| environment.name == lenient::text_of(&stored))
}

/// Makes this tab the one whose environment a new tab starts in.
pub(crate) fn note_use() {
    let (own, last) = (Slot::new(Kind::Environment).load_raw(), Slot::new(Kind::LastEnvironment));
    if let Some(own) = own.filter(|own| last.load_raw().is_none_or(|last| last.get() != own.get())) {
        last.save(&own);
    }
}

fn watch_the_tab(environments: &'static [Environment]) {
    if document().has_focus() == Ok(true) {
        note_use();
    }
    for name in ["focus", "focusin", "pointerdown", "keydown"] {
        events::listen(&window(), name, |_| note_use());
    }
    // A page that holds a lock is kept out of the back-forward cache.
    events::listen(&window(), "pagehide", |_| drop(PRESENCE.take()));
    events::listen(&window(), "pageshow", move |_| catch_up(environments));
    for name in ["visibilitychange", "resume"] {
        events::listen(&document(), name, move |_| {
            if !document().hidden() {
                catch_up(environments);
            }
        });
    }
    for_the_tab(|| {
        Effect::new(move || {
            keyring::track();
            show_presence(environments);
        })
    });
}

fn show_presence(environments: &[Environment]) {
    if !keyring::is_shared() {
        return PRESENCE.set(Vec::new());
    }
    let signed_in = environments.iter().filter(|environment| keyring::session(&environment.api_base).is_some());
    let names = signed_in.map(|environment| signed_in_tab(&environment.api_base)).chain([OPEN_TAB.into()]);
    PRESENCE.set(names.filter_map(|name| Lock::request(&name, Mode::Shared)).collect());
}

/// Learns what has happened while this tab was not listening.
fn catch_up(environments: &[Environment]) {
    for Environment { api_base, .. } in environments {
        follow_sign_out(api_base);
        keyring::ask(api_base);
    }
    keyring::announce_change();
}

fn follow_sign_out(api_base: &str) {
    if keyring::session(api_base).is_some_and(|own| keyring::is_signed_out(api_base, own.edition)) {
        keyring::forget(api_base);
    }
}

fn hear(environments: &'static [Environment], message: &TabMessage) {
    let Some(environment) = environments.iter().find(|environment| environment.api_base == message.api_base) else {
        return;
    };
    let api_base = &environment.api_base;
    match (message.signed_out, Session::from_stored(&message.session)) {
        // A frozen tab may hear of a sign-out after the sign-in that followed it.
        (Some((at_ms, _)), _) if keyring::session(api_base).is_some_and(|own| own.edition.began > at_ms) => {}
        (Some((_, revoked)), _) => {
            let own = keyring::session(api_base);
            keyring::forget(api_base);
            // The other tab cannot have revoked a token that it had not heard of yet.
            if let Some(later) = own.filter(|own| own.edition > revoked) {
                spawn_local(async move {
                    _ = oidc::revoke(environment, &later).await;
                });
            }
        }
        (None, offered) => {
            follow_sign_out(api_base);
            match (offered, keyring::session(api_base)) {
                (Some(offered), _) => keyring::consider(api_base, &offered),
                (None, Some(own)) => keyring::offer(api_base, &own),
                (None, None) => {}
            }
        }
    }
}
