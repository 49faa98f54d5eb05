//! Finding a name however its accents are spelled: `Müller` as `muller` or `mueller`, and the other way round.

use crate::{
    domain::{
        fold::{fold, is_accent},
        invisible, punctuation,
    },
    unicode,
};

/// How letters are written out where a keyboard lacks them.
const WRITTEN_OUT: [(char, &str); 10] = [
    ('ä', "ae"),
    ('ö', "oe"),
    ('ü', "ue"),
    ('å', "aa"),
    ('ø', "oe"),
    ('ő', "oe"),
    ('ű', "ue"),
    ('đ', "dj"),
    ('ð', "dh"),
    ('ĳ', "ij"),
];

/// A text folded, and where that differs, folded with its letters written out.
pub(crate) fn spellings(text: &str) -> Vec<String> {
    if text.is_ascii() {
        return vec![fold(text)];
    }
    let text = punctuation::plain(&invisible::without_any(text));
    let whole = if text.chars().any(is_accent) { unicode::composed(&text) } else { text.clone() };
    let mut long = String::new();
    for letter in whole.chars().flat_map(char::to_lowercase) {
        match WRITTEN_OUT.iter().find(|(short, _)| *short == letter) {
            Some((_, letters)) => long += letters,
            None => long.push(letter),
        }
    }
    let mut spellings = vec![fold(&text), fold(&long)];
    spellings.dedup();
    spellings
}

/// Whether `text` has every word of `search`, in any of their spellings.
pub(crate) fn has_words(text: &str, search: &str) -> bool {
    let text = spellings(text).join("\n");
    search.split_whitespace().all(|word| spellings(word).iter().any(|word| text.contains(word)))
}

/// Whether two texts are the same in any of their spellings.
pub(crate) fn is_same(one: &str, other: &str) -> bool {
    let others = spellings(other);
    spellings(one).iter().any(|spelling| others.contains(spelling))
}
