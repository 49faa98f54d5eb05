//! Removes from a cell what nobody meant to put there.

use super::formula::unguard;
use crate::domain::fold::base_letter;

/// Combining marks with the European letters that have them built in, small ones first. macOS often saves the two apart.
const COMPOSED: [(char, &str); 12] = [
    ('\u{300}', "àèìòùÀÈÌÒÙ"),
    ('\u{301}', "áéíóúýćĺńŕśźÁÉÍÓÚÝĆĹŃŔŚŹ"),
    ('\u{302}', "âêîôûĉĝĥĵŝŵŷÂÊÎÔÛĈĜĤĴŜŴŶ"),
    ('\u{303}', "ãñõĩũÃÑÕĨŨ"),
    ('\u{306}', "ăĕğĭŏŭĂĔĞĬŎŬ"),
    ('\u{307}', "ċėġżĊĖĠŻ"),
    ('\u{308}', "äëïöüÿÄËÏÖÜŸ"),
    ('\u{30a}', "åůÅŮ"),
    ('\u{30b}', "őűŐŰ"),
    ('\u{30c}', "čďěľňřšťžČĎĚĽŇŘŠŤŽ"),
    ('\u{327}', "çģķļņŗşţÇĢĶĻŅŖŞŢ"),
    ('\u{328}', "ąęįųĄĘĮŲ"),
];

fn compose(base: char, mark: char) -> Option<char> {
    let (_, letters) = COMPOSED.iter().find(|(known, _)| *known == mark)?;
    let mut both_cases = letters.chars().filter(|&letter| base_letter(letter) == base.to_ascii_lowercase());
    if base.is_ascii_uppercase() { both_cases.nth(1) } else { both_cases.next().filter(|_| base.is_ascii()) }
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
