//! Reports that must reach the user on whichever page they are.

use std::cell::Cell;

use leptos::{prelude::*, task::spawn_local};

use crate::browser::{clock, lasting_signal::LastingSignal, lifetime::for_the_tab};

const SUCCESS_MS: u64 = 8_000;
const MOST_SUCCESSES: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Notice {
    pub(crate) number: usize,
    pub(crate) is_problem: bool,
    pub(crate) text: String,
    /// Where to look or carry on.
    pub(crate) href: Option<String>,
    pub(crate) undoable: Option<Undoable>,
}

/// The history's entry that a notice offers to undo.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Undoable {
    pub(crate) api_base: &'static str,
    pub(crate) entry: String,
}

thread_local! {

    static NOTICES: LastingSignal<Vec<Notice>> = for_the_tab(|| LastingSignal::new(Vec::new()));
    static LAST_NUMBER: Cell<usize> = const { Cell::new(0) };
}

pub(crate) fn all() -> LastingSignal<Vec<Notice>> {
    NOTICES.with(|notices| *notices)
}

fn add(is_problem: bool, text: String, href: Option<String>, undoable: Option<Undoable>) -> usize {
    let number = LAST_NUMBER.get() + 1;
    LAST_NUMBER.set(number);
    let all = all();
    let mut notices = all.write();
    notices.retain(|earlier| earlier.text != text && (earlier.is_problem || earlier.number + MOST_SUCCESSES > number));
    notices.push(Notice { number, is_problem, text, href, undoable });
    number
}

/// Shows a success, which goes away by itself.
pub fn success(text: String, href: Option<String>) {
    success_to_undo(text, href, None);
}

pub(crate) fn success_to_undo(text: String, href: Option<String>, undoable: Option<Undoable>) {
    let number = add(false, text, href, undoable);

    spawn_local(async move {
        clock::sleep(SUCCESS_MS).await;
        dismiss(number);
    });
}

/// Shows a problem, which stays until it is dismissed.
pub fn problem(text: String, href: Option<String>) {
    add(true, text, href, None);
}

pub fn dismiss(number: usize) {
    all().write().retain(|notice| notice.number != number);
}

/// Takes back the notices that lead to a page which now says the same itself.
pub fn dismiss_leading_to(href: &str) {
    all().write().retain(|notice| notice.href.as_deref() != Some(href));
}

pub(crate) fn dismiss_successes() {
    all().write().retain(|notice| notice.is_problem);
}
