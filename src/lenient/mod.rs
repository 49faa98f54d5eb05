//! Helpers for `#[serde(deserialize_with = "…")]` with which an odd value costs only its own field.
//!
//! Each takes the value as raw text first, so that not even a number beyond all range fails the record around it.

pub(crate) mod members;

use std::borrow::Cow;

use serde::{Deserialize, Deserializer, de::Visitor};
use serde_json::value::RawValue;

use crate::lenient::members::Members;

/// Checks that `json` is JSON, and gives it as one value.
pub(crate) fn value(json: &str) -> serde_json::Result<&RawValue> {
    serde_json::from_str(json.trim_start_matches('\u{feff}'))
}

/// Reads a record whose keys may come in any case. Anything but an object reads as one with no members.
pub(crate) fn from_value<'a, T: Deserialize<'a> + Default>(value: &'a RawValue) -> T {
    Members::of(value).read()
}

/// Like `from_value`, for text that may not be JSON at all.
pub(crate) fn from_str<'a, T: Deserialize<'a> + Default>(json: &'a str) -> T {
    value(json).map(from_value).unwrap_or_default()
}

/// .NET may cut a string in the middle of a surrogate pair. serde_json lets that pass only as bytes.
struct LossyText;

impl Visitor<'_> for LossyText {
    type Value = String;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a string")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<String, E> {
        // A surrogate is three invalid bytes, of which this is the first.
        let mark = |invalid: &[u8]| if invalid == [0xed] { "\u{fffd}" } else { "" };
        Ok(bytes.utf8_chunks().flat_map(|chunk| [chunk.valid(), mark(chunk.invalid())]).collect())
    }
}

/// A string's content, or a number or boolean as written. Anything else is empty.
pub(crate) fn text_of(value: &RawValue) -> Cow<'_, str> {
    let json = value.get();
    match json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(content) if !content.contains('\\') => content.into(),
        Some(_) => serde_json::Deserializer::from_str(json).deserialize_bytes(LossyText).unwrap_or_default().into(),
        None if json.starts_with(['{', '[', 'n']) => "".into(),
        None => json.into(),
    }
}

pub(crate) fn flag_of(value: &RawValue) -> Option<bool> {
    text_of(value).to_ascii_lowercase().parse().ok()
}

/// The items of an array; none for any other value.
pub(crate) fn items_of(value: &RawValue) -> Vec<&RawValue> {
    serde_json::from_str(value.get()).unwrap_or_default()
}

/// A non-negative number times 10^`power`, rounded down. Staying clear of floats keeps it exact.
pub(crate) fn scaled(number: &str, power: i32) -> Option<u64> {
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let length = (whole.len() as i32).checked_add(exponent.parse().ok()?)?.checked_add(power)?;
    let mut digits = whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(10));
    if whole.is_empty() || length > 40 || digits.clone().any(|digit| digit.is_none()) {
        return None;
    }
    let mut sum = 0_u64;
    for _ in 0..length {
        let digit = digits.next().flatten().unwrap_or(0);
        sum = sum.checked_mul(10)?.checked_add(digit.into())?;
    }
    Some(sum)
}

pub(crate) fn text<'de, D: Deserializer<'de>, T: From<Cow<'de, str>>>(from: D) -> Result<T, D::Error> {
    <&RawValue>::deserialize(from).map(|value| text_of(value).into())
}

pub(crate) fn flag<'de, D: Deserializer<'de>>(from: D) -> Result<Option<bool>, D::Error> {
    <&RawValue>::deserialize(from).map(flag_of)
}

/// A flag that is off unless it is clearly on.
pub(crate) fn is_on<'de, D: Deserializer<'de>>(from: D) -> Result<bool, D::Error> {
    flag(from).map(|flag| flag == Some(true))
}

/// A count, which may come as `3`, `3.0` or `"3"`.
pub(crate) fn whole<'de, D: Deserializer<'de>>(from: D) -> Result<Option<u64>, D::Error> {
    <&RawValue>::deserialize(from).map(|value| scaled(&text_of(value), 0))
}

pub(crate) fn record<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(from: D) -> Result<T, D::Error> {
    <&RawValue>::deserialize(from).map(from_value)
}

pub(crate) fn records<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(from: D) -> Result<Vec<T>, D::Error> {
    <&RawValue>::deserialize(from).map(|value| items_of(value).into_iter().map(from_value).collect())
}
