//! Work may end after the user has left its page, signed out or switched the environment.

use leptos::prelude::*;

use super::notices::{self, Undoable};
use crate::{auth::account::Account, browser::location, domain::routes::Route};

/// Knows whether a workspace is what the user sees, and reports accordingly.
#[derive(Clone, Copy)]
pub(crate) struct Reporter {
    api_base: &'static str,
    account: Account,
    is_open: StoredValue<bool>,
}

impl Reporter {
    pub(super) fn new(api_base: &'static str, account: Account) -> Self {
        Self { api_base, account, is_open: StoredValue::new(true) }
    }

    pub(super) fn close(self) {
        self.is_open.set_value(false);
    }

    /// False after a sign-out or a switch of environment.
    pub(crate) fn is_open(self) -> bool {
        self.is_open.get_value()
    }

    /// Whether the user sees this workspace's pages, and not the sign-in form in their place.
    pub(crate) fn is_in_view(self) -> bool {
        self.is_open() && untrack(|| self.account.is_signed_in())
    }

    /// The page that the address names, while the workspace is open.
    pub(crate) fn route(self) -> Option<Route> {
        self.is_open().then(|| untrack(location::route))
    }

    /// Reports a success, with a button that undoes the history's `entry`.
    pub(crate) fn success_with_undo(self, text: String, href: Option<String>, entry: &str) {
        let undoable = self.is_in_view().then(|| Undoable { api_base: self.api_base, entry: entry.into() });
        notices::success_to_undo(text, href, undoable);
    }
}
