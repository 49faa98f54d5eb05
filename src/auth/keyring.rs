//! This tab's sessions, one for each API in session storage, and the messages that tell other tabs of a change.

use std::{cell::RefCell, rc::Rc};

use futures::channel::oneshot;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    browser::{
        channel::Channel,
        clock, database, scroll_memory,
        slots::{Kind, Slot},
    },
    domain::session::{Session, StoredSession, TokenVersion},
    lenient,
};

/// A message to the other tabs. With neither a session nor a sign-out, it asks for their sessions.
#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct TabMessage {
    pub(super) api_base: String,
    #[serde(deserialize_with = "lenient::record")]
    pub(super) session: StoredSession,
    /// When the user signed out, and the edition that the sender had and has revoked.
    pub(super) signed_out: Option<(u64, TokenVersion)>,
}

/// Facts for a tab that missed a message because it was frozen or at another site. They are in local storage, and hold
/// no token.
#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct SignInMarks {
    /// Sign-ins up to this time are over.
    #[serde(deserialize_with = "lenient::whole")]
    pub(super) signed_out: Option<u64>,
    /// The refresh tokens up to this edition have been sent.
    pub(super) spent: Option<TokenVersion>,
}

type Forget = Rc<dyn Fn(&str)>;

#[derive(Default)]
struct Keyring {
    /// The channel to the other tabs. Without one, this tab works alone.
    channel: Option<Channel>,
    /// By API, the latest edition that the server has rejected. Another tab's copy of it is of no use.
    rejected: Vec<(String, TokenVersion)>,
    waiting: Vec<oneshot::Sender<()>>,
    on_sign_out: Option<Forget>,
}

thread_local! {
    static KEYRING: RefCell<Keyring> = RefCell::default();
    static CHANGES: ArcTrigger = ArcTrigger::new();
}

pub(super) fn share_over(channel: Channel) {
    KEYRING.with_borrow_mut(|keyring| keyring.channel = Some(channel));
}

fn broadcast(message: &TabMessage) {
    if let Some(channel) = KEYRING.with_borrow(|keyring| keyring.channel.clone()) {
        channel.send(message);
    }
}

pub(super) fn is_shared() -> bool {
    KEYRING.with_borrow(|keyring| keyring.channel.is_some())
}

pub(super) fn marks(api_base: &str) -> SignInMarks {
    if is_shared() { Slot::for_api(Kind::SignInMarks, api_base).load() } else { SignInMarks::default() }
}

pub(super) fn mark(api_base: &str, edit: impl FnOnce(&mut SignInMarks)) {
    if is_shared() {
        let mut marks = marks(api_base);
        edit(&mut marks);
        Slot::for_api(Kind::SignInMarks, api_base).save(&marks);
    }
}

/// Tracks every change of any session.
pub(super) fn track() {
    CHANGES.with(Track::track);
}

/// Ends at the next change of any session.
pub(super) async fn changed() {
    let (wake, woken) = oneshot::channel();
    KEYRING.with_borrow_mut(|keyring| keyring.waiting.push(wake));
    _ = woken.await;
}

pub(super) fn announce_change() {
    KEYRING.with_borrow_mut(|keyring| keyring.waiting.clear());
    CHANGES.with(Notify::notify);
}

pub(crate) fn session(api_base: &str) -> Option<Session> {
    Session::from_stored(&Slot::for_api(Kind::Credentials, api_base).load())
}

/// Stores or removes a session without telling the other tabs.
pub(crate) fn store(api_base: &str, session: Option<&Session>) {
    let slot = Slot::for_api(Kind::Credentials, api_base);
    match session {
        Some(session) => _ = slot.save(&session.to_stored()),
        None => slot.remove(),
    }
    announce_change();
}

/// Stores a session and gives it to the other tabs.
pub(super) fn publish(api_base: &str, session: &Session) {
    store(api_base, Some(session));
    offer(api_base, session);
}

/// Stores `session` as a new sign-in. It counts as the latest even if the clock has been set back.
pub(super) fn begin(api_base: &str, session: Session) -> Session {
    let marks = marks(api_base);
    let earlier =
        [marks.signed_out, marks.spent.map(|spent| spent.began), self::session(api_base).map(|old| old.edition.began)];
    let latest = earlier.into_iter().flatten().max().unwrap_or(0);
    let began = clock::now_ms().max(latest.saturating_add(1));
    let session = Session { edition: TokenVersion { began, renewals: 0 }, ..session };
    publish(api_base, &session);
    session
}

pub(super) fn offer(api_base: &str, session: &Session) {
    broadcast(&TabMessage { api_base: api_base.into(), session: session.to_stored(), signed_out: None });
}

pub(super) fn ask(api_base: &str) {
    broadcast(&TabMessage { api_base: api_base.into(), ..TabMessage::default() });
}

pub(super) fn is_signed_out(api_base: &str, edition: TokenVersion) -> bool {
    Some(edition.began) <= marks(api_base).signed_out
}

/// Takes another tab's session over if it is later than this tab's.
pub(super) fn consider(api_base: &str, offered: &Session) {
    let is_rejected = KEYRING.with_borrow(|keyring| {
        keyring.rejected.iter().any(|(api, edition)| api == api_base && *edition >= offered.edition)
    });
    let is_later = session(api_base).is_none_or(|own| own.edition < offered.edition);
    if is_later && !is_rejected && !is_signed_out(api_base, offered.edition) {
        store(api_base, Some(offered));
    }
}

/// Drops a session whose token the server no longer takes.
pub(super) fn reject(api_base: &str, edition: TokenVersion) {
    KEYRING.with_borrow_mut(|keyring| keyring.rejected.push((api_base.into(), edition)));
    if session(api_base).is_some_and(|own| own.edition <= edition) {
        store(api_base, None);
    }
}

/// `forget` is told of each sign-out, in this tab or another, so that it can drop what was loaded.
pub(crate) fn on_sign_out(forget: impl Fn(&str) + 'static) {
    KEYRING.with_borrow_mut(|keyring| keyring.on_sign_out = Some(Rc::new(forget)));
}

/// Removes all that this tab holds of a signed-out user.
pub(super) fn forget(api_base: &str) {
    store(api_base, None);
    Slot::for_api(Kind::ReachedTeams, api_base).remove();
    Slot::for_api(Kind::FoundTeams, api_base).remove();
    Slot::for_api(Kind::Owners, api_base).remove();
    Slot::for_api(Kind::TableChoices, api_base).remove();
    Slot::for_api(Kind::TabHistory, api_base).remove();
    database::delete_readings(api_base);
    scroll_memory::forget_all();
    if let Some(forget) = KEYRING.with_borrow(|keyring| keyring.on_sign_out.clone()) {
        forget(api_base);
    }
}

/// Signs out in every tab.
pub(super) fn sign_out(api_base: &str) {
    let edition = session(api_base).map(|session| session.edition).unwrap_or_default();
    let at_ms = clock::now_ms().max(edition.began);
    mark(api_base, |marks| marks.signed_out = Some(at_ms));
    broadcast(&TabMessage { api_base: api_base.into(), signed_out: Some((at_ms, edition)), ..TabMessage::default() });
    forget(api_base);
}
