//! The tab's title: a running job's progress, the page's name and the console's.

use std::cell::RefCell;

use leptos::prelude::*;

use crate::text;

thread_local! {
    static PAGE: RefCell<String> = RefCell::default();
    static PROGRESS: RefCell<Option<String>> = RefCell::default();
}

pub fn set_title(title: &str) {
    PAGE.set(format!("{} · {}", text::plain(title), t!("Team console")));
    show();
}

pub(crate) fn set_progress(progress: Option<String>) {
    if PROGRESS.replace(progress.clone()) != progress {
        show();
    }
}

fn show() {
    let parts: Vec<String> =
        PROGRESS.with_borrow(Clone::clone).into_iter().chain([PAGE.with_borrow(Clone::clone)]).collect();
    document().set_title(&parts.join(" · "));
}
