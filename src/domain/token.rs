use std::fmt;

use super::invisible;

/// An access token. It can always go in a header, and `Debug` does not show it.
#[derive(Clone, PartialEq, Eq)]
pub struct Token(String);

impl Token {
    /// Forgives what comes along in a paste: spaces, invisible characters, quotes, the header's name and its scheme.
    pub fn parse(pasted: &str) -> Option<Self> {
        let is_padding = |c: char| c.is_whitespace() || "\"'`“”„‘’".contains(c);
        let pasted = invisible::without_any(pasted);
        let is_label =
            |word: &&str| ["authorization:", "bimplus", "bearer"].iter().any(|label| word.eq_ignore_ascii_case(label));
        let token: String = pasted.split(is_padding).filter(|word| !word.is_empty()).skip_while(is_label).collect();
        (!token.is_empty() && token.bytes().all(|byte| byte.is_ascii_graphic())).then_some(Self(token))
    }

    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Token(…)")
    }
}
