//! Removes from a cell what nobody meant to put there.

use super::formula::unguard;
use crate::{
    domain::fold::{fold, is_accent},
    unicode,
};

/// macOS often saves a letter and its accent apart. They are joined unless that would change the slug of the name.
fn compose(base: char, mark: char) -> Option<char> {
    let apart = is_accent(mark).then(|| String::from_iter([base, mark]))?;
    let joined = unicode::composed(&apart);
    joined.parse().ok().filter(|_| fold(&joined) == fold(&apart))
}

pub fn tidy(cell: &str) -> String {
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
    plain.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(unguard(plain)).trim().into()
}

/// What a spreadsheet writes where a formula has failed, in English and German.
pub fn is_error_value(cell: &str) -> bool {
    ["#N/A", "#NV", "#NAME?", "#REF!", "#BEZUG!", "#VALUE!", "#WERT!", "#DIV/0!"].contains(&cell)
        || cell.starts_with("###")
}
