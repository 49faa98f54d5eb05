//! The user's language and region. Dates come from the browser's `Intl`, which costs no download.

use js_sys::{JSON, Number};
use leptos::prelude::window;

use crate::{domain::date::Date, text::Language};

/// The browser's languages. Only `ll` and `ll-CC` pass, because some systems report tags on which `Intl` throws.
fn browser_tags() -> Vec<String> {
    let is_plain = |tag: &String| {
        matches!(
            tag.as_bytes(),
            [b'a'..=b'z', b'a'..=b'z'] | [b'a'..=b'z', b'a'..=b'z', b'-', b'A'..=b'Z', b'A'..=b'Z']
        )
    };
    window().navigator().languages().iter().filter_map(|tag| tag.as_string()).filter(is_plain).collect()
}

pub fn preferred_language() -> Language {
    browser_tags().iter().find_map(|tag| Language::from_tag(tag)).unwrap_or(Language::English)
}

/// The browser's region where it goes with the chosen language.
fn tag() -> String {
    let language = Language::current();
    let fallback = || if language == Language::German { "de-DE" } else { "en-GB" }.into();
    browser_tags().into_iter().find(|tag| Language::from_tag(tag) == Some(language)).unwrap_or_else(fallback)
}

/// Excel expects semicolons wherever the decimal mark is a comma, and in Switzerland.
pub fn list_separator() -> char {
    let tag = browser_tags().into_iter().next().unwrap_or_else(tag);
    let has_decimal_comma = String::from(Number::from(1.5).to_locale_string(&tag)).contains(',');
    if has_decimal_comma || tag.ends_with("-CH") || Language::current() == Language::German { ';' } else { ',' }
}

fn format(ms: f64, options: &str) -> String {
    js_sys::Date::new(&ms.into()).to_locale_string(&tag(), &JSON::parse(options).unwrap_or_default()).into()
}

fn midnight_utc(date: Date) -> f64 {
    f64::from(date.days_since(Date::EPOCH)) * 86_400_000.0
}

pub fn date(date: Date) -> String {
    format(midnight_utc(date), r#"{"dateStyle":"medium","timeZone":"UTC"}"#)
}

pub fn month(date: Date) -> String {
    format(midnight_utc(date), r#"{"month":"short","timeZone":"UTC"}"#)
}

pub(crate) fn month_and_year(date: Date) -> String {
    format(midnight_utc(date), r#"{"month":"long","year":"numeric","timeZone":"UTC"}"#)
}

pub fn time(ms: u64) -> String {
    format(ms as f64, r#"{"timeStyle":"short"}"#)
}

/// A time with its seconds.
pub(crate) fn exact_time(ms: u64) -> String {
    format(ms as f64, r#"{"timeStyle":"medium"}"#)
}

/// A day with its time.
pub(crate) fn moment(ms: u64) -> String {
    format(ms as f64, r#"{"dateStyle":"medium","timeStyle":"short"}"#)
}

/// Local time as `2026-12-21 09:30:00`, which sorts and which spreadsheets read. Swedish happens to be written so.
pub(crate) fn sortable_moment(ms: u64) -> String {
    js_sys::Date::new(&(ms as f64).into()).to_locale_string("sv-SE", &Default::default()).into()
}

/// Local time with its offset from UTC, as in `2026-12-21T09:30:00+01:00`.
pub(crate) fn exact_moment(ms: u64) -> String {
    let minutes_behind = js_sys::Date::new(&(ms as f64).into()).get_timezone_offset();
    // A stored time may be damaged, and writing an invalid date throws.
    if minutes_behind.is_nan() {
        return String::new();
    }
    let as_if_utc = String::from(js_sys::Date::new(&(ms as f64 - minutes_behind * 60_000.0).into()).to_iso_string());
    let (sign, minutes) = (if minutes_behind > 0.0 { '-' } else { '+' }, minutes_behind.abs() as u32);
    format!("{}{sign}{:02}:{:02}", as_if_utc.get(..19).unwrap_or_default(), minutes / 60, minutes % 60)
}

/// The first and the last millisecond of a day on the user's own calendar.
pub(crate) fn bounds_of(day: Date) -> (u64, u64) {
    let at = |time: &str| js_sys::Date::parse(&format!("{}T{time}", day.iso())) as u64;
    (at("00:00:00"), at("23:59:59.999"))
}
