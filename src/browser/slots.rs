//! Session and local storage, with versions. Where the browser denies it or is full, values are kept in memory.

use std::cell::RefCell;

use leptos::prelude::window;
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use crate::lenient;

/// Everything that the console stores. `docs/architecture.md` describes the formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Credentials,
    SignInAttempt,
    SignOutProblem,
    Environment,
    HeadStart,
    Drafts,
    ReachedTeams,
    Preferences,
    SignInMarks,
    LastEnvironment,
    ClientId,
    Places,
    TabHistory,
    ScratchTeams,
    Allowance,
    ColumnChoices,
    OverviewViews,
    FoundTeams,
    AskedToKeep,
    ResetsRights,
    TableChoices,
    Owners,
}

impl Kind {
    /// Name and format version.
    fn format(self) -> (&'static str, u64) {
        match self {
            Self::Credentials => ("credentials", 1),
            Self::SignInAttempt => ("sign-in-attempt", 1),
            Self::SignOutProblem => ("sign-out-problem", 1),
            Self::Environment => ("environment", 1),
            Self::HeadStart => ("head-start", 1),
            Self::Drafts => ("drafts", 1),
            Self::ReachedTeams => ("reached-teams", 1),
            Self::Preferences => ("preferences", 1),
            Self::SignInMarks => ("sign-in-marks", 1),
            Self::LastEnvironment => ("last-environment", 1),
            Self::ClientId => ("client-id", 1),
            Self::Places => ("places", 1),
            Self::ScratchTeams => ("scratch-teams", 1),
            Self::Allowance => ("allowance", 1),
            Self::TabHistory => ("history", 1),
            Self::ColumnChoices => ("column-choices", 1),
            Self::OverviewViews => ("overview-views", 1),
            Self::FoundTeams => ("found-teams", 1),
            Self::AskedToKeep => ("asked-to-keep", 1),
            Self::ResetsRights => ("resets-rights", 1),
            Self::TableChoices => ("table-choices", 1),
            Self::Owners => ("owners", 1),
        }
    }

    /// Local storage for what lasts; session storage for tokens and loaded data, which end with the tab.
    fn area(self) -> Option<web_sys::Storage> {
        let is_lasting = matches!(
            self,
            Self::Preferences
                | Self::SignInMarks
                | Self::LastEnvironment
                | Self::ClientId
                | Self::ScratchTeams
                | Self::Allowance
                | Self::ColumnChoices
                | Self::OverviewViews
                | Self::AskedToKeep
                | Self::ResetsRights
        );
        if is_lasting { window().local_storage() } else { window().session_storage() }.ok().flatten()
    }

    pub(crate) fn is_available(self) -> bool {
        self.area().is_some()
    }
}

thread_local! {
    static UNSTORED: RefCell<Vec<(String, String)>> = const { RefCell::new(Vec::new()) };
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct Envelope<'a> {
    #[serde(deserialize_with = "lenient::whole")]
    version: Option<u64>,
    #[serde(borrow)]
    data: Option<&'a RawValue>,
}

/// One stored value.
#[derive(Clone)]
pub(crate) struct Slot {
    kind: Kind,
    key: String,
}

impl Slot {
    pub(crate) fn new(kind: Kind) -> Self {
        Self { kind, key: format!("team-console:{}", kind.format().0) }
    }

    /// A value that belongs to one API, and is never found for another.
    pub(crate) fn for_api(kind: Kind, api_base: &str) -> Self {
        Self { kind, key: format!("{}:{api_base}", Self::new(kind).key) }
    }

    pub(crate) fn key(&self) -> &str {
        &self.key
    }

    /// The stored JSON. `None` if there is none, or it is damaged, or of a version that this release does not know.
    pub(crate) fn load_raw(&self) -> Option<Box<RawValue>> {
        let unstored =
            UNSTORED.with_borrow(|all| all.iter().find(|(key, _)| *key == self.key).map(|(_, text)| text.clone()));
        let text = unstored.or_else(|| self.kind.area()?.get_item(&self.key).ok()?)?;
        let envelope: Envelope = lenient::from_str(&text);
        if envelope.version == Some(self.kind.format().1) { envelope.data.map(RawValue::to_owned) } else { None }
    }

    /// The stored record, or its default.
    pub(crate) fn load<T: for<'a> Deserialize<'a> + Default>(&self) -> T {
        self.load_raw().map(|data| lenient::from_value(&data)).unwrap_or_default()
    }

    /// Stores a value, and says whether it will survive a reload.
    pub(crate) fn save(&self, value: &(impl Serialize + ?Sized)) -> bool {
        to_raw_value(value).is_ok_and(|data| self.save_raw(&data))
    }

    fn save_raw(&self, data: &RawValue) -> bool {
        let envelope = Envelope { version: Some(self.kind.format().1), data: Some(data) };
        let Ok(text) = serde_json::to_string(&envelope) else { return false };
        self.remove();
        let is_stored = self.kind.area().is_some_and(|area| area.set_item(&self.key, &text).is_ok());
        if !is_stored {
            UNSTORED.with_borrow_mut(|all| all.push((self.key.clone(), text)));
        }
        is_stored
    }

    pub(crate) fn remove(&self) {
        UNSTORED.with_borrow_mut(|all| all.retain(|(key, _)| *key != self.key));
        if let Some(area) = self.kind.area() {
            _ = area.remove_item(&self.key);
        }
    }
}
