//! Whoever signs in may be someone else, with other teams and other privileges.

use leptos::prelude::*;

use super::{directory::Directory, list_memory::ListMemory, people::PeopleBook};
use crate::auth::account::Account;

/// Keeps what is loaded in step with who is signed in, for as long as the calling component lives.
pub(crate) fn follow_sign_ins(account: Account, directory: Directory, people: PeopleBook, list: ListMemory) {
    Effect::new(move || {
        if account.has_expired() {
            account.discard_expired();
        }
    });
    let sign_in = Memo::new(move |_| account.is_signed_in().then(|| account.taken_over.get()));
    Effect::new(move |taken_over_before: Option<usize>| {
        let Some(taken_over) = sign_in.get() else { return account.taken_over.get_untracked() };
        if taken_over_before.is_some_and(|before| before != taken_over) {
            directory.forget_lists();
            directory.freshen(list.query.read_untracked().scope);
        }
        if taken_over_before.is_some() {
            people.forget_user();
        }
        people.identify_in_background();
        taken_over
    });
}
