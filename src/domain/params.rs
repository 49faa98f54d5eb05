//! Query strings and path segments, encoded once and decoded once.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'~');

/// Safe in a path segment and in a query alike.
pub fn encode(text: &str) -> String {
    utf8_percent_encode(text, RESERVED).collect()
}

pub fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// The pairs of a query string, in order. A key may repeat.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Params(Vec<(String, String)>);

impl Params {
    pub fn parse(query: &str) -> Self {
        let decode = |part: &str| decode(&part.split('+').collect::<Vec<_>>().join(" "));
        let pairs = query.trim_start_matches('?').split('&').filter_map(|pair| pair.split_once('='));
        Self(pairs.map(|(key, value)| (decode(key), decode(value))).collect())
    }

    /// Adds a pair, unless its value is empty.
    #[must_use]
    pub fn with(mut self, key: &str, value: &str) -> Self {
        if !value.is_empty() {
            self.0.push((key.into(), value.into()));
        }
        self
    }

    #[must_use]
    pub fn with_all(self, key: &str, values: &[String]) -> Self {
        values.iter().fold(self, |params, value| params.with(key, value))
    }

    /// The first value of a key, or nothing.
    pub fn get(&self, key: &str) -> &str {
        self.0.iter().find(|(name, _)| name == key).map_or("", |(_, value)| value)
    }

    pub fn all(&self, key: &str) -> Vec<String> {
        self.0.iter().filter(|(name, value)| name == key && !value.is_empty()).map(|(_, value)| value.clone()).collect()
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(_, value)| value.as_str())
    }

    #[must_use]
    pub(crate) fn without(mut self, key: &str) -> Self {
        self.0.retain(|(name, _)| name != key);
        self
    }

    pub fn to_query(&self) -> String {
        self.0.iter().map(|(key, value)| format!("{}={}", encode(key), encode(value))).collect::<Vec<_>>().join("&")
    }

    /// `address` with these pairs added.
    pub fn after(&self, address: &str) -> String {
        let joint = if address.contains('?') { '&' } else { '?' };
        if self.0.is_empty() { address.into() } else { format!("{address}{joint}{}", self.to_query()) }
    }
}
