//! Hyphens and apostrophes as a keyboard has them. Word processors and mail programs put others in their place.

fn as_typed(letter: char) -> char {
    match letter {
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe63}' | '\u{ff0d}' => '-',
        '‘' | '’' | '‛' | 'ʼ' | '´' | '′' => '\'',
        other => other,
    }
}

pub(crate) fn plain(text: &str) -> String {
    text.chars().map(as_typed).collect()
}
