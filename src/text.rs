//! The words of the console. English stands in the code and is the key to `locales/de.json`.

use std::cell::Cell;

use crate::lenient::{self, members::Members};

/// A text in the current language: `t!("Save")`, or `t!("Deleted {name}.", name = team.name)`.
/// It does not compile without a German translation.
macro_rules! t {
    ($english:literal) => {{
        const _: () = assert!($crate::text::is_translated($english), "{}", concat!("locales/de.json lacks: ", $english));
        $crate::text::translate($english)
    }};
    ($english:literal, $($name:ident = $value:expr),+ $(,)?) => {
        $crate::text::fill(t!($english), &[$((stringify!($name), AsRef::<str>::as_ref(&$value))),+])
    };
}

/// Singular or plural by a count, which fills `{n}`. English and German share this rule.
macro_rules! tn {
    ($count:expr, $one:literal, $other:literal $(, $name:ident = $value:expr)* $(,)?) => {{
        let count = $count as u64;
        $crate::text::fill(
            if count == 1 { t!($one) } else { t!($other) },
            &[("n", &$crate::text::number(count)), $((stringify!($name), AsRef::<str>::as_ref(&$value))),*],
        )
    }};
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    English,
    German,
}

impl Language {
    /// Reads a language tag such as `de-CH`.
    pub fn from_tag(tag: &str) -> Option<Self> {
        [Self::English, Self::German].into_iter().find(|language| tag.split('-').next() == Some(language.tag()))
    }

    pub fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::German => "de",
        }
    }

    /// In its own words.
    pub fn name(self) -> &'static str {
        match self {
            Self::English => "English",
            Self::German => "Deutsch",
        }
    }

    pub fn current() -> Self {
        LANGUAGE.get()
    }

    pub fn activate(self) {
        LANGUAGE.set(self);
    }
}

thread_local! {
    static LANGUAGE: Cell<Language> = const { Cell::new(Language::English) };
    static GERMAN: Cell<&'static [(String, String)]> = const { Cell::new(&[]) };
}

pub fn has_german() -> bool {
    !GERMAN.get().is_empty()
}

/// Takes the content of `locales/de.json` and keeps it for the life of the page.
pub fn load_german(catalogue: &str) {
    let entries = lenient::value(catalogue).map(Members::of).unwrap_or_default();
    let entries = entries.iter().map(|(english, german)| (english.into(), lenient::text_of(german).into()));
    GERMAN.set(entries.collect::<Vec<_>>().leak());
}

pub fn translate(english: &'static str) -> &'static str {
    if Language::current() == Language::English {
        return english;
    }
    GERMAN.get().iter().find(|(key, _)| key == english).map_or(english, |(_, german)| german)
}

/// Fills placeholders in one pass, so that braces in a value stay text.
pub fn fill(template: &str, values: &[(&str, &str)]) -> String {
    let mut parts = template.split('{');
    let mut filled = String::from(parts.next().unwrap_or_default());
    for (name, rest) in parts.filter_map(|part| part.split_once('}')) {
        filled += values.iter().find(|(key, _)| *key == name).map_or(name, |(_, value)| value);
        filled += rest;
    }
    filled
}

/// Unicode's marks for the start and the end of an isolated run.
const ISOLATE: [char; 2] = ['\u{2068}', '\u{2069}'];

/// Above what any field takes. Without these limits, a long paste would make an endless page.
const MOST_LETTERS_QUOTED: usize = 300;
const MOST_LETTERS_SHOWN: usize = 2_000;

fn is_isolation_mark(letter: char) -> bool {
    ('\u{2066}'..='\u{2069}').contains(&letter)
}

/// Marks users' text within a sentence of the console's, so that it is shown untranslated and turns nothing else round.
pub(crate) fn isolate(users_text: &str) -> String {
    let [start, end] = ISOLATE;
    format!("{start}{}{end}", contained(&shortened(users_text, MOST_LETTERS_QUOTED)))
}

/// `text` with an ellipsis in place of whatever follows its first `letters`.
pub(crate) fn shortened(text: &str, letters: usize) -> String {
    match text.char_indices().nth(letters).and_then(|(end, _)| text.get(..end)) {
        Some(start) => format!("{start}…"),
        None => text.into(),
    }
}

pub(crate) fn has_users_part(text: &str) -> bool {
    text.contains(ISOLATE)
}

/// For where nothing can be isolated, such as a title or a tooltip: without marks that would set a direction.
pub(crate) fn plain(text: &str) -> String {
    text.replace(|letter| is_isolation_mark(letter) || ('\u{202a}'..='\u{202e}').contains(&letter), "")
}

/// A run of a text.
#[derive(Debug, PartialEq)]
pub(crate) enum Part {
    /// The console’s own words.
    Own(String),
    /// What `isolate` has marked.
    Users(String),
}

pub(crate) fn parts(text: &str) -> Vec<Part> {
    let [start, end] = ISOLATE;
    let mut parts = Vec::new();
    for piece in text.split(end) {
        let (own, users) = piece.split_once(start).unwrap_or((piece, ""));
        parts.extend([Part::Own(plain(own)), Part::Users(contained(users))]);
    }
    parts.retain(|(Part::Own(part) | Part::Users(part))| !part.is_empty());
    parts
}

/// Users' text that stands alone. Its direction marks stay, but none that could end its isolation early.
pub(crate) fn contained(users_text: &str) -> String {
    shortened(users_text, MOST_LETTERS_SHOWN).replace(is_isolation_mark, "")
}

/// The first `most` of some users' texts, and how many more there are.
pub(crate) fn some_of<'a>(names: impl ExactSizeIterator<Item = &'a str>, most: usize) -> String {
    let more = names.len().saturating_sub(most);
    let named = names.take(most).map(isolate).collect::<Vec<String>>().join(", ");
    if more == 0 { named } else { t!("{names} and {n} more", names = named, n = count(more)) }
}

/// Joins the sentences that are not empty.
pub(crate) fn sentences(all: &[&str]) -> String {
    all.iter().copied().filter(|sentence| !sentence.is_empty()).collect::<Vec<&str>>().join(" ")
}

/// The thousands separator and the decimal mark. Starting `Intl.NumberFormat` for these would delay the first rows.
fn separators() -> (char, char) {
    match Language::current() {
        Language::English => (',', '.'),
        Language::German => ('.', ','),
    }
}

pub fn number(value: u64) -> String {
    let digits = value.to_string();
    let mut grouped = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            grouped.push(separators().0);
        }
        grouped.push(digit);
    }
    grouped
}

pub fn count(value: usize) -> String {
    number(value as u64)
}

/// Bytes in the largest decimal unit that fits, with one decimal where it matters.
pub fn size(bytes: u64) -> String {
    let units = [(1_000_000_000_000, "TB"), (1_000_000_000, "GB"), (1_000_000, "MB"), (1_000, "kB")];
    let (scale, unit) = units.into_iter().find(|(scale, _)| bytes >= *scale).unwrap_or((1, "B"));
    match (bytes / scale, bytes % scale * 10 / scale) {
        (whole @ ..100, tenths @ 1..) => format!("{whole}{}{tenths}\u{a0}{unit}", separators().1),
        (whole, _) => format!("{}\u{a0}{unit}", number(whole)),
    }
}

const TRANSLATED: &[&str] = include!(concat!(env!("OUT_DIR"), "/translated.rs"));

/// A binary search that runs in the compiler, where `str` has no comparison yet.
pub const fn is_translated(english: &str) -> bool {
    let mut candidates = TRANSLATED;
    while let (before, [middle, after @ ..]) = candidates.split_at(candidates.len() / 2) {
        let (mut wanted, mut found) = (english.as_bytes(), middle.as_bytes());
        candidates = loop {
            match (wanted, found) {
                ([], []) => return true,
                ([a, a_rest @ ..], [b, b_rest @ ..]) if *a == *b => (wanted, found) = (a_rest, b_rest),
                ([a, ..], [b, ..]) if *a > *b => break after,
                ([_, ..], []) => break after,
                _ => break before,
            }
        };
    }
    false
}
