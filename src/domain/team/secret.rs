use std::fmt;

use base64ct::{Base64, Encoding};

const MASK: &str = "••••••••";

/// A connection string. It has no `Display` and a blind `Debug`, so it cannot slip into a message or an export.
#[derive(Clone, PartialEq, Eq)]
pub struct Secret {
    plain: String,
    was_base64: bool,
}

impl Secret {
    /// Decodes the server's value, which may be line-wrapped or not Base64 at all.
    pub fn from_server(encoded: &str) -> Option<Self> {
        let mut compact: String = encoded.split_whitespace().collect();
        if compact.is_empty() {
            return None;
        }
        while !compact.len().is_multiple_of(4) {
            compact.push('=');
        }
        // .NET often encodes UTF-16, which for these strings is ASCII with zero bytes between.
        let decoded = Base64::decode_vec(&compact).ok().and_then(|bytes| String::from_utf8(bytes).ok());
        let decoded = decoded.map(|text| text.chars().filter(|&c| c != '\0').collect::<String>());
        Some(Self { was_base64: decoded.is_some(), plain: decoded.unwrap_or_else(|| encoded.into()) })
    }

    pub fn from_plain(plain: &str) -> Self {
        Self { plain: plain.into(), was_base64: true }
    }

    pub fn was_base64(&self) -> bool {
        self.was_base64
    }

    pub fn expose(&self) -> &str {
        &self.plain
    }

    pub fn expose_encoded(&self) -> String {
        Base64::encode_string(self.plain.as_bytes())
    }

    /// The string without its password. Where its form is unknown, all of it is masked.
    pub fn masked(&self) -> String {
        let has_pairs = self.plain.trim_end().trim_end_matches('=').contains('=') && !self.plain.contains("://");
        if has_pairs { mask_passwords(&self.plain) } else { MASK.into() }
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Secret(…)")
    }
}

/// Masks the value of each `key=value` pair whose key speaks of a password or key.
pub fn mask_passwords(text: &str) -> String {
    let (mut masked, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('=') {
        masked += before;
        masked.push('=');
        let key = before.trim_end().to_ascii_lowercase();
        rest = after;
        if ["password", "pwd", "secret", "key"].iter().any(|word| key.ends_with(word)) {
            masked += MASK;
            rest = skip_value(after);
        }
    }
    masked + rest
}

/// What follows a value. In quotes or braces it may hold semicolons, and its closing mark doubled.
fn skip_value(text: &str) -> &str {
    let mut letters = text.trim_start().chars();
    let closing = match letters.clone().next() {
        Some('{') => Some('}'),
        quote => quote.filter(|quote| matches!(quote, '"' | '\'')),
    };
    if let Some(closing) = closing {
        letters.next();
        while letters.any(|letter| letter == closing) && letters.as_str().starts_with(closing) {
            letters.next();
        }
    }
    letters.as_str().trim_start_matches(|letter| letter != ';')
}
