//! One request allowance for each API, which all tabs count against and which outlasts a reload.

use std::cell::RefCell;

use leptos::prelude::*;

use crate::{
    browser::{
        channel::Channel,
        clock,
        lasting_signal::LastingSignal,
        lifetime::for_the_tab,
        slots::{Kind, Slot},
    },
    domain::allowance::Allowance,
    lenient,
};

thread_local! {
    static BY_API: RefCell<Vec<(String, LastingSignal<Allowance>)>> = const { RefCell::new(Vec::new()) };
    static OTHER_TABS: Option<Channel> = Channel::open("team-console:allowance", |json| _ = hear(json));
}

/// Takes in another tab's count. Its message is the limit, the remainder and the API, with spaces between.
fn hear(json: &str) -> Option<()> {
    let message = lenient::text_of(lenient::value(json).ok()?);
    let mut words = message.splitn(3, ' ');
    let (limit, remaining) = (words.next()?.parse().ok(), words.next()?.parse().ok());
    known(words.next()?)?.write().record(limit, remaining, clock::now_ms());
    Some(())
}

fn known(api_base: &str) -> Option<LastingSignal<Allowance>> {
    BY_API.with_borrow(|all| all.iter().find(|(api, _)| api == api_base).map(|(_, allowance)| *allowance))
}

pub(super) fn of(api_base: &str) -> LastingSignal<Allowance> {
    OTHER_TABS.with(|_| ());
    known(api_base).unwrap_or_else(|| {
        let stored = Slot::for_api(Kind::Allowance, api_base).load_raw();
        let stored = stored.and_then(|text| Allowance::from_stored(&lenient::text_of(&text), clock::now_ms()));
        let allowance = for_the_tab(|| LastingSignal::new(stored.unwrap_or(Allowance::new(clock::now_ms()))));
        BY_API.with_borrow_mut(|all| all.push((api_base.into(), allowance)));
        allowance
    })
}

/// Notes one answer, with its `X-RateLimit` headers.
pub(super) fn record(allowance: LastingSignal<Allowance>, api_base: &str, limit: Option<u64>, remaining: Option<u64>) {
    allowance.write().record(limit, remaining, clock::now_ms());
    Slot::for_api(Kind::Allowance, api_base).save(allowance.get_untracked().to_stored().as_str());
    let [limit, remaining] =
        [limit, remaining].map(|number| number.map(|number| number.to_string()).unwrap_or_default());
    OTHER_TABS.with(|tabs| {
        if let Some(tabs) = tabs {
            tabs.send(&format!("{limit} {remaining} {api_base}"));
        }
    });
}
