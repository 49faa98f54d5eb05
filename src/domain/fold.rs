//! Comparing text as people do: any case, accents ignored, numbers by value.

use std::sync::LazyLock;

use crate::unicode;

/// Letters with a stroke or the like, which Unicode does not take apart, and what they count as.
const WHOLE_LETTERS: [(char, char); 9] =
    [('ð', 'd'), ('ø', 'o'), ('đ', 'd'), ('ħ', 'h'), ('ı', 'i'), ('ŀ', 'l'), ('ł', 'l'), ('ŧ', 't'), ('ς', 'σ')];

/// Each accented letter with its base letter, in order. Import slugs depend on this choice of letters.
static BASE_LETTERS: LazyLock<Vec<(char, char)>> = LazyLock::new(|| {
    let letters = ('à'..='ȳ').chain("ΐάέήίΰςϊϋόύώё".chars()).chain('ḁ'..='ỹ');
    let parts = unicode::decomposed(&letters.clone().collect::<String>());
    let bases = parts.chars().filter(|part| !is_accent(*part));
    let plain = |base: char| WHOLE_LETTERS.iter().find(|(whole, _)| *whole == base).map_or(base, |(_, plain)| *plain);
    let is_alphabet = |base: char| base.is_ascii() || ('α'..='е').contains(&base);
    letters.zip(bases.map(plain)).filter(|(_, base)| is_alphabet(*base)).collect()
});

pub(crate) fn is_accent(letter: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&letter)
}

fn base_letter(letter: char) -> char {
    let found = BASE_LETTERS.binary_search_by_key(&letter, |(accented, _)| *accented);
    found.ok().and_then(|position| BASE_LETTERS.get(position)).map_or(letter, |(_, base)| *base)
}

pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    for letter in text.chars().flat_map(char::to_lowercase) {
        match letter {
            '\0'..='\x7f' => folded.push(letter),
            _ if is_accent(letter) => {}
            'ß' => folded += "ss",
            'æ' => folded += "ae",
            'œ' => folded += "oe",
            'þ' => folded += "th",
            _ => folded.push(base_letter(letter)),
        }
    }
    folded
}

/// Folded text to search in, or for.
pub struct SearchText {
    text: Box<str>,
    /// A bit for each pair of neighbouring bytes. A text that lacks one of a word's bits need not be scanned.
    pairs: u64,
}

impl SearchText {
    pub fn new(folded: String) -> Self {
        let bit = |(first, second): (u8, u8)| 1 << (first.wrapping_mul(37).wrapping_add(second) % 64);
        let pairs = folded.bytes().zip(folded.bytes().skip(1)).map(bit).fold(0, |pairs, bit| pairs | bit);
        Self { text: folded.as_str().into(), pairs }
    }

    pub fn holds(&self, word: &Self) -> bool {
        if word.pairs & !self.pairs != 0 {
            return false;
        }
        // For texts this short, a plain scan is quicker than setting up `str::contains`.
        let (mut rest, word) = (self.text.as_bytes(), word.text.as_bytes());
        while let ([first, after @ ..], [wanted, ..]) = (rest, word) {
            if *first == *wanted && rest.starts_with(word) {
                return true;
            }
            rest = after;
        }
        word.is_empty()
    }
}

/// Bytes that compare in natural order: "Bau 2" comes before "bau 10".
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SortKey(Vec<u8>);

impl SortKey {
    pub fn text(text: &str) -> Self {
        let folded = fold(text.trim_start());
        let mut key = Vec::with_capacity(folded.len() + 4);
        for run in folded.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
            let mut run = run;
            if run.first().is_some_and(u8::is_ascii_digit) {
                while let [b'0', rest @ ..] = run {
                    run = rest;
                }
                // A longer number is a larger one, so its length goes first.
                key.extend_from_slice(&[b'0', u8::try_from(run.len()).unwrap_or(u8::MAX)]);
            }
            key.extend_from_slice(run);
        }
        Self(key)
    }

    /// A missing number comes before all others.
    pub fn number(number: Option<u64>) -> Self {
        Self(number.map(|number| number.to_be_bytes().to_vec()).unwrap_or_default())
    }
}

/// The positions of `keys` in ascending order; equal keys keep their order.
pub fn sorted_positions(keys: Vec<SortKey>) -> Vec<usize> {
    let mut pairs: Vec<(SortKey, usize)> = keys.into_iter().zip(0..).collect();
    pairs.sort_unstable();
    pairs.into_iter().map(|(_, position)| position).collect()
}

pub fn sorted_by_key<T: Clone>(items: &[T], key: impl Fn(&T) -> SortKey) -> Vec<T> {
    let mut sorted = items.to_vec();
    sorted.sort_by_cached_key(key);
    sorted
}

/// FNV-1a: a short, stable stand-in for a text. Import slugs depend on it, so it must never change.
pub fn fingerprint(text: &str) -> String {
    let hash = text.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{hash:08x}")
}
