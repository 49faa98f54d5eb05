//! Removes from a cell what nobody meant to put there.

use crate::{
    domain::{
        fold::{fold, is_accent},
        invisible,
        spreadsheet::write::formula::unguard,
    },
    unicode,
};

/// macOS often saves a letter and its accent apart. They are joined unless that would change the slug of the name.
fn compose(base: char, mark: char) -> Option<char> {
    let apart = is_accent(mark).then(|| String::from_iter([base, mark]))?;
    let joined = unicode::composed(&apart);
    if fold(&joined) == fold(&apart) { joined.parse().ok() } else { None }
}

pub fn tidy(cell: &str) -> String {
    invisible::cleaned(&as_written(cell))
}

/// A cell before the rule for invisible characters. An import makes its slugs from this, so it must never change.
pub(super) fn as_written(cell: &str) -> String {
    let mut plain = String::with_capacity(cell.len());
    for letter in cell.chars() {
        match letter {
            '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{ad}' => {}
            '\u{a0}' | '\u{202f}' | '\u{2007}' | '\u{2009}' => plain.push(' '),
            _ => match plain.chars().next_back().and_then(|base| compose(base, letter)) {
                Some(composed) => {
                    plain.pop();
                    plain.push(composed);
                }
                None => plain.push(letter),
            },
        }
    }
    let plain = plain.trim();
    // ="007" is how some programs keep Excel from reading a text as a number.
    plain
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .map_or_else(|| unguard(plain), String::from)
        .trim()
        .into()
}

/// The errors that end in no mark: "not available" in many languages, and data on its way.
const UNMARKED_ERRORS: [&str; 18] = [
    "N/A",
    "NV",
    "N/D",
    "N.D.",
    "N/B",
    "N/V",
    "I/T",
    "ND",
    "YOK",
    "Н/Д",
    "Δ/Υ",
    "SAKNAS",
    "HIÁNYZIK",
    "NEDOSTUPNÝ",
    "NEDOSTUPNÉ",
    "NENÍ_K_DISPOZICI",
    "GETTING_DATA",
    "DATEN_ABRUFEN",
];
/// How LibreOffice's `Err:502` starts in its languages.
const ERROR_WORDS: [&str; 10] = ["err", "fehler", "fout", "fel", "feil", "fejl", "virhe", "chyba", "blad", "ошибка"];

/// What a spreadsheet writes where a formula has failed, in any language: mostly one word in capitals, as `#REF!`.
pub fn is_error_value(cell: &str) -> bool {
    let is_word = |word: &str| {
        word.trim_start_matches(['¡', '¿']).starts_with(char::is_alphabetic)
            && !word.contains(|c: char| c.is_lowercase() || c == ' ')
    };
    match (cell.strip_prefix('#'), cell.split_once(':')) {
        (Some(rest), _) => {
            rest.starts_with("##")
                || UNMARKED_ERRORS.contains(&rest)
                || rest.strip_suffix(['!', '?', '！', '？']).is_some_and(is_word)
        }
        (None, Some((word, code))) => {
            matches!(code.trim().parse(), Ok(500..600_u16))
                && word.len() < 16
                && ERROR_WORDS.iter().any(|start| fold(word).starts_with(start))
        }
        (None, None) => false,
    }
}
