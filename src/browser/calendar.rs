//! Today's date as a signal, so that what is judged by it is judged again after midnight.

use leptos::{prelude::*, task::spawn_local};

use super::{clock, lifetime::for_the_tab, naps};
use crate::{browser::lasting_signal::LastingSignal, domain::date::Date};

const CHECK_MS: u64 = 10_000;

thread_local! {
    static TODAY: LastingSignal<Date> = {
        let today = for_the_tab(|| LastingSignal::new(clock::today()));
        spawn_local(async move {
            loop {
                naps::nap(CHECK_MS).await;
                if today.get_untracked() != clock::today() {
                    today.set(clock::today());
                }
            }
        });
        today
    };
}

/// Tracks the change of day.
pub(crate) fn today() -> Date {
    TODAY.with(|today| today.track());
    clock::today()
}
