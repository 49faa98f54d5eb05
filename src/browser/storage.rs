//! Session and local storage, with versions. Where the browser denies it or is full, values are kept in memory.

use std::cell::RefCell;

use super::window;
use crate::json::{Json, Writer};

/// Everything that the console stores. `docs/architecture.md` describes the formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Credentials,
    SignInAttempt,
    Environment,
    HeadStart,
    Drafts,
    ReachedTeams,
    Preferences,
}

impl Kind {
    /// Name and format version.
    fn format(self) -> (&'static str, u64) {
        match self {
            Self::Credentials => ("credentials", 1),
            Self::SignInAttempt => ("sign-in-attempt", 1),
            Self::Environment => ("environment", 1),
            Self::HeadStart => ("head-start", 1),
            Self::Drafts => ("drafts", 1),
            Self::ReachedTeams => ("reached-teams", 1),
            Self::Preferences => ("preferences", 1),
        }
    }

    /// Only preferences outlive the tab.
    fn area(self) -> Option<web_sys::Storage> {
        if self == Self::Preferences { window().local_storage() } else { window().session_storage() }.ok().flatten()
    }
}

thread_local! {
    static UNSTORED: RefCell<Vec<(String, String)>> = const { RefCell::new(Vec::new()) };
}

/// One stored value.
#[derive(Clone)]
pub struct Slot {
    kind: Kind,
    key: String,
}

impl Slot {
    pub fn new(kind: Kind) -> Self {
        Self { kind, key: format!("team-console:{}", kind.format().0) }
    }

    /// A value that belongs to one API, and is never found for another.
    pub fn for_api(kind: Kind, api_base: &str) -> Self {
        Self { kind, key: format!("{}:{api_base}", Self::new(kind).key) }
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    /// The stored JSON. It is `null` where there is none, or rubbish, or a version that this release does not know.
    pub fn read(&self) -> String {
        let unstored =
            UNSTORED.with_borrow(|all| all.iter().find(|(key, _)| *key == self.key).map(|(_, text)| text.clone()));
        let text = unstored.or_else(|| self.kind.area()?.get_item(&self.key).ok()?).unwrap_or_default();
        let envelope = Json::parse(&text).unwrap_or_default().object();
        let is_known = envelope.get("version").whole() == Some(self.kind.format().1);
        if is_known { envelope.get("data") } else { Json::default() }.raw().into()
    }

    /// Says whether the value will survive a reload.
    pub fn write(&self, json: &str) -> bool {
        let text = Writer::default().raw("version", &self.kind.format().1.to_string()).raw("data", json).finish();
        self.remove();
        let is_stored = self.kind.area().is_some_and(|area| area.set_item(&self.key, &text).is_ok());
        if !is_stored {
            UNSTORED.with_borrow_mut(|all| all.push((self.key.clone(), text)));
        }
        is_stored
    }

    pub fn remove(&self) {
        UNSTORED.with_borrow_mut(|all| all.retain(|(key, _)| *key != self.key));
        if let Some(area) = self.kind.area() {
            _ = area.remove_item(&self.key);
        }
    }
}
